package dev.weft;

import org.jspecify.annotations.Nullable;

/**
 * One call as a client makes it.
 *
 * @param procedure what is called
 * @param input the input, or {@link dev.weft.schema.Absent#VALUE} if the procedure has none
 * @param options headers, deadline and attributes
 */
public record Invocation(Signature procedure, @Nullable Object input, CallOptions options) {
    /** Returns this invocation with other options. */
    public Invocation withOptions(CallOptions options) {
        return new Invocation(procedure, input, options);
    }
}
