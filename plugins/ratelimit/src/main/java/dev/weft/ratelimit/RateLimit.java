package dev.weft.ratelimit;

import dev.weft.Call;
import dev.weft.Middleware;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A limiter and a key, to be charged for a call. Immutable.
 *
 * <pre>{@code
 * authed.use(RateLimit.by(limiter, call -> call.context().user().name()))
 * }</pre>
 *
 * <p>One call pays once for the same limiter and key, however often they stand in its chain. Each call of a batch pays.
 */
public final class RateLimit {
    private final RateLimiter limiter;
    private final String key;
    private final Duration maxWait;

    private RateLimit(RateLimiter limiter, String key, Duration maxWait) {
        this.limiter = Objects.requireNonNull(limiter, "limiter");
        this.key = Objects.requireNonNull(key, "key");
        this.maxWait = maxWait;
    }

    /** Returns a middleware that charges a key for each call, and throws {@link TooManyRequests} if it has no room. */
    public static <C, I extends @Nullable Object> Middleware<C, I> by(
            RateLimiter limiter, Function<Call<C, I>, String> key) {
        Objects.requireNonNull(limiter, "limiter");
        Objects.requireNonNull(key, "key");
        return RateLimit.<C, I>by(call -> of(limiter, key.apply(call)));
    }

    /** Returns a middleware that chooses the limiter, the key and the wait for each call, and charges them. */
    public static <C, I extends @Nullable Object> Middleware<C, I> by(Function<Call<C, I>, RateLimit> choice) {
        Objects.requireNonNull(choice, "choice");
        return (call, next) -> {
            choice.apply(call).charge(call);
            return next.proceed();
        };
    }

    /** Returns a limit that refuses without waiting. */
    public static RateLimit of(RateLimiter limiter, String key) {
        return new RateLimit(limiter, key, Duration.ZERO);
    }

    /**
     * Returns this limit, but waiting for room up to this long, and never past the call's deadline. Cancelling the call
     * ends the wait.
     *
     * @throws IllegalArgumentException if the time is negative
     */
    public RateLimit waitingUpTo(Duration maxWait) {
        return new RateLimit(limiter, key, Rate.checkWait(maxWait));
    }

    /**
     * Charges a call from its handler or middleware, unless it has paid already. {@link RateLimitHeaders} reports it.
     *
     * @throws TooManyRequests if the key has no room
     */
    public Decision charge(Call<?, ?> call) {
        Duration wait =
                call.timeLeft().filter(left -> left.compareTo(maxWait) < 0).orElse(maxWait);
        return Charges.of(call)
                .charge(limiter, key, wait.isNegative() ? Duration.ZERO : wait)
                .orThrow();
    }
}
