package dev.weft.internal.shape;

import static dev.weft.internal.shape.JsonSchemaWriter.list;
import static dev.weft.internal.shape.JsonSchemaWriter.object;
import static dev.weft.internal.shape.JsonSchemaWriter.with;

import dev.weft.schema.Constraint;
import dev.weft.schema.Direction;
import dev.weft.schema.ScalarType;
import dev.weft.schema.Shape;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The JSON Schema keywords of scalars and constraints. */
final class Keywords {

    static final String NATIVE = "x-native-type";

    private Keywords() {}

    static Map<String, Object> of(ScalarType type, Direction direction) {
        Map<String, Object> schema = object(
                "type",
                switch (type.wire()) {
                    case BOOLEAN -> "boolean";
                    case INTEGER -> "integer";
                    case NUMBER -> "number";
                    default ->
                        type == ScalarType.DECIMAL && direction == Direction.INPUT
                                ? list("string", "number")
                                : "string";
                });
        type.format().ifPresent(format -> schema.put("format", format));
        switch (type) {
            case BYTE, SHORT, INT, LONG -> {
                schema.put("minimum", number(BigDecimal.valueOf(type.min().orElseThrow())));
                schema.put("maximum", number(BigDecimal.valueOf(type.max().orElseThrow())));
            }
            case CHAR -> with(schema, "minLength", 1).put("maxLength", 1);
            case BIG_INTEGER, BIG_LONG -> schema.put("pattern", ScalarPatterns.BIGINT);
            case DECIMAL -> schema.put("pattern", ScalarPatterns.DECIMAL);
            case LOCAL_TIME -> schema.put("pattern", ScalarPatterns.LOCAL_TIME);
            case LOCAL_DATE_TIME -> schema.put("pattern", ScalarPatterns.LOCAL_DATE_TIME);
            case DURATION -> schema.put("pattern", ScalarPatterns.DURATION);
            case BYTES -> with(schema, "contentEncoding", "base64").put("pattern", ScalarPatterns.BASE64);
            case PATTERN -> schema.put("pattern", ScalarPatterns.REGEXP);
            default -> {}
        }
        return switch (type.wire()) {
            case BIGINT, DATE, URL, REGEXP ->
                with(schema, NATIVE, type.wire().name().toLowerCase(Locale.ROOT));
            default -> schema;
        };
    }

    static Map<String, Object> among(Map<String, Object> schema, Collection<?> values) {
        return with(
                schema,
                values.size() == 1 ? "const" : "enum",
                values.size() == 1 ? Objects.requireNonNull(values.iterator().next()) : new ArrayList<>(values));
    }

    /** States a constraint, as far as JSON Schema has words for it. */
    static void add(Map<String, Object> schema, Shape shape, Constraint constraint) {
        // A bigint is a string here, to which the standard keywords for numbers do not apply.
        String prefix = "string".equals(schema.get("type")) ? "x-" : "";
        switch (constraint) {
            case Constraint.Size size -> size(schema, shape, size);
            case Constraint.Min min ->
                bound(schema, prefix + (min.inclusive() ? "minimum" : "exclusiveMinimum"), min.value(), 1);
            case Constraint.Max max ->
                bound(schema, prefix + (max.inclusive() ? "maximum" : "exclusiveMaximum"), max.value(), -1);
            case Constraint.Digits digits -> {
                BigDecimal limit = BigDecimal.TEN.pow(digits.integer());
                bound(schema, prefix + "exclusiveMinimum", limit.negate(), 1);
                bound(schema, prefix + "exclusiveMaximum", limit, -1);
            }
            case Constraint.Matches matches -> pattern(schema, matches.regex());
            case Constraint.NotBlank notBlank -> {
                bound(schema, "minLength", BigDecimal.ONE, 1);
                pattern(schema, "\\S");
            }
            case Constraint.Email email -> schema.put("format", "email");
            case Constraint.Among among -> among(schema, among.values());
            case Constraint.Past past -> {}
            case Constraint.Future future -> {}
        }
    }

    private static void size(Map<String, Object> schema, Shape shape, Constraint.Size size) {
        if (shape instanceof Shape.Scalar scalar && scalar.type() == ScalarType.BYTES) {
            return;
        }
        String unit =
                shape instanceof Shape.Scalar ? "Length" : shape instanceof Shape.Dictionary ? "Properties" : "Items";
        if (size.min() > 0) {
            bound(schema, "min" + unit, BigDecimal.valueOf(size.min()), 1);
        }
        if (size.max() < Integer.MAX_VALUE) {
            bound(schema, "max" + unit, BigDecimal.valueOf(size.max()), -1);
        }
    }

    /** Sets a bound unless there is a tighter one; {@code tighter} is 1 if that means greater, and -1 if less. */
    private static void bound(Map<String, Object> schema, String keyword, BigDecimal value, int tighter) {
        Object current = schema.get(keyword);
        if (current == null || Integer.signum(value.compareTo(new BigDecimal(current.toString()))) == tighter) {
            schema.put(keyword, keyword.startsWith("x-") ? value.toPlainString() : number(value));
        }
    }

    private static void pattern(Map<String, Object> schema, String regex) {
        if (schema.putIfAbsent("pattern", regex) != null) {
            var all = new ArrayList<@Nullable Object>(
                    schema.get("allOf") instanceof List<?> earlier ? earlier : List.of());
            all.add(object("pattern", regex));
            schema.put("allOf", all);
        }
    }

    /** Returns a bound in a class that an untyped value can carry. */
    private static Object number(BigDecimal value) {
        double nearest = Math.clamp(value.doubleValue(), -Double.MAX_VALUE, Double.MAX_VALUE);
        if (nearest != Math.rint(nearest) || Math.abs(nearest) >= 0x1p53) {
            return nearest;
        }
        long whole = (long) nearest;
        return whole == (int) whole ? (Object) (int) whole : (Object) whole;
    }
}
