package dev.weft;

import org.jspecify.annotations.Nullable;

/** Work that was started by {@link Call#fork}. */
public interface Task<T extends @Nullable Object> {
    /**
     * Waits for the result. An unchecked failure is thrown as it is, a checked one inside a
     * {@link java.util.concurrent.CompletionException}.
     *
     * @throws java.util.concurrent.CancellationException if the task or the call was cancelled
     */
    T await();

    /** Interrupts the task without failing the call. */
    void cancel();
}
