package dev.weft.planets;

import dev.weft.pubsub.Topic;
import dev.weft.pubsub.Topics;
import dev.weft.ratelimit.RateLimiter;
import dev.weft.ratelimit.RateLimiters;
import dev.weft.redis.Redis;
import java.time.Duration;

/**
 * What demos have in common when they use one Redis. Each keeps its own list of planets.
 *
 * @param created the topic behind {@code planet.live}
 * @param creations the limit on {@code planet.create}
 */
record Shared(Topic<Planet> created, RateLimiter creations) {
    static final int CREATIONS_A_MINUTE = 10;

    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final Duration RETENTION = Duration.ofMinutes(5);

    static Shared inMemory() {
        return of(Topics.inMemory(RETENTION), RateLimiters.slidingWindow(CREATIONS_A_MINUTE, MINUTE));
    }

    static Shared inRedis(Redis redis) {
        return of(redis.topics(RETENTION), redis.rateLimiter("planet.create", CREATIONS_A_MINUTE, MINUTE));
    }

    private static Shared of(Topics topics, RateLimiter creations) {
        return new Shared(topics.topic("planet.created", Planet.class), creations);
    }
}
