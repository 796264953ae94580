package dev.weft.ratelimit;

import dev.weft.ErrorCodes;
import dev.weft.RpcException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;

/**
 * An exact sliding window that servers share through Redis, laid out as by oRPC's limiter. Each request is one atomic
 * script, timed by Redis's clock. Immutable.
 *
 * <p>{@code weft-redis} makes one from a URL; {@link #of} makes one from any other Redis client. When Redis does not
 * answer, a request fails with {@code SERVICE_UNAVAILABLE}, unless {@link #admittingWhenDown()} was chosen.
 */
public final class RedisRateLimiter implements RateLimiter {
    private static final System.Logger LOG = System.getLogger("dev.weft.ratelimit");
    private static final Pattern NAME = Pattern.compile("[\\w.-]+");
    private static final String SCRIPT = """
            local key, window, limit = KEYS[1], tonumber(ARGV[1]), tonumber(ARGV[2])
            local time = redis.call('TIME')
            local now = time[1] * 1000 + math.floor(time[2] / 1000)
            redis.call('ZREMRANGEBYSCORE', key, '-inf', now - window)
            local count = redis.call('ZCARD', key)
            local reset = (redis.call('ZRANGE', key, 0, 0, 'WITHSCORES')[2] or now) + window
            if count >= limit then
              return {0, 0, reset, now}
            end
            redis.call('ZADD', key, now, string.format('%.0f:%s', now, ARGV[3]))
            redis.call('PEXPIRE', key, ARGV[1])
            return {1, limit - count - 1, reset, now}
            """;

    private final ScriptRunner redis;
    private final String prefix;
    private final Rate rate;
    private final boolean admitWhenDown;
    private final AtomicBoolean down = new AtomicBoolean();

    /** Redis's {@code EVAL}, by any client. */
    @FunctionalInterface
    public interface ScriptRunner {
        /** Runs a Lua script on one key and returns its reply, a list of numbers. Throwing means that Redis is down. */
        List<?> eval(String script, String key, List<String> arguments) throws Exception;
    }

    private RedisRateLimiter(ScriptRunner redis, String prefix, Rate rate, boolean admitWhenDown) {
        this.redis = Objects.requireNonNull(redis, "redis");
        this.prefix = Objects.requireNonNull(prefix, "prefix");
        this.rate = rate;
        this.admitWhenDown = admitWhenDown;
    }

    /**
     * Returns a limiter whose Redis keys are {@code orpc:ratelimit:<name>:<key>}. Limiters of one name share their counts,
     * so they need the same limit and window.
     *
     * @throws IllegalArgumentException if the name is not made of letters, digits, {@code _}, {@code .} and {@code -}, the
     *     limit is less than 1, or the window is not whole milliseconds from 1 ms to 3650 days
     */
    public static RedisRateLimiter of(String name, int limit, Duration window, ScriptRunner redis) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    "A limiter's name must be letters, digits, '_', '.' and '-', but is \"" + name + '"');
        }
        Rate rate = new Rate(limit, window);
        if (window.toNanos() % 1_000_000 != 0) {
            throw new IllegalArgumentException("window must be whole milliseconds, but is " + window);
        }
        return new RedisRateLimiter(redis, "orpc:ratelimit:" + name + ':', rate, false);
    }

    /** Returns this limiter with another text in place of {@code orpc:ratelimit:<name>:}, such as a Node server's. */
    public RedisRateLimiter prefix(String prefix) {
        return new RedisRateLimiter(redis, prefix, rate, admitWhenDown);
    }

    /** Returns this limiter, but admitting every request uncounted while Redis is down. Each outage is logged once. */
    public RedisRateLimiter admittingWhenDown() {
        return new RedisRateLimiter(redis, prefix, rate, true);
    }

    @Override
    public Decision acquire(String key) {
        String redisKey = prefix.concat(key);
        String unique = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
        List<?> reply;
        try {
            reply = redis.eval(
                    SCRIPT,
                    redisKey,
                    List.of(Long.toString(rate.window().toMillis()), Integer.toString(rate.limit()), unique));
        } catch (Exception e) {
            return failed(e);
        }
        if (reply.size() != 4 || !reply.stream().allMatch(Number.class::isInstance)) {
            throw new IllegalStateException(
                    "A ScriptRunner must return the script's four numbers, but returned " + reply);
        }
        down.set(false);
        long reset = number(reply, 2);
        return new Decision(
                number(reply, 0) == 1,
                rate.limit(),
                (int) number(reply, 1),
                Instant.ofEpochMilli(reset),
                Duration.ofMillis(reset - number(reply, 3)));
    }

    private Decision failed(Exception cause) {
        if (cause instanceof InterruptedException || Thread.currentThread().isInterrupted()) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted while asking Redis for a rate limit");
        }
        if (down.compareAndSet(false, true)) {
            LOG.log(
                    Level.WARNING,
                    "The rate limiter " + prefix + " cannot count, and " + (admitWhenDown ? "admits" : "refuses")
                            + " all requests until Redis answers",
                    cause);
        }
        if (admitWhenDown) {
            return Decision.local(true, rate.limit(), rate.limit(), 0);
        }
        throw new RpcException(ErrorCodes.SERVICE_UNAVAILABLE).withCause(cause);
    }

    private static long number(List<?> reply, int index) {
        return ((Number) Objects.requireNonNull(reply.get(index))).longValue();
    }
}
