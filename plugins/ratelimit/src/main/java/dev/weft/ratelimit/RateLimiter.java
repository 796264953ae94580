package dev.weft.ratelimit;

import java.time.Duration;
import java.util.concurrent.CancellationException;

/**
 * Counts requests for each key. Get one from {@link RateLimiters} or {@link RedisRateLimiter}, and apply it to calls with
 * {@link RateLimit}. All are safe to share between threads.
 */
@FunctionalInterface
public interface RateLimiter {
    /** Counts one request if the key has room for it, without waiting for room. */
    Decision acquire(String key);

    /**
     * Counts one request, waiting for room. It refuses as soon as it is clear that there will be none within
     * {@code maxWait}. Waiters are not queued: whoever asks first after a reset is admitted.
     *
     * @throws IllegalArgumentException if {@code maxWait} is negative
     * @throws CancellationException if the thread is interrupted, as it is when its call is cancelled
     */
    default Decision acquire(String key, Duration maxWait) {
        Rate.checkWait(maxWait);
        long start = System.nanoTime();
        Decision decision = acquire(key);
        while (!decision.admitted()) {
            Duration pause = decision.resetAfter().plusMillis(1);
            if (pause.plusNanos(System.nanoTime() - start).compareTo(maxWait) > 0) {
                break;
            }
            try {
                Thread.sleep(pause);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException("Interrupted while waiting for a rate limit");
            }
            decision = acquire(key);
        }
        return decision;
    }
}
