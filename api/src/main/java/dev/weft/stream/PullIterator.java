package dev.weft.stream;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Runs a producer on a virtual thread that advances only while the reader waits for an event. */
final class PullIterator<T extends @Nullable Object> implements Iterator<Event<T>> {
    private final Semaphore wanted = new Semaphore(0);
    private final Semaphore ready = new Semaphore(0);
    private final Lifecycle lifecycle;
    private final Producer<T> producer;
    private boolean started;
    private boolean ended;
    private volatile @Nullable Event<T> offered;
    private volatile @Nullable Throwable failure;
    private @Nullable Event<T> next;

    PullIterator(Lifecycle lifecycle, Producer<T> producer) {
        this.lifecycle = lifecycle;
        this.producer = producer;
    }

    @Override
    public boolean hasNext() {
        if (next == null && !ended) {
            advance();
        }
        if (next == null && failure instanceof RuntimeException e) {
            throw e;
        }
        if (next == null && failure instanceof Error e) {
            throw e;
        }
        return next != null;
    }

    @Override
    public Event<T> next() {
        if (!hasNext()) {
            throw new NoSuchElementException("The stream has ended");
        }
        Event<T> event = Objects.requireNonNull(next);
        next = null;
        return event;
    }

    private void advance() {
        if (started) {
            wanted.release();
        } else {
            started = true;
            Thread.ofVirtual().name("weft-stream").start(this::produce);
        }
        try {
            ready.acquire();
        } catch (InterruptedException e) {
            ended = true;
            failure = Lifecycle.cancelled();
            lifecycle.close();
            throw Lifecycle.interrupted();
        }
        next = offered;
        offered = null;
        ended = next == null;
    }

    private void produce() {
        try {
            lifecycle.run(producer, this::offer);
        } catch (RuntimeException | Error e) {
            failure = e;
        } finally {
            ready.release();
        }
    }

    private void offer(Event<T> event) {
        offered = event;
        ready.release();
        try {
            wanted.acquire();
        } catch (InterruptedException e) {
            throw Lifecycle.interrupted();
        }
    }
}
