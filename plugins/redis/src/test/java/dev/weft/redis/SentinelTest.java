package dev.weft.redis;

import static dev.weft.redis.Support.PATIENT;
import static dev.weft.redis.Support.RETENTION;
import static dev.weft.redis.Support.await;
import static dev.weft.redis.Support.publish;
import static dev.weft.redis.Support.range;
import static dev.weft.redis.Support.take;
import static dev.weft.redis.Support.whenBack;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.pubsub.Topic;
import dev.weft.ratelimit.RateLimiter;
import dev.weft.redis.Support.Tick;
import dev.weft.redis.process.RedisProcess;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** A real master, its replica and a sentinel. */
class SentinelTest {

    @Test
    void subscribersAndLimitsCarryOnWhenTheSentinelPromotesTheReplica() {
        try (var master = new RedisProcess();
                var replica = new RedisProcess("--replicaof", "127.0.0.1", "" + master.port())) {
            await(() -> replica.ask(jedis -> jedis.info("replication")).contains("master_link_status:up"));
            try (var sentinel = new RedisProcess(("--sentinel monitor main 127.0.0.1 " + master.port()
                                    + " 1 --sentinel down-after-milliseconds main 2000 --sentinel failover-timeout main 5000")
                            .split(" "));
                    Redis redis = Redis.connect("redis-sentinel://127.0.0.1:" + sentinel.port() + "#main", PATIENT)) {
                Topic<Tick> topic = redis.topics(RETENTION).topic("ticks", Tick.class);
                RateLimiter limiter = redis.rateLimiter("calls", 5, Duration.ofHours(1));
                var ticks = topic.subscribe().iterator();
                limiter.acquire("a");
                publish(topic, 0, 5);
                await(() -> replica.ask(jedis -> jedis.xlen("orpc:publisher:ticks")) == 5);
                await(() -> sentinel.ask(jedis -> jedis.sentinelSlaves("main")).stream()
                        .anyMatch(known -> "ok".equals(known.get("master-link-status"))));

                master.kill();

                assertEquals(3, whenBack(() -> limiter.acquire("a")).remaining());
                publish(topic, 5, 10);
                assertEquals(range(0, 10), take(ticks, 10));
            }
        }
    }
}
