package dev.weft.stream;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An event stream that ends with a value of its own, as a JavaScript generator does with {@code return}. */
public final class ResultStream<T extends @Nullable Object, R extends @Nullable Object> extends EventStream<T> {
    /** Blocking code that emits the events of a stream and returns its result. */
    @FunctionalInterface
    public interface Generator<T extends @Nullable Object, R extends @Nullable Object> {
        /** Emits events. Returning ends the stream, and throwing fails it. */
        R generate(Emitter<T> out) throws Exception;
    }

    ResultStream(Lifecycle lifecycle, Producer<T> producer) {
        super(lifecycle, producer);
    }

    /**
     * Returns the value with which the stream ended.
     *
     * @throws IllegalStateException if it has not been read to a normal end
     */
    @SuppressWarnings({"unchecked", "NullAway"}) // The generator returned it as an R.
    public R result() {
        return (R) lifecycle.result();
    }

    @Override
    public <U extends @Nullable Object> ResultStream<U, R> map(Function<? super T, ? extends U> mapper) {
        return new ResultStream<>(lifecycle, super.<U>map(mapper).producer);
    }

    @Override
    public ResultStream<T, R> filter(Predicate<? super T> test) {
        return new ResultStream<>(lifecycle, super.filter(test).producer);
    }

    @Override
    public ResultStream<T, R> around(Consumer<Runnable> wrapper) {
        return new ResultStream<>(lifecycle, super.around(wrapper).producer);
    }

    @Override
    public ResultStream<T, R> onClose(AutoCloseable resource) {
        super.onClose(resource);
        return this;
    }

    EventStream<T> withoutResult() {
        return new EventStream<>(lifecycle, producer);
    }
}
