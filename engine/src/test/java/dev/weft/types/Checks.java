package dev.weft.types;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.schema.Schema;
import dev.weft.schema.ShapeException;
import dev.weft.schema.ValidationException;
import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.function.Executable;

/** Assertions about schemas. JSON is written with ' in place of ", and an issue as "path: message (code)". */
final class Checks {
    private Checks() {}

    static String json(String text) {
        return text.replace('\'', '"');
    }

    static <T> String envelope(Schema<T> schema, T value) {
        return new String(Envelopes.write(schema, value), UTF_8);
    }

    static <T> T read(Schema<T> schema, String envelope) {
        return Envelopes.read(schema, json(envelope).getBytes(UTF_8));
    }

    /** Asserts the form of a value in plain JSON and in an envelope, and that it comes back from both. */
    static <T> void travels(Schema<T> schema, T value, String plain, String meta) {
        assertEquals(json(plain), schema.toJson(value));
        String envelope = json("{'json':" + plain + (meta.isEmpty() ? "" : ",'meta':" + meta) + "}");
        assertEquals(envelope, envelope(schema, value));
        assertEquals(comparable(value), comparable(schema.parseJson(json(plain))));
        assertEquals(comparable(value), comparable(read(schema, envelope)));
        assertEquals(comparable(value), comparable(schema.parse(value)));
    }

    static <T> void travels(Class<T> type, T value, String plain, String meta) {
        travels(Schemas.of(type), value, plain, meta);
    }

    static <T> void travels(Class<T> type, T value, String plain) {
        travels(type, value, plain, "");
    }

    static <T> T accepts(Class<T> type, String plain) {
        return Schemas.of(type).parseJson(json(plain));
    }

    static void refuses(Class<?> type, String plain, String... issues) {
        refuses(Schemas.of(type), plain, issues);
    }

    static void refuses(Schema<?> schema, String plain, String... issues) {
        refuses(() -> schema.parseJson(json(plain)), issues);
    }

    static <T> void cannotWrite(Class<T> type, T value, String... issues) {
        refuses(() -> Envelopes.write(Schemas.of(type), value), issues);
    }

    static void refuses(Executable action, String... issues) {
        assertEquals(
                List.of(issues),
                assertThrows(ValidationException.class, action).issues().stream()
                        .map(issue -> issue + " (" + issue.code() + ")")
                        .toList());
    }

    /** Asserts the start-up problems of a type, one a line. */
    static void problems(Class<?> type, String lines) {
        assertEquals(
                lines.strip(),
                String.join(
                        "\n",
                        assertThrows(ShapeException.class, () -> Schemas.of(type))
                                .problems()));
    }

    /** Returns a value in a form whose equality sees into arrays and patterns, and the order of sets and maps. */
    static Object comparable(Object value) {
        return switch (value) {
            case null -> null;
            case java.util.regex.Pattern pattern -> List.of(pattern.pattern(), pattern.flags());
            case Optional<?> optional -> optional.map(Checks::comparable);
            case Map<?, ?> map ->
                tagged("map", map.entrySet().stream().map(entry -> Arrays.asList(entry.getKey(), entry.getValue())));
            case Collection<?> items -> tagged(items instanceof Set ? "set" : "list", items.stream());
            case Record record ->
                tagged(
                        record.getClass(),
                        Stream.of(record.getClass().getRecordComponents()).map(part -> get(record, part)));
            default ->
                value.getClass().isArray()
                        ? tagged(
                                value.getClass(),
                                IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)))
                        : value;
        };
    }

    private static List<Object> tagged(Object kind, Stream<?> parts) {
        return List.of(kind, parts.map(Checks::comparable).toList());
    }

    private static Object get(Record record, RecordComponent component) {
        try {
            return component.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }
}
