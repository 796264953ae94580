package dev.weft.redis;

import dev.weft.pubsub.Topics;
import dev.weft.ratelimit.RateLimiter;
import dev.weft.ratelimit.RateLimiters;
import java.time.Duration;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

class MemoryBackEndTest extends BackEndSuite {
    private BiFunction<Integer, Duration, RateLimiter> limiters = RateLimiters::slidingWindow;

    @Override
    Topics open(Duration retention) {
        return retention.isZero() ? Topics.inMemory() : Topics.inMemory(retention);
    }

    @Override
    RateLimiter limiter(int limit, Duration window) {
        return limiters.apply(limit, window);
    }

    @Test
    void resilience4jPassesTheLimiterTestsToo() {
        limiters = RateLimiters::fixedWindow;
        try {
            aLimitCountsDownForEachKeyAndThenRefuses();
            concurrentRequestsCannotExceedALimit();
            aWaiterIsAdmittedOnceTheWindowHasPassed();
        } finally {
            limiters = RateLimiters::slidingWindow;
        }
    }
}
