package dev.weft.ratelimit;

import io.github.resilience4j.ratelimiter.RateLimiter;
import io.github.resilience4j.ratelimiter.RateLimiterConfig;
import java.time.Duration;
import java.util.function.Supplier;

/** One key's Resilience4j limiter. That does not tell when its cycle ends, so the cycle's start is kept beside it. */
final class FixedWindow extends LocalLimiter.Counter {
    private final Rate rate;
    private final RateLimiter limiter;
    private final long created;

    private FixedWindow(Rate rate, RateLimiterConfig config) {
        this.rate = rate;
        this.limiter = RateLimiter.of("weft", config);
        this.created = System.nanoTime();
    }

    static Supplier<LocalLimiter.Counter> factory(Rate rate) {
        RateLimiterConfig config = RateLimiterConfig.custom()
                .limitForPeriod(rate.limit())
                .limitRefreshPeriod(rate.window())
                .timeoutDuration(Duration.ZERO)
                .build();
        return () -> new FixedWindow(rate, config);
    }

    @Override
    Decision acquire(long now) {
        boolean admitted = limiter.acquirePermission();
        int remaining = admitted ? Math.max(0, limiter.getMetrics().getAvailablePermissions()) : 0;
        long window = rate.window().toNanos();
        return Decision.local(admitted, rate.limit(), remaining, window - Math.max(0, now - created) % window);
    }
}
