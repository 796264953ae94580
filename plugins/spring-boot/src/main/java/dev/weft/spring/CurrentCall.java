package dev.weft.spring;

import dev.weft.Call;
import java.util.Optional;

/**
 * A bean that gives other beans the call that their thread works for: in a service's method, in the generator of the stream
 * that it returns, and in tasks that the call forks.
 */
@FunctionalInterface
public interface CurrentCall {
    /** Returns the call, or nothing if this thread works for none. */
    Optional<Call<?, ?>> find();

    /**
     * Returns the call.
     *
     * @throws IllegalStateException if this thread works for none
     */
    default Call<?, ?> get() {
        return find().orElseThrow(
                        () -> new IllegalStateException(
                                "This thread works for no Weft call. Start tasks with call.fork, or use find() in code that also runs outside calls."));
    }
}
