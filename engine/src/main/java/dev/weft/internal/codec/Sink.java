package dev.weft.internal.codec;

import dev.weft.http.Limits;
import dev.weft.schema.Blob;
import dev.weft.schema.ValidationException;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Takes a value piece by piece. This class keeps only the place and the issues, which is all that a check needs. */
class Sink extends Cursor {

    private static final int MAX_DEPTH = 512;
    private static final int MAX_ISSUES = Limits.defaults().issues();

    /** Whether constraints and refinements are checked. */
    final boolean validate;

    Sink(boolean validate) {
        super(MAX_ISSUES);
        this.validate = validate;
    }

    /** Checks a typed value that {@code at} has come upon, and reports its issues there. */
    static @Nullable Object check(Node node, @Nullable Object value, Cursor at) {
        var sink = new Sink(true);
        try {
            Object checked = node.check(value, sink);
            sink.throwIssues();
            return checked;
        } catch (ValidationException e) {
            return at.refused(e);
        }
    }

    private void open() {
        if (depth >= MAX_DEPTH) {
            depth = 1;
            report("too_big", "Is nested deeper than " + MAX_DEPTH + " levels; it may contain itself");
            throwIssues();
        }
        push();
    }

    void beginObject() {
        open();
    }

    void key(Key key) {
        atKey(key);
    }

    void key(String key) {
        atKey(key);
    }

    void endObject() {
        pop();
    }

    void beginArray() {
        open();
    }

    void item() {
        atNextIndex();
    }

    /** Ends an array that is a {@link Token#ARRAY}, or stands for a {@link Token#SET} or a {@link Token#MAP}. */
    void endArray(Token kind) {
        pop();
    }

    /** Takes back the key that was just given, if there was one. */
    void absent() {}

    void nullValue() {}

    void bool(boolean value) {}

    void string(String value) {}

    void whole(long value) {}

    /** Takes a finite {@link Double} or a {@link BigDecimal}. */
    void number(Number value) {}

    /** Takes an instant in JavaScript's range. */
    void date(Instant value) {}

    /** Takes a native value in its untyped form, with its stand-in. */
    void special(Token kind, Object value, @Nullable String standIn) {}

    void file(Blob value) {}

    /** Writes a value of a custom type, whose stand-in {@code node} makes. */
    void custom(int tag, Node node, @Nullable Object value) {
        node.write(value, this);
    }
}
