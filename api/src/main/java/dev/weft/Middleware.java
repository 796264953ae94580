package dev.weft;

import dev.weft.http.Attributes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Code around the rest of a call. It can refuse the call, answer by itself, or change the output.
 *
 * <pre>{@code
 * Middleware<Object, Object> timing = (call, next) -> {
 *     long start = System.nanoTime();
 *     try { return next.proceed(); } finally { record(call.procedure().name(), System.nanoTime() - start); }
 * };
 * }</pre>
 *
 * <p>An instance that stands in a chain twice runs once, at its first place. What it returns is validated as the
 * procedure's output. For a stream, the output is an {@link dev.weft.stream.EventStream} whose events flow after it has returned.
 *
 * @param <C> the context that it needs
 * @param <I> the input that it needs; {@code Object} for any or none
 */
@FunctionalInterface
public interface Middleware<C, I extends @Nullable Object> {
    /** The rest of the chain. */
    @FunctionalInterface
    interface Next {
        /** Runs the rest of the chain and returns its output. It may be called again, to retry. */
        @Nullable
        Object proceed() throws Exception;
    }

    /** Returns the output of the call, usually that of {@code next}. */
    @Nullable
    Object handle(Call<C, I> call, Next next) throws Exception;

    /** Returns the metadata that this middleware adds to each procedure that uses it. The default is none. */
    default Attributes meta() {
        return Attributes.empty();
    }

    /** Returns the errors that this middleware declares for each procedure that uses it. The default is none. */
    default List<Class<? extends RpcException>> errors() {
        return List.of();
    }

    /** Returns a middleware that does the same and adds metadata, such as a security requirement. */
    default Middleware<C, I> withMeta(Object value) {
        return new DescribedMiddleware<>(this, meta().with(value), errors());
    }

    /** Returns a middleware that does the same and declares an error. */
    default Middleware<C, I> withError(Class<? extends RpcException> error) {
        List<Class<? extends RpcException>> all = new ArrayList<>(errors());
        all.add(error);
        return new DescribedMiddleware<>(this, meta(), List.copyOf(all));
    }

    /** Returns a middleware that runs a hook before the rest of the chain. */
    static <C, I extends @Nullable Object> Middleware<C, I> onStart(Consumer<Call<C, I>> hook) {
        return (call, next) -> {
            hook.accept(call);
            return next.proceed();
        };
    }

    /** Returns a middleware that shows a hook the output of the rest of the chain. */
    static <C, I extends @Nullable Object> Middleware<C, I> onSuccess(BiConsumer<Call<C, I>, @Nullable Object> hook) {
        return (call, next) -> {
            Object output = next.proceed();
            hook.accept(call, output);
            return output;
        };
    }

    /** Returns a middleware that shows a hook what the rest of the chain throws, and throws it on. */
    static <C, I extends @Nullable Object> Middleware<C, I> onError(BiConsumer<Call<C, I>, Exception> hook) {
        return (call, next) -> {
            try {
                return next.proceed();
            } catch (Exception e) {
                hook.accept(call, e);
                throw e;
            }
        };
    }

    /** Returns a middleware that runs a hook after the rest of the chain, however that ends. */
    static <C, I extends @Nullable Object> Middleware<C, I> onFinish(Consumer<Call<C, I>> hook) {
        return (call, next) -> {
            try {
                return next.proceed();
            } finally {
                hook.accept(call);
            }
        };
    }

    /**
     * Returns a middleware that turns one kind of exception into an error for the caller. Applied to
     * {@link InvalidInputException} before the input, it sets the status and body of a validation failure.
     */
    static <E extends Exception> Middleware<Object, @Nullable Object> mapError(
            Class<E> type, Function<? super E, ? extends RpcException> mapper) {
        return (call, next) -> {
            try {
                return next.proceed();
            } catch (Exception e) {
                if (type.isInstance(e)) {
                    throw mapper.apply(type.cast(e));
                }
                throw e;
            }
        };
    }
}
