package dev.weft.coercion;

import dev.weft.schema.Absent;
import org.jspecify.annotations.Nullable;

/** The conversion of one place in a value. It returns the very same object if it changes nothing. */
@FunctionalInterface
interface Step {
    Step KEEP = (value, run) -> value;

    @Nullable
    Object apply(@Nullable Object value, Run run);

    /** Returns what it means when a URL or form says nothing of a required value, or absent if that means nothing. */
    default Object omitted() {
        return Absent.VALUE;
    }

    @SuppressWarnings("ReferenceEquality")
    static boolean changed(@Nullable Object before, @Nullable Object after) {
        return before != after;
    }
}
