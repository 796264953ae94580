package dev.weft.redis;

import static dev.weft.pubsub.EventGap.Reason.DISCONNECTED;
import static dev.weft.pubsub.EventGap.Reason.NOT_RETAINED;
import static dev.weft.redis.Support.PATIENT;
import static dev.weft.redis.Support.RETENTION;
import static dev.weft.redis.Support.assertGap;
import static dev.weft.redis.Support.assertUnavailable;
import static dev.weft.redis.Support.await;
import static dev.weft.redis.Support.pause;
import static dev.weft.redis.Support.publish;
import static dev.weft.redis.Support.range;
import static dev.weft.redis.Support.take;
import static dev.weft.redis.Support.whenBack;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.RpcException;
import dev.weft.pubsub.EventGap;
import dev.weft.pubsub.Topic;
import dev.weft.pubsub.Topics;
import dev.weft.ratelimit.RateLimiter;
import dev.weft.ratelimit.RedisRateLimiter;
import dev.weft.redis.Support.Tick;
import dev.weft.redis.process.RedisProcess;
import io.lettuce.core.ClientOptions;
import io.lettuce.core.RedisClient;
import io.lettuce.core.TimeoutOptions;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.params.ClientKillParams;

/** Cuts, stalls and restarts. The client has Lettuce's defaults, under which it would queue and repeat commands. */
class FaultTest {
    private final Deque<AutoCloseable> resources = new ArrayDeque<>();

    @AfterEach
    void stop() throws Exception {
        for (AutoCloseable resource : resources) {
            resource.close();
        }
    }

    private <R extends AutoCloseable> R own(R resource) {
        resources.push(resource);
        return resource;
    }

    private Redis connect(String url) {
        return own(Redis.connect(own(RedisClient.create(url)), PATIENT));
    }

    private Topic<Tick> ticks(String url) {
        return connect(url).topics(RETENTION).topic("ticks", Tick.class);
    }

    @Test
    void aThousandEventsArriveThoughTheSubscriptionIsCutTenTimes() {
        RedisProcess server = own(new RedisProcess());
        Topic<Tick> topic = ticks(server.url());
        var ticks = topic.subscribe().iterator();
        for (int from = 0; from < 1000; from += 100) {
            await(() -> server.ask(jedis ->
                            jedis.clientKill(ClientKillParams.clientKillParams().type(ClientKillParams.Type.PUBSUB)))
                    == 1);
            publish(topic, from, from + 100);
        }
        assertEquals(range(0, 1000), take(ticks, 1000));
    }

    @Test
    void subscribersWaitOutAnOutageAlsoOnAnEmptyTopicAndInAReplay() throws IOException {
        RedisProcess server = own(new RedisProcess());
        Relay relay = own(new Relay(server.port()));
        Topic<Tick> cut = ticks(relay.url());
        Topic<Tick> direct = ticks(server.url());
        String start = cut.position();
        var live = cut.buffer(10).subscribe().iterator();
        relay.set(Relay.Mode.REFUSE);
        assertUnavailable(() -> cut.publish(new Tick(9999)));
        assertUnavailable(cut::subscribe);
        publish(direct, 0, 600);
        relay.set(Relay.Mode.PASS);
        assertEquals(range(0, 600), take(live, 600));

        var replay = whenBack(() -> cut.subscribe(Optional.of(start))).iterator();
        relay.set(Relay.Mode.REFUSE);
        assertEquals(range(0, 512), take(replay, 512));
        CompletableFuture.delayedExecutor(300, TimeUnit.MILLISECONDS).execute(() -> relay.set(Relay.Mode.PASS));
        assertEquals(range(512, 600), take(replay, 88));
    }

    @Test
    void aRestartThatKeepsTheDataLosesNothing() {
        RedisProcess server = own(new RedisProcess("--appendonly", "yes", "--appendfsync", "always"));
        Topics topics = connect(server.url()).topics(RETENTION);
        Topic<Tick> topic = topics.topic("ticks", Tick.class);
        Topic<Tick> empty = topics.topic("empty", Tick.class);
        var ticks = topic.subscribe().iterator();
        var firsts = empty.subscribe().iterator();
        publish(topic, 0, 5);
        server.kill();
        server.start();
        whenBack(topic::position);
        publish(topic, 5, 10);
        publish(empty, 0, 1);
        assertEquals(range(0, 10), take(ticks, 10));
        assertEquals(0, firsts.next().n());
    }

    @Test
    void aRestartThatLosesTheDataIsAGapAfterWhichListenersCarryOn() throws Exception {
        RedisProcess server = own(new RedisProcess());
        Topic<Tick> topic = ticks(server.url());
        var ticks = topic.subscribe().iterator();
        BlockingQueue<Object> heard = BackEndSuite.listen(topic);
        String id = publish(topic, 0, 1).getFirst();
        assertEquals(0, heard.take());
        server.kill();
        server.start();
        assertEquals(0, ticks.next().n());
        assertGap(NOT_RETAINED, ticks::next);
        assertEquals(NOT_RETAINED, heard.take());
        assertGap(NOT_RETAINED, () -> topic.subscribe(Optional.of(id)));
        publish(topic, 1, 2);
        assertEquals(1, heard.take());
    }

    @Test
    void eventsLostBeforeASubscribersFirstAreAGapEvenIfNewOnesFollow() throws IOException {
        RedisProcess server = own(new RedisProcess());
        Relay relay = own(new Relay(server.port()));
        Topic<Tick> direct = ticks(server.url());
        var ticks = ticks(relay.url()).subscribe().iterator();
        relay.set(Relay.Mode.REFUSE);
        publish(direct, 0, 1);
        server.ask(Jedis::flushAll);
        pause(Duration.ofMillis(5));
        direct.position();
        publish(direct, 1, 2);
        relay.set(Relay.Mode.PASS);
        assertGap(NOT_RETAINED, ticks::next);
    }

    @Test
    void aRestartFromAnOlderSnapshotIsAGap() {
        RedisProcess server = own(new RedisProcess());
        Topic<Tick> topic = ticks(server.url());
        var ticks = topic.subscribe().iterator();
        publish(topic, 0, 2);
        server.ask(Jedis::save);
        publish(topic, 2, 4);
        assertEquals(range(0, 4), take(ticks, 4));
        server.kill();
        server.start();
        assertGap(NOT_RETAINED, ticks::next);
    }

    @Test
    void withoutRetentionACutIsAGap() throws IOException {
        Relay relay = own(new Relay(own(new RedisProcess()).port()));
        Topic<Tick> topic = connect(relay.url()).topics().topic("ticks", Tick.class);
        var ticks = topic.subscribe().iterator();
        relay.set(Relay.Mode.REFUSE);
        assertGap(DISCONNECTED, ticks::next);
    }

    @Test
    void aPublishWhoseReplyIsLostFailsAndIsNotSentAgain() throws IOException {
        RedisProcess server = own(new RedisProcess());
        Relay relay = own(new Relay(server.port()));
        Topic<Tick> topic = ticks(relay.url());
        publish(topic, 0, 1);
        relay.set(Relay.Mode.CUT_REPLY);
        assertUnavailable(() -> topic.publish(new Tick(1)));
        whenBack(topic::position);
        pause(Duration.ofMillis(300));
        assertEquals(2, server.<Long>ask(jedis -> jedis.xlen("orpc:publisher:ticks")));
    }

    @Test
    void whileRedisIsDownALimiterRefusesOrAdmitsAsChosenAndThenCountsAgain() {
        RedisProcess server = own(new RedisProcess());
        RedisRateLimiter refusing = connect(server.url()).rateLimiter("calls", 2, Duration.ofHours(1));
        RateLimiter admitting = refusing.admittingWhenDown();
        refusing.acquire("a");
        server.kill();
        for (int i = 0; i < 100; i++) {
            assertUnavailable(() -> refusing.acquire("a"));
            assertTrue(admitting.acquire("a").admitted());
        }
        server.start();
        assertEquals(1, whenBack(() -> refusing.acquire("a")).remaining(), "Nothing was queued");
    }

    @Test
    void aRedisThatRefusesWritesForNowIsAnOutage() {
        RedisProcess server = own(new RedisProcess());
        Topic<Tick> topic = ticks(server.url());
        server.ask(jedis -> jedis.configSet("min-replicas-to-write", "1"));
        assertUnavailable(() -> topic.publish(new Tick(0)));
        assertUnavailable(topic::subscribe);
    }

    @Test
    void aListenerOutlivesAKeyThatCannotBeReadForAWhile() {
        RedisProcess server = own(new RedisProcess());
        Topic<Tick> topic = ticks(server.url());
        BlockingQueue<Object> heard = BackEndSuite.listen(topic);
        server.ask(jedis -> jedis.set("orpc:publisher:ticks", "no stream"));
        server.ask(jedis -> jedis.publish("orpc:publisher:ticks", "{\"id\":\"1-0\"}"));
        // One failure ends the subscription, and another the first attempt at a new one.
        await(() -> server.ask(jedis -> jedis.info("errorstats"))
                .matches("(?s).*errorstat_WRONGTYPE:count=([2-9]|\\d\\d).*"));
        server.ask(jedis -> jedis.del("orpc:publisher:ticks"));
        await(() -> !heard.isEmpty());
        topic.publish(new Tick(1));
        await(() -> heard.size() == 2);
        assertEquals(List.of(EventGap.Reason.UNREADABLE, 1), List.copyOf(heard));
    }

    @Test
    void aStalledConnectionIsAlsoReplacedAfterTheClientsOwnTimeout() throws IOException {
        Relay relay = own(new Relay(own(new RedisProcess()).port()));
        RedisClient client = own(RedisClient.create(relay.url()));
        client.setOptions(ClientOptions.builder()
                .timeoutOptions(TimeoutOptions.enabled(Duration.ofSeconds(2)))
                .build());
        RateLimiter limiter = own(Redis.connect(client, PATIENT)).rateLimiter("calls", 9, Duration.ofHours(1));
        relay.set(Relay.Mode.SILENT);
        assertUnavailable(() -> limiter.acquire("a"));
        assertEquals(
                "Redis is not connected",
                assertThrows(RpcException.class, () -> limiter.acquire("a"))
                        .getCause()
                        .getCause()
                        .getMessage());
    }

    @Test
    void onlyTheFirstRequestWaitsForAStalledRedis() throws IOException {
        Relay relay = own(new Relay(own(new RedisProcess()).port()));
        RateLimiter limiter =
                own(Redis.connect(relay.url(), Duration.ofSeconds(3))).rateLimiter("calls", 9, Duration.ofHours(1));
        Supplier<String> failure = () -> assertThrows(RpcException.class, () -> limiter.acquire("a"))
                .getCause()
                .getCause()
                .getMessage();
        relay.set(Relay.Mode.SILENT);
        assertEquals("Redis did not answer within PT3S", failure.get());
        assertEquals("Redis is not connected", failure.get());
        relay.set(Relay.Mode.REFUSE);
        relay.set(Relay.Mode.PASS);
        assertTrue(whenBack(() -> limiter.acquire("a")).admitted());
    }
}
