package dev.weft.redis;

import dev.weft.ErrorCodes;
import dev.weft.RpcException;
import io.lettuce.core.RedisChannelHandler;
import io.lettuce.core.RedisCommandExecutionException;
import io.lettuce.core.RedisCommandTimeoutException;
import io.lettuce.core.RedisConnectionStateListener;
import io.lettuce.core.RedisException;
import io.lettuce.core.api.StatefulConnection;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A connection that is closed and replaced when it breaks or stalls.
 *
 * <p>Lettuce's own reconnecting, which a user's client has on by default, would queue commands during an outage, send
 * unanswered ones again and so publish an event twice, and renew subscriptions without a word about the gap.
 */
final class Line<C extends StatefulConnection<String, String>> implements AutoCloseable {
    static final System.Logger LOG = System.getLogger("dev.weft.redis");

    private static final long FIRST_DELAY_MILLIS = 20;
    private static final long LONGEST_DELAY_MILLIS = 1000;
    private static final Set<String> PASSING = Set.of(
            "LOADING",
            "BUSY",
            "CLUSTERDOWN",
            "TRYAGAIN",
            "MASTERDOWN",
            "READONLY",
            "OOM",
            "MISCONF",
            "NOREPLICAS",
            "MOVED",
            "ASK");

    private final AtomicReference<@Nullable Open<C>> current = new AtomicReference<>();
    private final String purpose;
    private final Duration timeout;
    private final Supplier<C> connect;
    private final Runnable onLoss;
    private volatile boolean closed;

    /** One connection, with the connections inside it that are being watched. */
    record Open<C>(C connection, Set<Object> watched) {}

    Line(String purpose, Duration timeout, Supplier<C> connect, Runnable onLoss) {
        this.purpose = purpose;
        this.timeout = timeout;
        this.connect = connect;
        this.onLoss = onLoss;
        open();
    }

    static boolean isOutage(RuntimeException failure) {
        return failure instanceof RpcException error && error.code().equals(ErrorCodes.SERVICE_UNAVAILABLE);
    }

    /** Returns the connection, or fails at once if there is none. */
    Open<C> current() {
        Open<C> open = current.get();
        if (open == null) {
            throw unavailable(
                    new RedisException(closed ? "The connection to Redis was closed" : "Redis is not connected"));
        }
        return open;
    }

    /** Makes the loss of a connection, or of one inside it, the loss of the whole. */
    void watch(Open<C> open, StatefulConnection<?, ?> part) {
        if (open.watched().add(part)) {
            part.addListener(new RedisConnectionStateListener() {
                @Override
                public void onRedisDisconnected(RedisChannelHandler<?, ?> unused) {
                    drop(open);
                }
            });
            if (!part.isOpen()) {
                drop(open);
            }
        }
    }

    /** Sends a command and waits for its reply. An error that Redis will repeat is thrown as it is. */
    <T> T call(Open<C> open, Supplier<? extends Future<T>> command) {
        try {
            return command.get().get(timeout.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted while waiting for Redis");
        } catch (TimeoutException e) {
            drop(open);
            throw unavailable(new RedisException("Redis did not answer within " + timeout, e));
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RedisCommandExecutionException refusal) {
                throw refused(open, refusal);
            }
            // A user's client may give up before this timeout does.
            if (e.getCause() instanceof RedisCommandTimeoutException) {
                drop(open);
            }
            throw unavailable(e);
        } catch (RedisException | CancellationException e) {
            throw unavailable(e);
        }
    }

    @Override
    public void close() {
        closed = true;
        Open<C> open = current.getAndSet(null);
        if (open != null) {
            open.connection().close();
        }
    }

    private RuntimeException refused(Open<C> open, RedisCommandExecutionException refusal) {
        String message = String.valueOf(refusal.getMessage());
        // Before Redis 7, an error inside a script comes wrapped in another.
        if (message.startsWith("READONLY") || message.contains("-READONLY ")) {
            drop(open);
        }
        boolean passing =
                PASSING.stream().anyMatch(code -> message.startsWith(code + ' ') || message.contains('-' + code + ' '));
        return passing ? unavailable(refusal) : refusal;
    }

    private static RpcException unavailable(Exception cause) {
        return new RpcException(ErrorCodes.SERVICE_UNAVAILABLE).withCause(cause);
    }

    private void open() {
        Open<C> open = new Open<>(connect.get(), ConcurrentHashMap.newKeySet());
        current.set(open);
        watch(open, open.connection());
        if (closed) {
            close();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // This may run on the event loop, which must not wait.
    private void drop(Open<C> open) {
        if (current.compareAndSet(open, null)) {
            open.connection().closeAsync();
            onLoss.run();
            Thread.ofVirtual().name("weft-redis-reconnect").start(this::reconnect);
        }
    }

    private void reconnect() {
        LOG.log(Level.WARNING, "Lost the Redis connection for " + purpose + "; reconnecting");
        for (long delay = FIRST_DELAY_MILLIS; !closed; delay = Math.min(2 * delay, LONGEST_DELAY_MILLIS)) {
            try {
                Thread.sleep(delay);
                open();
                LOG.log(Level.INFO, "The Redis connection for " + purpose + " is back");
                return;
            } catch (RuntimeException e) {
                LOG.log(Level.DEBUG, "Cannot connect to Redis", e);
            } catch (InterruptedException e) {
                return;
            }
        }
    }
}
