package dev.weft.ratelimit;

import java.time.Duration;

/**
 * Limiters that count in this process. A key that has been idle for a window is forgotten. When more keys than the
 * maximum are active, the one that has been idle longest is forgotten early, with a warning in the log.
 */
public final class RateLimiters {
    private static final int MAX_KEYS = 100_000;

    private RateLimiters() {}

    /** Returns a {@linkplain #slidingWindow(int, Duration, int) sliding window} for up to 100,000 active keys. */
    public static RateLimiter slidingWindow(int limit, Duration window) {
        return slidingWindow(limit, window, MAX_KEYS);
    }

    /**
     * Returns an exact limiter: no stretch of time as long as the window holds more than {@code limit} admitted requests
     * of one key. It keeps the time of each, in 8 bytes.
     *
     * @throws IllegalArgumentException if a number is less than 1, or the window is not from 1 ms to 3650 days
     */
    public static RateLimiter slidingWindow(int limit, Duration window, int maxKeys) {
        Rate rate = new Rate(limit, window);
        return new LocalLimiter(window, maxKeys, System::nanoTime, () -> new SlidingWindow(rate));
    }

    /** Returns a {@linkplain #fixedWindow(int, Duration, int) fixed window} for up to 100,000 active keys. */
    public static RateLimiter fixedWindow(int limit, Duration window) {
        return fixedWindow(limit, window, MAX_KEYS);
    }

    /**
     * Returns a limiter that counts with Resilience4j, in fixed windows that start at a key's first request. Its memory
     * does not grow with the limit, but twice the limit can pass around the end of a window.
     *
     * @throws IllegalArgumentException if a number is less than 1, or the window is not from 1 ms to 3650 days
     */
    public static RateLimiter fixedWindow(int limit, Duration window, int maxKeys) {
        return new LocalLimiter(window, maxKeys, System::nanoTime, FixedWindow.factory(new Rate(limit, window)));
    }
}
