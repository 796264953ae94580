package dev.weft.stream;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Pushes events into a sink on the calling thread, and returns the stream's final value. */
@FunctionalInterface
interface Producer<T extends @Nullable Object> {
    @Nullable
    Object run(Consumer<Event<T>> sink) throws Exception;
}
