package dev.weft.redis;

import dev.weft.pubsub.Topics;
import dev.weft.ratelimit.RedisRateLimiter;
import io.lettuce.core.ClientOptions;
import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisURI;
import io.lettuce.core.SocketOptions;
import io.lettuce.core.cluster.RedisClusterClient;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A Redis, version 6.2 or later, through which servers share topics and rate limits, also with oRPC's Node servers.
 *
 * <pre>{@code
 * Redis redis = Redis.connect("rediss://default:secret@redis.example:6379");
 * Topics topics = redis.topics(Duration.ofMinutes(5));
 * RateLimiter logins = redis.rateLimiter("login", 5, Duration.ofMinutes(1));
 * }</pre>
 *
 * <p>It holds one connection for commands and, once there are topics, one for subscriptions. A connection that breaks or
 * does not answer within the timeout is replaced in the background. Until then, whatever needs it fails at once with
 * {@code SERVICE_UNAVAILABLE}. No command is queued or sent twice.
 */
public final class Redis implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofSeconds(2);
    private static final String PREFIX = "orpc:publisher:";

    private final ReentrantLock lock = new ReentrantLock();
    private final Set<RedisBroker> brokers = ConcurrentHashMap.newKeySet();
    private final Deployment deployment;
    private final Duration timeout;
    private final Runnable shutdown;
    private final Commands commands;
    private @Nullable Channels channels;
    private boolean closed;

    private Redis(Deployment deployment, Duration timeout, Runnable shutdown) {
        this.deployment = deployment;
        this.timeout = checked(timeout);
        this.shutdown = shutdown;
        this.commands = new Commands(deployment, timeout);
    }

    /** {@linkplain #connect(String, Duration) Connects} with a timeout of 2 seconds. */
    public static Redis connect(String url) {
        return connect(url, TIMEOUT);
    }

    /**
     * Connects to {@code redis://[[user]:password@]host[:port][/database]}, or to {@code rediss://...} over TLS with the
     * JVM's trusted certificates. The timeout holds for each command.
     *
     * @throws IllegalArgumentException if that is not a Redis URL, or the timeout is not positive
     * @throws io.lettuce.core.RedisConnectionException if Redis cannot be reached or refuses the password
     */
    public static Redis connect(String url, Duration timeout) {
        RedisURI uri = parse(url);
        // A first connection also loads classes and shakes hands, which can take longer than any command should.
        Duration patience = checked(timeout).plusSeconds(10);
        uri.setTimeout(patience);
        RedisClient client = RedisClient.create(uri);
        Runnable shutdown = () -> client.shutdown(Duration.ZERO, patience);
        try {
            client.setOptions(ClientOptions.builder()
                    .autoReconnect(false)
                    .socketOptions(
                            SocketOptions.builder().connectTimeout(patience).build())
                    .build());
            return new Redis(new Deployment.Standalone(client), timeout, shutdown);
        } catch (RuntimeException e) {
            shutdown.run();
            throw e;
        }
    }

    /**
     * Connects through your own client, which must have been created with a URI, and which stays yours to shut down. The
     * timeout holds for each command.
     *
     * @throws io.lettuce.core.RedisConnectionException if Redis cannot be reached
     */
    public static Redis connect(RedisClient client, Duration timeout) {
        return new Redis(new Deployment.Standalone(client), timeout, () -> {});
    }

    /** Like {@link #connect(RedisClient, Duration)}, for Redis Cluster. It refreshes the client's topology after a failure. */
    public static Redis connect(RedisClusterClient client, Duration timeout) {
        return new Redis(new Deployment.Cluster(client), timeout, () -> {});
    }

    /** Returns topics without retention: nothing is stored, and a lost connection is a gap. */
    public Topics topics() {
        return topics(Duration.ZERO);
    }

    /** Returns {@linkplain #topics(Duration, String) topics} under oRPC's prefix, {@code orpc:publisher:}. */
    public Topics topics(Duration retention) {
        return topics(retention, PREFIX);
    }

    /**
     * Returns topics that keep each event for at least {@code retention}, or not at all if that is zero. All servers that
     * share a prefix need the same retention.
     *
     * @throws IllegalArgumentException if the retention is neither zero nor from 1 second to 3650 days
     * @throws io.lettuce.core.RedisConnectionException if the connection for subscriptions cannot be opened
     */
    public Topics topics(Duration retention, String prefix) {
        Objects.requireNonNull(prefix, "prefix");
        if (!retention.isZero()
                && (retention.compareTo(Duration.ofSeconds(1)) < 0 || retention.compareTo(Duration.ofDays(3650)) > 0)) {
            throw new IllegalArgumentException(
                    "retention must be zero or from 1 second to 3650 days, but is " + retention);
        }
        lock.lock();
        try {
            if (closed) {
                throw new IllegalStateException("The connection to Redis was closed");
            }
            if (channels == null) {
                channels = new Channels(deployment, timeout);
            }
            RedisBroker broker = new RedisBroker(commands, channels, prefix, retention, brokers::remove);
            brokers.add(broker);
            return Topics.of(broker);
        } finally {
            lock.unlock();
        }
    }

    /** Returns an exact sliding window in this Redis, under the rules of {@link RedisRateLimiter#of}. */
    public RedisRateLimiter rateLimiter(String name, int limit, Duration window) {
        return RedisRateLimiter.of(name, limit, window, commands::eval);
    }

    /** Closes the topics and the connections. */
    @Override
    public void close() {
        lock.lock();
        try {
            if (closed) {
                return;
            }
            closed = true;
            brokers.forEach(RedisBroker::close);
            if (channels != null) {
                channels.close();
            }
            commands.close();
            shutdown.run();
        } finally {
            lock.unlock();
        }
    }

    private static Duration checked(Duration timeout) {
        if (!timeout.isPositive()) {
            throw new IllegalArgumentException("timeout must be positive, but is " + timeout);
        }
        return timeout;
    }

    @SuppressWarnings("UnusedException") // The parser's message repeats the URL, and with it the password.
    private static RedisURI parse(String url) {
        try {
            return RedisURI.create(url);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "A Redis URL looks like redis://host:6379 or rediss://user:password@host:6379, with special characters in the password percent-encoded");
        }
    }
}
