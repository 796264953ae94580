package dev.weft.schema;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A field of a partial update, where absent, {@code null} and a value mean three things: keep, clear and set. */
public sealed interface Patch<T> {

    /** Returns the patch that leaves the field alone. */
    static <T> Patch<T> keep() {
        return new Keep<>();
    }

    /** Returns the patch that sets the field to {@code null}. */
    static <T> Patch<T> clear() {
        return new Clear<>();
    }

    /** Returns the patch that sets the field to a value. */
    static <T> Patch<T> set(T value) {
        return new Value<>(value);
    }

    /** Returns what a field that now holds {@code current} holds after this patch. */
    default @Nullable T apply(@Nullable T current) {
        return switch (this) {
            case Keep<T> keep -> current;
            case Clear<T> clear -> null;
            case Value<T> value -> value.value();
        };
    }

    /** The field is absent. */
    record Keep<T>() implements Patch<T> {}

    /** The field is {@code null}. */
    record Clear<T>() implements Patch<T> {}

    /** The field has a value. */
    record Value<T>(T value) implements Patch<T> {
        /** Refuses {@code null}, which is {@link Patch#clear()}. */
        public Value {
            Objects.requireNonNull(value, "value is null; use Patch.clear()");
        }
    }
}
