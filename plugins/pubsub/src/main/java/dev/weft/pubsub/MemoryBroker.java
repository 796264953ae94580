package dev.weft.pubsub;

import dev.weft.ErrorCodes;
import dev.weft.RpcException;
import dev.weft.schema.Schema;
import dev.weft.stream.Event;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.LongSupplier;

/** Topics in this process. A topic takes memory while it has subscribers, and for one retention time after its last use. */
final class MemoryBroker implements Broker, Broker.History {
    private static final Duration SHORTEST_SWEEP = Duration.ofSeconds(1);

    private final Map<String, MemoryLog> logs = new ConcurrentHashMap<>();
    private final AtomicBoolean sweeping = new AtomicBoolean();
    private final CountDownLatch closing = new CountDownLatch(1);
    private final long retention;
    private final int maxEvents;
    private final LongSupplier nanoTime;

    private MemoryBroker(long retention, int maxEvents, LongSupplier nanoTime) {
        this.retention = retention;
        this.maxEvents = maxEvents;
        this.nanoTime = nanoTime;
    }

    static MemoryBroker withoutRetention() {
        return new MemoryBroker(0, 0, () -> 0);
    }

    static MemoryBroker retaining(Duration retention, int maxEvents, LongSupplier nanoTime) {
        if (retention.compareTo(Duration.ofMillis(1)) < 0 || retention.compareTo(Duration.ofDays(3650)) > 0) {
            throw new IllegalArgumentException("retention must be from 1 ms to 3650 days, but is " + retention);
        }
        if (maxEvents < 1) {
            throw new IllegalArgumentException("maxEvents must be at least 1, but is " + maxEvents);
        }
        return new MemoryBroker(retention.toNanos(), maxEvents, nanoTime);
    }

    @Override
    public <T> Optional<String> publish(String topic, Schema<T> schema, Event<T> event) {
        schema.parse(event.value());
        return use(topic, log -> log.append(schema, event));
    }

    @Override
    public Subscription watch(String topic, Sink sink) {
        MemoryLog watched = use(topic, log -> {
            log.sinks.add(sink);
            return log;
        });
        return () -> locked(topic, watched, () -> {
            if (watched.sinks.remove(sink)) {
                watched.touch(nanoTime.getAsLong());
            }
        });
    }

    @Override
    public Optional<History> history() {
        return retention > 0 ? Optional.of(this) : Optional.empty();
    }

    @Override
    public String position(String topic) {
        return use(topic, MemoryLog::position);
    }

    @Override
    public Page read(String topic, String afterId) {
        return use(topic, log -> log.read(afterId));
    }

    @Override
    public boolean isAfter(String id, String other) {
        return MemoryLog.sequence(id) > MemoryLog.sequence(other);
    }

    @Override
    public void close() {
        closing.countDown();
        logs.forEach((topic, log) -> locked(topic, log, () -> {
            log.sinks.forEach(
                    sink -> sink.fail(new RpcException(ErrorCodes.SERVICE_UNAVAILABLE, "The topics were closed")));
            log.sinks.clear();
        }));
        logs.clear();
    }

    int topics() {
        return logs.size();
    }

    /** Drops expired events and idle topics. */
    void sweep() {
        logs.forEach((topic, log) -> locked(topic, log, () -> log.expire(nanoTime.getAsLong())));
    }

    private <R> R use(String topic, Function<MemoryLog, R> action) {
        while (true) {
            MemoryLog log =
                    logs.computeIfAbsent(topic, unused -> new MemoryLog(retention, maxEvents, nanoTime.getAsLong()));
            log.lock.lock();
            try {
                if (closing.getCount() == 0) {
                    throw new IllegalStateException("The topics were closed");
                }
                if (!log.retired) {
                    log.touch(nanoTime.getAsLong());
                    return action.apply(log);
                }
            } finally {
                release(topic, log);
                startSweeping();
            }
        }
    }

    private void locked(String topic, MemoryLog log, Runnable action) {
        log.lock.lock();
        try {
            action.run();
        } finally {
            release(topic, log);
        }
    }

    private void release(String topic, MemoryLog log) {
        if (log.isIdle(nanoTime.getAsLong())) {
            log.retired = true;
            logs.remove(topic, log);
        }
        log.lock.unlock();
    }

    /** Sweeps only while there are topics, so that a broker that nobody closes leaves no thread behind. */
    private void startSweeping() {
        if (retention > 0
                && !sweeping.get()
                && closing.getCount() > 0
                && !logs.isEmpty()
                && sweeping.compareAndSet(false, true)) {
            Thread.ofVirtual().name("weft-topics-sweep").start(this::sweepUntilEmpty);
        }
    }

    private void sweepUntilEmpty() {
        long period = Math.max(retention / 2, SHORTEST_SWEEP.toNanos());
        try {
            while (!logs.isEmpty() && !closing.await(period, TimeUnit.NANOSECONDS)) {
                sweep();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            sweeping.set(false);
            startSweeping();
        }
    }
}
