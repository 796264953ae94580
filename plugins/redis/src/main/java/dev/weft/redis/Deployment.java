package dev.weft.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisConnectionException;
import io.lettuce.core.api.StatefulConnection;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.cluster.RedisClusterClient;
import io.lettuce.core.cluster.SlotHash;
import io.lettuce.core.cluster.api.StatefulRedisClusterConnection;
import io.lettuce.core.cluster.api.async.RedisClusterAsyncCommands;
import io.lettuce.core.cluster.models.partitions.RedisClusterNode;
import io.lettuce.core.pubsub.StatefulRedisPubSubConnection;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** What differs between one Redis and a cluster. */
sealed interface Deployment {
    StatefulConnection<String, String> connect();

    StatefulRedisPubSubConnection<String, String> connectPubSub();

    /** Returns the commands of a connection from {@link #connect}. */
    RedisClusterAsyncCommands<String, String> commands(StatefulConnection<String, String> connection);

    /** Returns the connection, inside one from {@link #connect}, that will carry a command for this key. */
    CompletableFuture<? extends StatefulConnection<String, String>> carrier(
            StatefulConnection<String, String> connection, String key);

    record Standalone(RedisClient client) implements Deployment {
        @Override
        public StatefulConnection<String, String> connect() {
            return client.connect();
        }

        @Override
        public StatefulRedisPubSubConnection<String, String> connectPubSub() {
            return client.connectPubSub();
        }

        @Override
        public RedisClusterAsyncCommands<String, String> commands(StatefulConnection<String, String> connection) {
            return ((StatefulRedisConnection<String, String>) connection).async();
        }

        @Override
        public CompletableFuture<? extends StatefulConnection<String, String>> carrier(
                StatefulConnection<String, String> connection, String key) {
            return CompletableFuture.completedFuture(connection);
        }
    }

    final class Cluster implements Deployment {
        private static final long REFRESH_NANOS = TimeUnit.SECONDS.toNanos(1);

        private final RedisClusterClient client;
        private final AtomicLong lastRefresh = new AtomicLong(System.nanoTime() - REFRESH_NANOS);

        Cluster(RedisClusterClient client) {
            this.client = Objects.requireNonNull(client, "client");
        }

        @Override
        public StatefulConnection<String, String> connect() {
            return client.connect();
        }

        @Override
        public StatefulRedisPubSubConnection<String, String> connectPubSub() {
            return client.connectPubSub();
        }

        @Override
        public RedisClusterAsyncCommands<String, String> commands(StatefulConnection<String, String> connection) {
            return ((StatefulRedisClusterConnection<String, String>) connection).async();
        }

        @Override
        public CompletableFuture<? extends StatefulConnection<String, String>> carrier(
                StatefulConnection<String, String> connection, String key) {
            var cluster = (StatefulRedisClusterConnection<String, String>) connection;
            RedisClusterNode node = cluster.getPartitions().getMasterBySlot(SlotHash.getSlot(key.getBytes(UTF_8)));
            CompletableFuture<StatefulRedisConnection<String, String>> carrier = node == null
                    ? CompletableFuture.failedFuture(
                            new RedisConnectionException("No node of the cluster serves this key"))
                    : cluster.getConnectionAsync(
                            node.getUri().getHost(), node.getUri().getPort());
            return carrier.whenComplete((unused, failure) -> {
                if (failure != null) {
                    refresh();
                }
            });
        }

        /** Looks for the replica that has taken over from a node that cannot be reached. */
        private void refresh() {
            long last = lastRefresh.get();
            long now = System.nanoTime();
            if (now - last >= REFRESH_NANOS && lastRefresh.compareAndSet(last, now)) {
                client.refreshPartitionsAsync();
            }
        }
    }
}
