package dev.weft.internal.shape;

import dev.weft.schema.Absent;
import dev.weft.schema.Issue;
import dev.weft.schema.Shape;
import dev.weft.schema.ValidationException;
import jakarta.json.bind.Jsonb;
import jakarta.json.bind.JsonbBuilder;
import jakarta.json.bind.JsonbException;
import java.text.ParseException;
import java.time.DateTimeException;
import java.util.List;

/** Hands checked values to Yasson, which is started only when a class needs it. */
final class Yasson {

    private static final class Holder {
        static final Jsonb JSONB = JsonbBuilder.create();
    }

    private Yasson() {}

    /** Returns the shape of a class that has its own JSON-B serializer, whose form cannot be known. */
    static Shape opaque(Class<?> raw, Literals literals) {
        return new Shape.Mapped(
                new Shape.Any(),
                raw,
                value -> deserialize(value == null || value instanceof Absent ? missing() : literals.print(value), raw),
                BuiltIns.back(value -> literals.parse(write(value))));
    }

    /** Nothing has checked this value, so a deserializer that stumbles over it has met bad input. */
    private static Object deserialize(String json, Class<?> raw) {
        try {
            return read(json, raw);
        } catch (JsonbException | IllegalStateException | ClassCastException e) {
            throw new IllegalArgumentException("Is not in the form that its type expects", e);
        }
    }

    private static String missing() {
        throw new ValidationException(List.of(new Issue(List.of(), "required", "Is required")));
    }

    static String write(Object value) {
        return Holder.JSONB.toJson(value);
    }

    static Object read(String json, Class<?> raw) {
        try {
            return Holder.JSONB.fromJson(json, raw);
        } catch (JsonbException e) {
            // Yasson wraps what a setter or a creator throws, and its own messages name classes.
            for (Throwable cause = e.getCause(); cause != null; cause = cause.getCause()) {
                if (cause instanceof IllegalArgumentException || cause instanceof ValidationException) {
                    throw (RuntimeException) cause;
                }
                if (cause instanceof DateTimeException || cause instanceof ParseException) {
                    throw new IllegalArgumentException("Has a date or a number that is not in the declared format", e);
                }
            }
            throw e;
        }
    }
}
