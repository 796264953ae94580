package dev.weft.internal.call;

import dev.weft.Task;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The lifetime of one call: the threads that work for it, what it owns, and why it was cancelled.
 *
 * <p>The thread that runs the handler is borrowed, often from a connection that an interrupt would close. So it is
 * interrupted only inside {@link #run}, not inside {@link #write}, and an interrupt of ours never outlives either.
 */
public final class Scope {
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final ScheduledThreadPoolExecutor TIMER = timer();

    private final ReentrantLock lock = new ReentrantLock();
    private @Nullable Thread owner;
    private boolean ownerInterrupted;
    private @Nullable Thread writer;
    private boolean writerInterruptDue;
    private @Nullable Set<Fork<?>> forks;
    private @Nullable Deque<AutoCloseable> resources;
    private boolean causeDelivered;
    private boolean failedByTask;
    private boolean ended;
    private volatile @Nullable Exception cause;
    private @Nullable ScheduledFuture<?> deadline;

    private static ScheduledThreadPoolExecutor timer() {
        var timer = new ScheduledThreadPoolExecutor(
                1, Thread.ofPlatform().name("weft-deadlines").daemon().factory());
        timer.setRemoveOnCancelPolicy(true);
        timer.setKeepAliveTime(10, TimeUnit.SECONDS);
        timer.allowCoreThreadTimeOut(true);
        return timer;
    }

    /** Starts the clock. Call it before any work runs. */
    public void limit(Duration time) {
        deadline = TIMER.schedule(
                () -> cancel(Failures.deadlinePassed(time)), TimeUnit.NANOSECONDS.convert(time), TimeUnit.NANOSECONDS);
    }

    Optional<Duration> timeLeft() {
        return Optional.ofNullable(deadline)
                .map(timer -> Duration.ofNanos(Math.max(0, timer.getDelay(TimeUnit.NANOSECONDS))));
    }

    public boolean isCancelled() {
        return cause != null;
    }

    /** Runs user code on this thread, which may be interrupted meanwhile. */
    public <T extends @Nullable Object> T run(Callable<T> work) throws Exception {
        changeOwner(Thread.currentThread());
        try {
            return step(work);
        } finally {
            changeOwner(null);
        }
    }

    private void changeOwner(@Nullable Thread thread) {
        lock.lock();
        try {
            clearOwnInterrupt();
            owner = thread;
        } finally {
            lock.unlock();
        }
    }

    /**
     * Runs one link of the chain. The innermost link that a cancellation hits throws its cause, in place of whatever the
     * interrupt led to, so that the middleware around it sees the real reason.
     */
    <T extends @Nullable Object> T step(Callable<T> work) throws Exception {
        if (cause != null) {
            throw deliver(cause, true);
        }
        T result;
        try {
            result = work.call();
        } catch (Exception e) {
            throw cause == null ? e : deliver(e, false);
        } catch (Throwable e) {
            Exception why = cause;
            if (why != null && e.equals(why.getCause())) {
                // An awaited task has thrown it, and it is to be reported once.
                throw deliver(why, true);
            }
            throw Failures.unchecked(e);
        }
        if (cause != null && !causeDelivered) {
            throw deliver(cause, true);
        }
        return result;
    }

    private Exception deliver(Exception otherwise, boolean again) {
        lock.lock();
        try {
            if (Thread.currentThread().equals(owner)) {
                boolean first = !causeDelivered;
                causeDelivered = true;
                clearOwnInterrupt();
                return first || again ? Objects.requireNonNull(cause) : otherwise;
            }
            return otherwise;
        } finally {
            lock.unlock();
        }
    }

    private void clearOwnInterrupt() {
        if (ownerInterrupted) {
            ownerInterrupted = false;
            Thread.interrupted();
        }
    }

    /** Writes to the connection from inside user code. Only {@link #abandon} interrupts a write. */
    public void write(Runnable write) {
        lock.lock();
        try {
            if (cause != null) {
                throw new CancellationException("The call was cancelled");
            }
            writer = Thread.currentThread();
        } finally {
            lock.unlock();
        }
        try {
            write.run();
        } finally {
            endWrite();
        }
    }

    private void endWrite() {
        lock.lock();
        try {
            writer = null;
            if (writerInterruptDue) {
                writerInterruptDue = false;
                interrupt(Thread.currentThread());
            }
        } finally {
            lock.unlock();
        }
    }

    /** Interrupts the call, which then fails with this cause. The first cause wins. */
    public void cancel(Exception why) {
        lock.lock();
        try {
            if (cause == null && !ended) {
                cause = why;
                if (owner != null) {
                    interrupt(owner);
                }
                if (forks != null) {
                    forks.forEach(Fork::cancel);
                }
            }
        } finally {
            lock.unlock();
        }
    }

    /** Cancels the call when its connection no longer matters, so that a blocked write is interrupted too. */
    public void abandon(Exception why) {
        lock.lock();
        try {
            Thread blocked = writer;
            cancel(why);
            writer = null;
            if (blocked != null) {
                writerInterruptDue = false;
                interrupt(blocked);
            }
        } finally {
            lock.unlock();
        }
    }

    void interrupt(Thread thread) {
        lock.lock();
        try {
            if (thread.equals(writer)) {
                writerInterruptDue = true;
            } else {
                ownerInterrupted |= thread.equals(owner);
                thread.interrupt();
            }
        } finally {
            lock.unlock();
        }
    }

    <T extends @Nullable Object> Task<T> fork(Callable<T> work, UnaryOperator<Runnable> wrapper) {
        Fork<T> fork = new Fork<>(this, work, wrapper);
        lock.lock();
        try {
            if (ended) {
                throw new IllegalStateException("The call has ended, so it cannot fork");
            }
            if (cause != null) {
                throw new CancellationException("The call was cancelled");
            }
            if (forks == null) {
                forks = new HashSet<>();
            }
            forks.add(fork);
            fork.start();
        } finally {
            lock.unlock();
        }
        return fork;
    }

    void taskEnded(Fork<?> fork, @Nullable Exception failure) {
        lock.lock();
        try {
            Objects.requireNonNull(forks).remove(fork);
            if (failure != null && cause == null) {
                failedByTask = !ended;
                cancel(failure);
            }
        } finally {
            lock.unlock();
        }
    }

    /** Closes a resource at the end. If the call has ended, closes it now and throws. */
    public <R extends AutoCloseable> R own(R resource) {
        Objects.requireNonNull(resource, "resource");
        lock.lock();
        try {
            if (!ended) {
                if (resources == null) {
                    resources = new ArrayDeque<>(4);
                }
                resources.push(resource);
                return resource;
            }
        } finally {
            lock.unlock();
        }
        var late = new IllegalStateException("The call has ended, so the resource was closed at once");
        close(resource, late);
        throw late;
    }

    /**
     * Ends the call: stops its tasks, then closes its resources. Later calls do nothing.
     *
     * @throws Exception the first failure that nobody has seen yet
     */
    public void finish() throws Exception {
        List<Fork<?>> running;
        Exception failure;
        lock.lock();
        try {
            if (ended) {
                return;
            }
            ended = true;
            running = forks == null ? List.of() : List.copyOf(forks);
            failure = failedByTask && !causeDelivered ? cause : null;
        } finally {
            lock.unlock();
        }
        if (deadline != null) {
            deadline.cancel(false);
        }
        boolean interrupted = Thread.interrupted();
        if (!running.isEmpty()) {
            interrupted |= stop(running);
        }
        while (resources != null && !resources.isEmpty()) {
            failure = close(resources.pop(), failure);
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        if (failure != null) {
            throw failure;
        }
    }

    /** Ends the call when its outcome is settled, so that a further failure can only be logged. */
    public void finishQuietly() {
        try {
            finish();
        } catch (Exception e) {
            Log.error("A task or resource failed while its call was ending", e);
        }
    }

    /** Returns whether this thread was interrupted while it waited. */
    private static boolean stop(List<Fork<?>> running) {
        running.forEach(Fork::cancel);
        long end = System.nanoTime() + PATIENCE.toNanos();
        boolean interrupted = false;
        int joined = 0;
        while (joined < running.size()) {
            try {
                if (!running.get(joined).join(Duration.ofNanos(end - System.nanoTime()))) {
                    Log.warning("A forked task still runs " + PATIENCE.toSeconds()
                            + " s after its call ended. It must end when interrupted.");
                }
                joined++;
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        return interrupted;
    }

    private static @Nullable Exception close(AutoCloseable resource, @Nullable Exception earlier) {
        try {
            resource.close();
            return earlier;
        } catch (Throwable e) {
            if (earlier == null) {
                return e instanceof Exception plain ? plain : new CompletionException(e);
            }
            Log.error("A resource of a call failed to close", e);
            return earlier;
        }
    }
}
