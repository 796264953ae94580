package dev.weft.stream;

import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The one reading of a stream and its end, shared by all streams that are derived from it. */
final class Lifecycle {
    private static final System.Logger LOG = System.getLogger("dev.weft");
    private static final int PATIENCE_SECONDS = 5;
    private static final long NOBODY = -1;

    private final ReentrantLock lock = new ReentrantLock();
    private final CountDownLatch released = new CountDownLatch(1);
    private final List<AutoCloseable> resources = new ArrayList<>();
    private boolean claimed;
    private boolean interruptedRunner;
    private @Nullable Thread runner;
    private @Nullable Thread helper;
    // An id, since a thread that has ended still refers to its task, and so to a subscriber.
    private long releaser = NOBODY;
    private volatile boolean closed;
    private volatile boolean completed;
    private @Nullable Object result;

    static CancellationException cancelled() {
        return new CancellationException("The stream was closed");
    }

    static CancellationException interrupted() {
        Thread.currentThread().interrupt();
        return new CancellationException("The reader of the stream was interrupted");
    }

    void claim() {
        lock.lock();
        try {
            if (claimed) {
                throw new IllegalStateException("An event stream can be read only once");
            }
            claimed = true;
        } finally {
            lock.unlock();
        }
    }

    <T extends @Nullable Object> void run(Producer<T> producer, Consumer<Event<T>> sink) {
        begin();
        try {
            Thread self = Thread.currentThread();
            result = producer.run(event -> {
                requireWanted();
                if (self.equals(Thread.currentThread())) {
                    sink.accept(event);
                } else {
                    deliverAsHelper(sink, event);
                }
                requireOpen();
            });
            // A generator that returns because it was interrupted has not completed the stream.
            requireWanted();
            completed = true;
        } catch (InterruptedException e) {
            throw interrupted();
        } catch (Error e) {
            throw e;
        } catch (Throwable e) {
            // Kotlin can throw what is neither an exception nor an error.
            if (closed && !(e instanceof CancellationException)) {
                CancellationException cancelled = cancelled();
                cancelled.initCause(e);
                throw cancelled;
            }
            throw e instanceof RuntimeException unchecked ? unchecked : new CompletionException(e);
        } finally {
            end();
        }
    }

    @Nullable
    Object result() {
        if (!completed) {
            throw new IllegalStateException("The result is known only after the stream has been read to its end");
        }
        return result;
    }

    void onClose(AutoCloseable resource) {
        lock.lock();
        try {
            if (releaser == NOBODY) {
                resources.add(resource);
                return;
            }
        } finally {
            lock.unlock();
        }
        closeLogged(resource);
    }

    /** Stops a reading without waiting for it, and returns the thread that does it, if any. */
    @Nullable
    Thread cancel() {
        lock.lock();
        try {
            boolean first = !closed;
            closed = true;
            Thread self = Thread.currentThread();
            // An interrupt that the runner already has is somebody else's, and must outlive the reading.
            if (first && runner != null && !runner.equals(self) && !runner.isInterrupted()) {
                interruptedRunner = true;
                runner.interrupt();
            }
            if (first && helper != null && !helper.equals(self)) {
                helper.interrupt();
            }
            return self.equals(helper) ? helper : runner;
        } finally {
            lock.unlock();
        }
    }

    void close() {
        Thread reading = cancel();
        if (reading == null) {
            release();
        } else if (!reading.equals(Thread.currentThread())) {
            awaitRelease();
        }
    }

    /** Delivers an event on a thread that the generator has started, which a cancellation must free as well. */
    private <T extends @Nullable Object> void deliverAsHelper(Consumer<Event<T>> sink, Event<T> event) {
        setHelper(Thread.currentThread());
        try {
            requireOpen();
            sink.accept(event);
        } finally {
            setHelper(null);
        }
    }

    private void setHelper(@Nullable Thread thread) {
        lock.lock();
        try {
            helper = thread;
        } finally {
            lock.unlock();
        }
    }

    private void requireWanted() {
        requireOpen();
        if (Thread.currentThread().isInterrupted()) {
            throw interrupted();
        }
    }

    private void requireOpen() {
        if (closed) {
            throw cancelled();
        }
    }

    private void begin() {
        lock.lock();
        try {
            if (!closed) {
                runner = Thread.currentThread();
                return;
            }
        } finally {
            lock.unlock();
        }
        release();
        throw cancelled();
    }

    private void end() {
        lock.lock();
        try {
            closed = true;
            runner = null;
            if (interruptedRunner) {
                Thread.interrupted();
            }
        } finally {
            lock.unlock();
        }
        release();
    }

    private void release() {
        long self = Thread.currentThread().threadId();
        long earlier;
        lock.lock();
        try {
            earlier = releaser;
            if (earlier == NOBODY) {
                releaser = self;
            }
        } finally {
            lock.unlock();
        }
        if (earlier == NOBODY) {
            try {
                withoutInterrupt(() -> resources.reversed().forEach(Lifecycle::closeLogged));
            } finally {
                resources.clear();
                released.countDown();
            }
        } else if (earlier != self) {
            awaitRelease();
        }
    }

    private void awaitRelease() {
        withoutInterrupt(() -> {
            try {
                if (!released.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                    LOG.log(
                            Level.WARNING,
                            "A stream still runs " + PATIENCE_SECONDS
                                    + " s after it was closed. Its generator must end when interrupted.");
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
    }

    private static void withoutInterrupt(Runnable action) {
        boolean interrupted = Thread.interrupted();
        try {
            action.run();
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static void closeLogged(AutoCloseable resource) {
        try {
            resource.close();
        } catch (Throwable e) {
            LOG.log(Level.ERROR, "A resource of a stream failed to close", e);
        }
    }
}
