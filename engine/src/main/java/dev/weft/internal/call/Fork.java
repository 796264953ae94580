package dev.weft.internal.call;

import dev.weft.Task;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A task of a scope, on a virtual thread of its own. */
final class Fork<T extends @Nullable Object> implements Task<T> {
    private final CompletableFuture<T> outcome = new CompletableFuture<>();
    private final Scope scope;
    private final Thread thread;
    private volatile boolean cancelled;

    Fork(Scope scope, Callable<T> work, UnaryOperator<Runnable> wrapper) {
        this.scope = scope;
        Runnable wrapped = wrapper.apply(() -> {
            try {
                outcome.complete(work.call());
            } catch (Throwable e) {
                fail(e);
            }
        });
        this.thread = Thread.ofVirtual().name("weft-task").unstarted(() -> {
            try {
                wrapped.run();
            } catch (RuntimeException | Error e) {
                fail(e);
            } finally {
                scope.taskEnded(this, null);
            }
        });
    }

    void start() {
        thread.start();
    }

    boolean join(Duration patience) throws InterruptedException {
        return thread.equals(Thread.currentThread()) || thread.join(patience);
    }

    private void fail(Throwable failure) {
        if (cancelled) {
            outcome.cancel(false);
            return;
        }
        // The scope hears first, so that the outcome is the same whether or not somebody awaits the task.
        boolean plain = failure instanceof Exception && !(failure instanceof InterruptedException);
        scope.taskEnded(this, plain ? (Exception) failure : new CompletionException(failure));
        outcome.completeExceptionally(failure);
    }

    @Override
    public T await() {
        try {
            return outcome.get();
        } catch (InterruptedException e) {
            throw Failures.unchecked(e);
        } catch (ExecutionException e) {
            throw Failures.unchecked(Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    @Override
    public void cancel() {
        if (!cancelled) {
            cancelled = true;
            scope.interrupt(thread);
        }
    }
}
