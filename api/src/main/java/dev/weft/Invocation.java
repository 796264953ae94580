package dev.weft;

import org.jspecify.annotations.Nullable;

/** One call as a client makes it. */
public final class Invocation {
    private final Signature procedure;
    private final @Nullable Object input;
    private final CallOptions options;

    /** Makes a call of a procedure, for {@link Link#call}. */
    public Invocation(Signature procedure, @Nullable Object input, CallOptions options) {
        this.procedure = procedure;
        this.input = input;
        this.options = options;
    }

    /** Returns what is called. */
    public Signature procedure() {
        return procedure;
    }

    /** Returns the input, or {@link dev.weft.schema.Absent#VALUE} if the procedure has none. */
    public @Nullable Object input() {
        return input;
    }

    /** Returns headers, deadline and attributes. */
    public CallOptions options() {
        return options;
    }

    /** Returns this invocation with other options. */
    public Invocation withOptions(CallOptions options) {
        return new Invocation(procedure, input, options);
    }

    @Override
    public String toString() {
        return procedure.name();
    }
}
