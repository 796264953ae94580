package dev.weft.stream;

import java.util.Objects;
import java.util.concurrent.Flow;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Runs a producer on a virtual thread that waits for a subscriber's demand. */
final class DemandSubscription implements Flow.Subscription {
    private final AtomicLong demand = new AtomicLong();
    private final Semaphore moreDemand = new Semaphore(0);
    private final Lifecycle lifecycle;
    private volatile boolean cancelled;
    private volatile @Nullable IllegalArgumentException badRequest;

    private DemandSubscription(Lifecycle lifecycle) {
        this.lifecycle = lifecycle;
    }

    static <T extends @Nullable Object> void subscribe(
            Lifecycle lifecycle, Producer<T> producer, Flow.Subscriber<? super T> subscriber) {
        try {
            lifecycle.claim();
        } catch (IllegalStateException e) {
            subscriber.onSubscribe(new DemandSubscription(new Lifecycle()));
            subscriber.onError(e);
            return;
        }
        DemandSubscription subscription = new DemandSubscription(lifecycle);
        try {
            subscriber.onSubscribe(subscription);
        } catch (RuntimeException e) {
            lifecycle.close();
            throw e;
        }
        Thread.ofVirtual().name("weft-stream").start(() -> subscription.deliver(producer, subscriber));
    }

    @Override
    public void request(long count) {
        if (count <= 0) {
            badRequest = new IllegalArgumentException("A non-positive subscription request breaks rule 3.9: " + count);
            lifecycle.cancel();
        } else if (demand.getAndUpdate(old -> old + count < 0 ? Long.MAX_VALUE : old + count) == 0) {
            moreDemand.release();
        }
    }

    @Override
    public void cancel() {
        cancelled = true;
        lifecycle.cancel();
    }

    private <T extends @Nullable Object> void deliver(Producer<T> producer, Flow.Subscriber<? super T> subscriber) {
        try {
            lifecycle.run(producer, event -> {
                awaitDemand();
                subscriber.onNext(Objects.requireNonNull(event.value(), "A Flow.Subscriber cannot receive null"));
            });
        } catch (RuntimeException | Error e) {
            if (!cancelled) {
                subscriber.onError(Objects.requireNonNullElse(badRequest, e));
            }
            return;
        }
        if (!cancelled) {
            subscriber.onComplete();
        }
    }

    private void awaitDemand() {
        try {
            moreDemand.drainPermits();
            while (demand.get() == 0) {
                moreDemand.acquire();
            }
            demand.decrementAndGet();
        } catch (InterruptedException e) {
            throw Lifecycle.interrupted();
        }
    }
}
