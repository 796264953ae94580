package dev.weft.benchmarks;

import dev.weft.conformance.StreamsApi;
import dev.weft.pubsub.Topic;
import dev.weft.pubsub.Topics;
import dev.weft.redis.Redis;
import dev.weft.redis.process.RedisProcess;
import dev.weft.stream.EventStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The time from publishing one event, with retention on, until every subscriber's stream has delivered it. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(
        value = 1,
        jvmArgs = {"-Xms512m", "-Xmx512m", "-XX:+UseSerialGC"})
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init")
public class FanOutBench {
    private static final Duration RETENTION = Duration.ofSeconds(10);

    private final Semaphore delivered = new Semaphore(0);
    private final List<AutoCloseable> open = new ArrayList<>();
    private Topic<StreamsApi.Tick> topic;

    @Param({"100", "1000"})
    public int subscribers;

    @Param({"memory", "redis"})
    public String backEnd;

    @Setup
    public void subscribe() {
        topic = (backEnd.equals("memory") ? Topics.inMemory(RETENTION) : redis().topics(RETENTION))
                .topic("ticks", StreamsApi.Tick.class);
        for (int i = 0; i < subscribers; i++) {
            EventStream<StreamsApi.Tick> ticks = topic.subscribe();
            open.add(ticks);
            Thread.ofVirtual()
                    .uncaughtExceptionHandler((thread, closed) -> {})
                    .start(() -> ticks.forEach(tick -> delivered.release()));
        }
    }

    private Redis redis() {
        RedisProcess server = new RedisProcess();
        open.add(server);
        Redis redis = Redis.connect(server.url());
        open.add(redis);
        return redis;
    }

    @TearDown
    public void close() throws Exception {
        for (AutoCloseable resource : open.reversed()) {
            resource.close();
        }
    }

    @Benchmark
    public void publish() throws InterruptedException {
        topic.publish(StreamsApi.Tick.of(1));
        if (!delivered.tryAcquire(subscribers, 10, TimeUnit.SECONDS)) {
            throw new IllegalStateException("An event was lost");
        }
    }
}
