package dev.weft.internal.codec;

import dev.weft.schema.Absent;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The reader and writer of one shape. Issues go to the source or sink, and work goes on so that all are found. */
abstract class Node {

    private final Class<?> javaType;
    private final String expected;

    /** Takes the class of the Java values, and the words for a value on the wire, such as "a string". */
    Node(Class<?> javaType, String expected) {
        this.javaType = javaType;
        this.expected = expected;
    }

    /** Makes a node with the same class and words as the one that it wraps. */
    Node(Node inner) {
        this(inner.javaType, inner.expected);
    }

    /** Consumes the source's current value. After an issue, the result means nothing. */
    abstract @Nullable Object read(Source in) throws IOException;

    /** Gives a Java value, which may be of any class, to the sink. */
    abstract void write(@Nullable Object value, Sink out);

    /** Checks a Java value, and returns it with the defaults and transforms that reading would have applied. */
    @Nullable
    Object check(@Nullable Object value, Sink out) {
        write(value, out);
        return value;
    }

    final Class<?> javaType() {
        return javaType;
    }

    final String expected() {
        return expected;
    }

    /** Consumes a value of an unexpected kind: one that is typed already is checked, and any other is an issue. */
    final @Nullable Object mismatch(Source in) throws IOException {
        return javaType.isInstance(in.held) ? Sink.check(this, in.held, in) : mismatch(in, "");
    }

    final @Nullable Object mismatch(Source in, String hint) throws IOException {
        if (in.token == Token.ABSENT) {
            return in.report("required", "Is required; expected " + expected);
        }
        in.report("invalid_type", "Expected " + expected + ", but got " + in.token.noun + hint);
        in.skip();
        return null;
    }

    /** Reports a Java value that this node cannot write. */
    final void wrongClass(@Nullable Object value, Sink out) {
        if (value instanceof Absent) {
            out.report("required", "Is required; expected " + expected);
        } else {
            String got = value == null ? "null" : value.getClass().getSimpleName();
            out.report("invalid_type", "Expected " + javaType.getSimpleName() + ", but got " + got);
        }
    }
}
