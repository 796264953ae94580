package dev.weft.schema;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Checks, reads and writes values of one {@link Shape}. Schemas come from the engine's {@code Schemas}; they are
 * immutable and can be shared between threads.
 *
 * {@snippet :
 * Schema<Planet> schema = Schemas.of(Planet.class);
 * Planet earth = schema.parse(Map.of("id", 3, "name", "Earth"));
 * }
 */
public interface Schema<T extends @Nullable Object> {

    /** Returns the shape, from which everything else here follows. */
    Shape shape();

    /**
     * Turns an untyped value (maps, lists, strings, numbers and so on) into a {@code T}, or checks one that is a
     * {@code T} already.
     *
     * @throws ValidationException with all issues, if the value does not fit
     */
    T parse(@Nullable Object value);

    /** Like {@link #parse}, but returns the issues instead of throwing them. */
    default Parsed<T> safeParse(@Nullable Object value) {
        try {
            return new Parsed.Valid<T>(parse(value));
        } catch (ValidationException e) {
            return new Parsed.Invalid<T>(e.issues());
        }
    }

    /** Tells whether {@link #parse} accepts the value. */
    default boolean isValid(@Nullable Object value) {
        return safeParse(value) instanceof Parsed.Valid<?>;
    }

    /**
     * Reads plain JSON, as REST carries it. An empty string is an absent value.
     *
     * @throws ValidationException if the value does not fit; text that is not JSON is one issue coded {@code malformed}
     */
    T parseJson(String json);

    /**
     * Checks a value and writes it as plain JSON, as REST carries it. An absent value is an empty string.
     *
     * @throws ValidationException if the value does not fit, or holds a file
     */
    String toJson(T value);

    /** Returns a schema that also reports {@code message} for an otherwise valid value that fails {@code test}. */
    default Schema<T> refine(String message, Predicate<? super T> test) {
        List<Issue> issues = List.of(Issue.of(message));
        return refine(value -> test.test(value) ? List.of() : issues);
    }

    /**
     * Returns a schema that also reports the issues that {@code check} finds in an otherwise valid value, or throws as
     * an {@link IllegalArgumentException} or a {@link ValidationException}.
     */
    Schema<T> refine(Function<? super T, List<Issue>> check);

    /**
     * Returns a schema that passes each valid value that it reads through {@code read}, whose
     * {@link IllegalArgumentException} is an issue. Writing does not call the function, so it needs a value of the
     * original type; give the way back to write an {@code R}.
     */
    <R extends @Nullable Object> Schema<R> transform(Function<? super T, ? extends R> read);

    /** Returns a schema of another Java type with the same form on the wire, given the conversion each way. */
    <R> Schema<R> transform(
            Class<R> type, Function<? super T, ? extends R> read, Function<? super R, ? extends T> write);

    /**
     * Returns a schema that passes each valid value through a tag. A check runs wherever a {@linkplain #refine
     * refinement} does, and a transform where a {@linkplain #transform(Function) transform} does.
     */
    default Schema<T> tag(Tag<T> tag) {
        return tag.addTo(this);
    }

    /**
     * Returns what holds for an input at a path of keys and indexes, such as whether it is required.
     *
     * @throws IllegalArgumentException if there is no such path; see {@link FieldInfo#at}
     */
    default FieldInfo at(Object... path) {
        return FieldInfo.of(shape()).at(path);
    }

    /** Returns a JSON Schema 2020-12 document of the plain JSON form, as maps and lists that the caller may change. */
    Map<String, Object> jsonSchema(Direction direction);
}
