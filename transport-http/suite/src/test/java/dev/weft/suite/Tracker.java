package dev.weft.suite;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Counts what handlers have opened and not yet closed. */
final class Tracker {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final AtomicInteger opened = new AtomicInteger();
    private final AtomicInteger open = new AtomicInteger();

    interface Resource extends AutoCloseable {
        @Override
        void close();
    }

    /** Waits until a supplier gives a value, and fails with what it gives instead. */
    static <T> void eventually(T expected, Supplier<T> actual) throws InterruptedException {
        long start = System.nanoTime();
        T last = actual.get();
        while (!expected.equals(last) && System.nanoTime() - start < PATIENCE.toNanos()) {
            Thread.sleep(10);
            last = actual.get();
        }
        assertEquals(expected, last);
    }

    Resource open() {
        open.incrementAndGet();
        opened.incrementAndGet();
        return open::decrementAndGet;
    }

    /** Returns a publisher of one value that then stays silent, and counts as open while it is subscribed to. */
    <T> Flow.Publisher<T> silentAfter(T value) {
        return subscriber -> subscriber.onSubscribe(new Flow.Subscription() {
            private final Resource subscription = open();
            private final AtomicBoolean sent = new AtomicBoolean();

            @Override
            public void request(long count) {
                if (sent.compareAndSet(false, true)) {
                    subscriber.onNext(value);
                }
            }

            @Override
            public void cancel() {
                subscription.close();
            }
        });
    }

    int opened() {
        return opened.get();
    }

    void awaitOpen(int count) throws InterruptedException {
        eventually(count, open::get);
    }
}
