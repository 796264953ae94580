package dev.weft.redis;

import dev.weft.pubsub.Topic;
import dev.weft.pubsub.Topics;
import dev.weft.ratelimit.RateLimiter;
import dev.weft.redis.Support.Tick;
import java.time.Duration;
import java.util.List;

/** The suite of all back ends, on a Redis. */
abstract class RedisSuite extends BackEndSuite {
    private static final String FILL = """
            for n = 0, ARGV[1] - 1 do
              redis.call('XADD', KEYS[1], '*', 'data', '{"json":{"n":' .. n .. '},"meta":[]}')
            end
            return {1}
            """;

    Redis redis;
    Deployment deployment;

    @Override
    Topics open(Duration retention) {
        return redis.topics(retention);
    }

    @Override
    RateLimiter limiter(int limit, Duration window) {
        return redis.rateLimiter(Support.unique(), limit, window);
    }

    @Override
    void fill(Topic<Tick> topic, int count) {
        try (Commands commands = new Commands(deployment, Support.PATIENT)) {
            commands.eval(FILL, "orpc:publisher:" + topic.name(), List.of("" + count));
        }
    }
}
