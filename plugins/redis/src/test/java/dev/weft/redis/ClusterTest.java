package dev.weft.redis;

import static dev.weft.redis.Support.RETENTION;
import static dev.weft.redis.Support.await;
import static dev.weft.redis.Support.publish;
import static dev.weft.redis.Support.range;
import static dev.weft.redis.Support.take;
import static dev.weft.redis.Support.unique;
import static dev.weft.redis.Support.whenBack;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.pubsub.Topic;
import dev.weft.redis.Support.Tick;
import dev.weft.redis.process.RedisProcess;
import io.lettuce.core.cluster.RedisClusterClient;
import io.lettuce.core.cluster.SlotHash;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.Protocol.Command;
import redis.clients.jedis.params.ClientKillParams;

/** Three real masters, and for the failover a replica. */
class ClusterTest extends RedisSuite {
    private static final int SLOTS_EACH = 5462;

    private final List<RedisProcess> nodes = new ArrayList<>();
    private final List<RedisProcess> masters = new ArrayList<>();
    private RedisClusterClient client;

    @BeforeAll
    void start() {
        for (int i = 0; i < 4; i++) {
            RedisProcess node = new RedisProcess("--cluster-enabled", "yes", "--cluster-node-timeout", "5000");
            int[] slots = IntStream.range(i * SLOTS_EACH, Math.min(16_384, (i + 1) * SLOTS_EACH))
                    .toArray();
            if (slots.length > 0) {
                node.ask(jedis -> jedis.clusterAddSlots(slots));
                masters.add(node);
            }
            nodes.forEach(other -> node.ask(jedis -> jedis.clusterMeet("127.0.0.1", other.port())));
            nodes.add(node);
        }
        await(() -> nodes.stream().allMatch(node -> node.ask(Jedis::clusterInfo).contains("cluster_state:ok")));
        nodes.getLast().ask(jedis -> jedis.clusterReplicate(nodes.getFirst().ask(Jedis::clusterMyId)));
        String url = masters.get(1).url();
        // docs:start redis-cluster
        RedisClusterClient client = RedisClusterClient.create(url);
        Redis redis = Redis.connect(client, Duration.ofSeconds(10));
        // docs:end redis-cluster
        this.client = client;
        this.redis = redis;
        deployment = new Deployment.Cluster(client);
    }

    @AfterAll
    void stop() {
        redis.close();
        client.shutdown();
        nodes.forEach(RedisProcess::close);
    }

    private Topic<Tick> topicOn(int master) {
        while (true) {
            String name = unique();
            if (SlotHash.getSlot("orpc:publisher:" + name) / SLOTS_EACH == master) {
                return topics(RETENTION).topic(name, Tick.class);
            }
        }
    }

    private void awaitAllNodes() {
        await(() ->
                masters.stream().allMatch(node -> node.ask(Jedis::clusterInfo).contains("cluster_state:ok")));
        range(0, 3).forEach(master -> whenBack(() -> topicOn(master).subscribe()));
    }

    @Test
    void topicsOnEveryNodeOutliveCutConnections() {
        List<Topic<Tick>> topics = range(0, 3).stream().map(this::topicOn).toList();
        var streams = topics.stream().map(topic -> topic.subscribe().iterator()).toList();
        for (RedisProcess node : masters) {
            node.ask(jedis ->
                    jedis.clientKill(ClientKillParams.clientKillParams().type(ClientKillParams.Type.NORMAL)));
            node.ask(jedis ->
                    jedis.clientKill(ClientKillParams.clientKillParams().type(ClientKillParams.Type.PUBSUB)));
        }
        awaitAllNodes();
        for (int i = 0; i < 3; i++) {
            publish(topics.get(i), 0, 20);
            assertEquals(range(0, 20), take(streams.get(i), 20));
        }
    }

    @Test
    void aSubscriberCarriesOnWhenAReplicaTakesOver() {
        RedisProcess replica = nodes.getLast();
        Topic<Tick> topic = topicOn(0);
        var ticks = topic.subscribe().iterator();
        publish(topic, 0, 5);
        await(() -> replica.ask(jedis -> {
            jedis.readonly();
            return jedis.info("replication").contains("master_link_status:up")
                    && jedis.xlen("orpc:publisher:" + topic.name()) == 5;
        }));
        masters.set(0, replica).kill();
        replica.ask(jedis -> jedis.sendCommand(Command.CLUSTER, "FAILOVER", "TAKEOVER"));
        awaitAllNodes();
        publish(topic, 5, 10);
        assertEquals(range(0, 10), take(ticks, 10));
    }
}
