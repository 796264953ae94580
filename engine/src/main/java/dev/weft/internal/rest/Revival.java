package dev.weft.internal.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.http.Limits;
import dev.weft.schema.Absent;
import dev.weft.schema.Direction;
import dev.weft.schema.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Undoes what a form or a header does to an output: numbers and booleans become text, and what is null or empty vanishes. */
final class Revival {
    private static final Pattern LITERAL = Pattern.compile("true|false|-?(0|[1-9]\\d*)(\\.\\d+)?([eE][+-]?\\d+)?");

    private Revival() {}

    static @Nullable Object of(@Nullable Object value, Shape shape, Limits limits) {
        if (value instanceof Absent && shape.allowsAbsent(Direction.OUTPUT)) {
            return value;
        }
        if (value instanceof Absent && shape.allowsNull()) {
            return null;
        }
        return switch (shape.unwrap()) {
            case Shape.Scalar scalar ->
                switch (scalar.type().wire()) {
                    case BOOLEAN, INTEGER, NUMBER ->
                        value instanceof String text && LITERAL.matcher(text).matches()
                                ? RestDialect.PLAIN.readExact(text.getBytes(UTF_8), limits)
                                : value;
                    default -> value;
                };
            case Shape.ListOf list -> items(value, item -> of(item, list.item(), limits));
            case Shape.SetOf set -> items(value, item -> of(item, set.item(), limits));
            case Shape.MapOf map ->
                items(value, pair -> {
                    List<?> both = items(pair, item -> item);
                    return Arrays.<@Nullable Object>asList(
                            of(both.isEmpty() ? Absent.VALUE : both.getFirst(), map.key(), limits),
                            of(both.size() < 2 ? Absent.VALUE : both.get(1), map.value(), limits));
                });
            case Shape.Dictionary dictionary -> {
                Map<String, @Nullable Object> entries = entries(value);
                entries.replaceAll((key, entry) -> of(entry, dictionary.value(), limits));
                yield entries;
            }
            case Shape.Struct struct -> {
                Map<String, @Nullable Object> fields = entries(value);
                for (Shape.Field field : struct.fields()) {
                    fields.put(
                            field.name(), of(fields.getOrDefault(field.name(), Absent.VALUE), field.shape(), limits));
                }
                yield fields;
            }
            case Shape.Union union
            when value instanceof Map<?, ?> map -> {
                Shape variant = union.variants().get(String.valueOf(map.get(union.discriminator())));
                yield variant == null ? value : of(value, variant, limits);
            }
            default -> value;
        };
    }

    private static List<?> items(@Nullable Object value, UnaryOperator<@Nullable Object> revive) {
        List<?> given = value instanceof List<?> list
                ? list
                : value instanceof Absent ? List.of() : Collections.<@Nullable Object>singletonList(value);
        List<@Nullable Object> items = new ArrayList<>();
        given.forEach(item -> items.add(revive.apply(item)));
        return items;
    }

    /** Keys that are all small numbers have been read as indexes. */
    private static Map<String, @Nullable Object> entries(@Nullable Object value) {
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, entry) -> entries.put(String.valueOf(key), entry));
        } else if (value instanceof List<?> list) {
            for (int i = 0; i < list.size(); i++) {
                if (!(list.get(i) instanceof Absent)) {
                    entries.put(Integer.toString(i), list.get(i));
                }
            }
        } else if (!(value instanceof Absent)) {
            throw RestDialect.invalid("Expected an object, but got a single value");
        }
        return entries;
    }
}
