package dev.weft.stream;

import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Hands events to a sink one at a time, and remembers its failure so that a generator cannot swallow it. */
final class SerialEmitter<T extends @Nullable Object> implements Emitter<T> {
    private final ReentrantLock lock = new ReentrantLock();
    private final Consumer<Event<T>> sink;
    private volatile @Nullable RuntimeException sinkFailure;
    private volatile boolean ended;

    private SerialEmitter(Consumer<Event<T>> sink) {
        this.sink = sink;
    }

    static <T extends @Nullable Object, R extends @Nullable Object> Producer<T> producer(
            Lifecycle lifecycle, ResultStream.Generator<T, R> generator) {
        return sink -> {
            SerialEmitter<T> emitter = new SerialEmitter<>(sink);
            R result;
            try {
                result = generator.generate(emitter);
            } catch (Exception e) {
                if (e instanceof InterruptedException) {
                    Thread.currentThread().interrupt();
                }
                emitter.throwSinkFailure();
                throw e;
            } finally {
                emitter.end(lifecycle);
            }
            emitter.throwSinkFailure();
            return result;
        };
    }

    @Override
    public void emitEvent(Event<T> event) {
        if (!acquire()) {
            throw stop(Lifecycle.interrupted());
        }
        try {
            if (ended) {
                throw new CancellationException("The stream has ended");
            }
            try {
                sink.accept(event);
            } catch (RuntimeException e) {
                throw stop(e);
            }
        } finally {
            lock.unlock();
        }
    }

    /** Waits for an event that another thread is delivering, so that none arrives after the end. */
    private void end(Lifecycle lifecycle) {
        ended = true;
        if (!acquire()) {
            lifecycle.cancel();
            lock.lock();
        }
        lock.unlock();
    }

    /** Takes the lock, unless this thread would have to wait for it and is interrupted. */
    @SuppressWarnings("LockNotBeforeTry") // The callers unlock.
    private boolean acquire() {
        try {
            if (!lock.tryLock()) {
                lock.lockInterruptibly();
            }
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private CancellationException stop(RuntimeException failure) {
        sinkFailure = failure;
        ended = true;
        return new CancellationException("The reader of the stream has stopped");
    }

    private void throwSinkFailure() {
        RuntimeException failure = sinkFailure;
        if (failure != null) {
            throw failure;
        }
    }
}
