package dev.weft.internal.call;

import dev.weft.Call;
import dev.weft.Middleware;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One link of a procedure's chain, with its types erased. */
public sealed interface Step {
    /** User code that makes a value from the call. */
    @FunctionalInterface
    interface Body {
        @Nullable
        Object apply(Call<Object, @Nullable Object> call) throws Exception;
    }

    /** Wraps the rest of the chain. */
    record Use(Middleware<Object, @Nullable Object> middleware) implements Step {}

    /** Replaces the context. */
    record Provide(Body provider) implements Step {}

    /** Reads and validates the input. */
    record ReadInput() implements Step {}

    @SuppressWarnings("unchecked") // The builder's types guarantee what the middleware will be given.
    static Step use(Middleware<?, ?> middleware) {
        return new Use((Middleware<Object, @Nullable Object>) Objects.requireNonNull(middleware, "middleware"));
    }
}
