package dev.weft.conformance;

import dev.weft.pubsub.Topics;
import dev.weft.ratelimit.RateLimiter;
import dev.weft.ratelimit.RateLimiters;
import dev.weft.redis.Redis;
import java.time.Duration;

/** What several fixtures share when they use one Redis: the topics and the limiters. */
public record Backend(Topics topics, RateLimiter perMinute, RateLimiter perSecond) {
    private static final Duration RETENTION = Duration.ofMinutes(5);

    public static Backend inMemory() {
        return new Backend(
                Topics.inMemory(RETENTION),
                RateLimiters.slidingWindow(3, Duration.ofMinutes(1)),
                RateLimiters.slidingWindow(1, Duration.ofSeconds(1)));
    }

    /** The connection lasts as long as the process. */
    static Backend inRedis(String url) {
        Redis redis = Redis.connect(url);
        return new Backend(
                redis.topics(RETENTION),
                redis.rateLimiter("minute", 3, Duration.ofMinutes(1)),
                redis.rateLimiter("second", 1, Duration.ofSeconds(1)));
    }
}
