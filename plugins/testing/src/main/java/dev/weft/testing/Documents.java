package dev.weft.testing;

import dev.weft.schema.Constraint;
import dev.weft.schema.JsonPointer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads JSON Schema documents that are maps and lists. */
final class Documents {
    private Documents() {}

    /** Returns a value as an object; anything else is an empty one. */
    @SuppressWarnings("unchecked") // The keys of JSON are strings.
    static Map<String, Object> object(@Nullable Object value) {
        return value instanceof Map<?, ?> map ? (Map<String, Object>) map : Map.of();
    }

    /** Returns a value as a list, of itself alone if it is none. */
    @SuppressWarnings("unchecked") // The list is only read.
    static List<Object> list(@Nullable Object value) {
        return value instanceof List<?> list ? (List<Object>) list : value == null ? List.of() : List.of(value);
    }

    /** Returns what a reference such as {@code #/$defs/item} points to, or null if it is no pointer into the document. */
    static @Nullable Object resolve(Map<String, Object> document, String reference) {
        return JsonPointer.parse(reference)
                .flatMap(pointer -> pointer.find(document))
                .orElse(null);
    }

    /** Returns those keywords of a schema that a {@link Constraint} can state, for a value of one JSON type. */
    static List<Constraint> constraints(Map<String, Object> schema, String type) {
        var constraints = new ArrayList<Constraint>();
        if (type.equals("integer") || type.equals("number")) {
            number(schema, "minimum").ifPresent(bound -> constraints.add(new Constraint.Min(bound, true)));
            number(schema, "exclusiveMinimum").ifPresent(bound -> constraints.add(new Constraint.Min(bound, false)));
            number(schema, "maximum").ifPresent(bound -> constraints.add(new Constraint.Max(bound, true)));
            number(schema, "exclusiveMaximum").ifPresent(bound -> constraints.add(new Constraint.Max(bound, false)));
        } else {
            String unit = type.equals("string") ? "Length" : type.equals("array") ? "Items" : "Properties";
            constraints.add(new Constraint.Size(
                    count(schema, "min" + unit, 0), count(schema, "max" + unit, Integer.MAX_VALUE)));
        }
        if (type.equals("string") && schema.get("pattern") instanceof String pattern) {
            constraints.add(new Constraint.Matches(pattern));
        }
        return constraints;
    }

    static Optional<BigDecimal> number(Map<String, Object> schema, String keyword) {
        return schema.get(keyword) instanceof Number number
                ? Optional.of(new BigDecimal(number.toString()))
                : Optional.empty();
    }

    static int count(Map<String, Object> schema, String keyword, int otherwise) {
        return schema.get(keyword) instanceof Number number ? (int) number.doubleValue() : otherwise;
    }
}
