package dev.weft.client;

import org.jspecify.annotations.Nullable;

/** The client of one procedure that was declared with the builder. */
public interface Caller<I extends @Nullable Object, O extends @Nullable Object> {
    /** Calls the procedure. Pass {@link dev.weft.schema.Absent#VALUE} if it has no input. */
    O call(I input);
}
