package dev.weft.stream;

import org.jspecify.annotations.Nullable;

/**
 * Where a generator sends its events. Each method blocks until the reader has taken the event, and throws
 * {@link java.util.concurrent.CancellationException} once the reader is gone. Several threads may emit.
 */
public interface Emitter<T extends @Nullable Object> {
    /** Sends a value with its metadata. */
    void emitEvent(Event<T> event);

    /** Sends a value. */
    default void emit(T value) {
        emitEvent(Event.of(value));
    }

    /** Sends a value with the id from which a client can resume. */
    default void emit(T value, String id) {
        emitEvent(Event.<T>of(value).withId(id));
    }
}
