package dev.weft.ratelimit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** The limiters by themselves. The suite that runs over all back ends is in {@code weft-redis}. */
class RateLimitersTest {
    private static final Duration HOUR = Duration.ofHours(1);

    private final AtomicLong millis = new AtomicLong();

    private LocalLimiter sliding(int limit, int windowMillis, int maxKeys) {
        Rate rate = new Rate(limit, Duration.ofMillis(windowMillis));
        return new LocalLimiter(rate.window(), maxKeys, () -> millis.get() * 1_000_000, () -> new SlidingWindow(rate));
    }

    private static void assertRefused(String message, Executable action) {
        assertEquals(
                message, assertThrows(IllegalArgumentException.class, action).getMessage());
    }

    @Test
    void theSlidingWindowAgreesWithAPlainListOfTimes() {
        Random random = new Random(5);
        for (int limit : new int[] {1, 2, 7, 33}) {
            RateLimiter limiter = sliding(limit, 100, 10);
            Map<String, List<Long>> model = new HashMap<>();
            for (int i = 0; i < 5000; i++) {
                long now = millis.addAndGet(random.nextInt(50) == 0 ? random.nextInt(150) : random.nextInt(3));
                String key = "k" + random.nextInt(2);
                List<Long> times = model.computeIfAbsent(key, unused -> new ArrayList<>());
                times.removeIf(time -> time <= now - 100);
                boolean admitted = times.size() < limit && times.add(now);
                Decision decision = limiter.acquire(key);
                assertEquals(
                        List.of(admitted, limit - times.size(), times.getFirst() + 100 - now),
                        List.of(
                                decision.admitted(),
                                decision.remaining(),
                                decision.resetAfter().toMillis()));
            }
        }
    }

    @Test
    void halfAMillionKeysExpireWhenIdle() {
        LocalLimiter limiter = sliding(1, 1000, 1_000_000);
        for (int i = 0; i < 500_000; i++) {
            millis.set(i / 10);
            limiter.acquire("user" + i);
        }
        assertEquals(10_000, limiter.keys());
    }

    @Test
    void oneKeyTooManyPushesOutTheIdlestAndNotOneThatKeepsAsking() {
        LocalLimiter limiter = sliding(1, 1000, 2);
        limiter.acquire("busy");
        limiter.acquire("idle");
        assertFalse(limiter.acquire("idle").admitted());
        assertFalse(limiter.acquire("busy").admitted());
        limiter.acquire("third");
        assertEquals(2, limiter.keys());
        assertFalse(limiter.acquire("busy").admitted());
        assertTrue(limiter.acquire("idle").admitted());
    }

    @Test
    void longKeysStayApart() {
        RateLimiter limiter = RateLimiters.slidingWindow(1, HOUR);
        for (String key :
                List.of("x".repeat(127), "x".repeat(128), "x".repeat(9999) + "?", "x".repeat(9999) + "\ud800")) {
            assertTrue(limiter.acquire(key).admitted());
            assertFalse(limiter.acquire(key).admitted());
        }
    }

    @Test
    void aWaitThatCannotSucceedIsNotBegun() {
        RateLimiter limiter = RateLimiters.slidingWindow(1, HOUR);
        limiter.acquire("a");
        assertFalse(limiter.acquire("a", Duration.ofMinutes(30)).admitted());
    }

    @Test
    void anInterruptIsNotTakenForAnOutageOfRedis() {
        RateLimiter limiter = RedisRateLimiter.of("calls", 1, HOUR, (script, key, arguments) -> {
                    throw new InterruptedException();
                })
                .admittingWhenDown();
        assertThrows(CancellationException.class, () -> limiter.acquire("a"));
        assertTrue(Thread.interrupted());
    }

    @Test
    void badArgumentsAreNamed() {
        RedisRateLimiter.ScriptRunner wrong = (script, key, arguments) -> List.of("OK");
        assertRefused("limit must be at least 1, but is 0", () -> RateLimiters.fixedWindow(0, HOUR));
        assertRefused(
                "window must be from 1 ms to 3650 days, but is PT0S",
                () -> RateLimiters.slidingWindow(1, Duration.ZERO));
        assertRefused("maxKeys must be at least 1, but is 0", () -> RateLimiters.slidingWindow(1, HOUR, 0));
        assertRefused(
                "maxWait must be 0 or more, but is PT-1H",
                () -> sliding(1, 1, 1).acquire("a", HOUR.negated()));
        assertRefused(
                "A limiter's name must be letters, digits, '_', '.' and '-', but is \"a:b\"",
                () -> RedisRateLimiter.of("a:b", 1, HOUR, wrong));
        assertRefused(
                "window must be whole milliseconds, but is PT0.0015S",
                () -> RedisRateLimiter.of("a", 1, Duration.ofNanos(1_500_000), wrong));
        assertEquals(
                "A ScriptRunner must return the script's four numbers, but returned [OK]",
                assertThrows(
                                IllegalStateException.class,
                                () -> RedisRateLimiter.of("a", 1, HOUR, wrong).acquire("a"))
                        .getMessage());
    }
}
