package dev.weft.ratelimit;

import dev.weft.Call;
import dev.weft.Middleware;
import dev.weft.RpcException;
import dev.weft.plugin.Plugin;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Sends {@code RateLimit-Limit}, {@code RateLimit-Remaining} and {@code RateLimit-Reset} for every call that was charged,
 * and {@code Retry-After} when a refusal ends it with 429.
 *
 * <p>Of several limits it reports the tightest: one that refused, else the one with the fewest requests left, else the one
 * that resets last.
 */
public final class RateLimitHeaders implements Plugin {
    private final boolean resetInSeconds;

    private RateLimitHeaders(boolean resetInSeconds) {
        this.resetInSeconds = resetInSeconds;
    }

    /** Returns the plugin with oRPC's units: {@code RateLimit-Reset} is a Unix time in milliseconds. */
    public static RateLimitHeaders create() {
        return new RateLimitHeaders(false);
    }

    /** Returns the plugin with {@code RateLimit-Reset} as the seconds until the reset, rounded up. */
    public RateLimitHeaders resetInSeconds() {
        return new RateLimitHeaders(true);
    }

    @Override
    public void install(Setup setup) {
        setup.use(this::report);
    }

    private @Nullable Object report(Call<Object, @Nullable Object> call, Middleware.Next next) throws Exception {
        Object output;
        try {
            output = next.proceed();
        } catch (Exception e) {
            boolean tooMany = e instanceof RpcException error && error.status() == 429;
            Optional<Decision> charged = Charges.of(call).tightest();
            charged.filter(decision -> !decision.admitted())
                    .or(() -> refusalIn(e))
                    .or(() -> charged)
                    .ifPresent(decision -> send(call, decision, tooMany && !decision.admitted()));
            throw e;
        }
        Charges.of(call).tightest().ifPresent(decision -> send(call, decision, false));
        return output;
    }

    /** Finds the refusal of a limiter that was asked without the call. */
    private static Optional<Decision> refusalIn(Exception failure) {
        if (!(failure instanceof TooManyRequests refusal)) {
            return Optional.empty();
        }
        TooManyRequests.Quota quota = refusal.data();
        Duration wait = Duration.ofMillis(Math.max(0, quota.reset() - System.currentTimeMillis()));
        return Optional.of(
                new Decision(false, quota.limit(), quota.remaining(), Instant.ofEpochMilli(quota.reset()), wait));
    }

    private void send(Call<?, ?> call, Decision decision, boolean retryAfter) {
        String seconds =
                Long.toString(decision.resetAfter().plusNanos(999_999_999).toSeconds());
        call.setHeader("ratelimit-limit", Integer.toString(decision.limit()));
        call.setHeader("ratelimit-remaining", Integer.toString(decision.remaining()));
        call.setHeader(
                "ratelimit-reset",
                resetInSeconds ? seconds : Long.toString(decision.reset().toEpochMilli()));
        if (retryAfter) {
            call.setHeader("retry-after", seconds);
        }
    }
}
