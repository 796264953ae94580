package dev.weft.typescript;

import dev.weft.schema.Constraint;
import dev.weft.schema.Direction;
import dev.weft.schema.ScalarType;
import dev.weft.schema.Schema;
import dev.weft.schema.Shape;
import dev.weft.types.Schemas;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URI;
import java.util.List;
import java.util.UUID;

/** Translates scalars and constraints. A schema accepts whatever the server accepts, and as little else as it can. */
final class Checks {
    private final Declarations declarations;

    Checks(Declarations declarations) {
        this.declarations = declarations;
    }

    Code scalar(Shape.Scalar scalar) {
        for (Constraint constraint : scalar.constraints()) {
            if (constraint instanceof Constraint.Among among) {
                Schema<?> server = Schemas.of(scalar);
                return Code.literals(
                        among.values().stream()
                                .filter(server::isValid)
                                .map(String::valueOf)
                                .toList(),
                        message(among));
            }
        }
        Code code = unconstrained(scalar.type());
        for (Constraint constraint : scalar.constraints()) {
            code = code.then(check(scalar.type(), constraint));
        }
        return code;
    }

    /** Returns the checks of something whose schema has {@code min} and {@code max}. */
    static String sizes(List<Constraint> constraints) {
        var calls = new StringBuilder();
        for (Constraint constraint : constraints) {
            if (constraint instanceof Constraint.Size size) {
                calls.append(size.min() > 0 ? ".min(" + size.min() + message(size) + ")" : "");
                calls.append(size.max() < Integer.MAX_VALUE ? ".max(" + size.max() + message(size) + ")" : "");
            }
        }
        return calls.toString();
    }

    /** Returns the checks of a dictionary. */
    static String keyCounts(List<Constraint> constraints) {
        var calls = new StringBuilder();
        for (Constraint constraint : constraints) {
            if (constraint instanceof Constraint.Size size) {
                calls.append(counted(size, "Object.keys(value).length", "item"));
            }
        }
        return calls.toString();
    }

    private Code unconstrained(ScalarType type) {
        String schema = switch (type) {
            case BOOLEAN -> "z.boolean()";
            case STRING -> "z.string()";
            case CHAR -> "z.string().regex(/^[\\s\\S]$/, 'Expected exactly one character')";
            case BYTE, SHORT ->
                "z.int().min(" + type.min().orElseThrow() + ").max("
                        + type.max().orElseThrow() + ")";
            case INT -> "z.int32()";
            case LONG -> "z.int()";
            case FLOAT -> "z.float32()";
            case DOUBLE -> "z.number()";
            case BIG_INTEGER -> "z.bigint()";
            case BIG_LONG -> "z.int64()";
            case DECIMAL -> declarations.use(Helper.DECIMAL);
            case UUID -> "z.guid()";
            case LOCAL_DATE -> "z.iso.date()";
            case LOCAL_TIME -> "z.string()" + spelling(type, "a time such as 09:30:00");
            case LOCAL_DATE_TIME ->
                "z.iso.datetime({ local: true, abort: true })"
                        + spelling(type, "a date and time such as 2024-03-12T09:30:00");
            case DURATION -> "z.string()" + spelling(type, "a duration such as PT1H30M");
            case BYTES -> declarations.use(Helper.BASE64);
            case INSTANT, OFFSET_DATE_TIME, ZONED_DATE_TIME, DATE -> "z.date()";
            case URI -> declarations.use(Helper.URL);
            case PATTERN -> declarations.use(Helper.REGEXP);
        };
        String seen = switch (type.wire()) {
            case BOOLEAN -> "boolean";
            case STRING -> "string";
            case INTEGER, NUMBER -> "number";
            case BIGINT -> "bigint";
            case DATE -> declarations.global("Date");
            case URL -> declarations.global("URL");
            case REGEXP -> declarations.global("RegExp");
        };
        return new Code(schema, type == ScalarType.DECIMAL ? "string | number" : seen, seen);
    }

    /** Returns a check of the pattern that the server demands and states in its JSON Schema. */
    private static String spelling(ScalarType type, String expected) {
        Object pattern =
                Schemas.of(new Shape.Scalar(type)).jsonSchema(Direction.INPUT).get("pattern");
        return ".regex(" + Syntax.regex(String.valueOf(pattern)) + ", 'Expected " + expected + "')";
    }

    private String check(ScalarType type, Constraint constraint) {
        return switch (constraint) {
            case Constraint.Size size
            when type == ScalarType.BYTES -> counted(size, declarations.use(Helper.BYTE_COUNT) + "(value)", "byte");
            case Constraint.Size size -> sizes(List.of(size));
            case Constraint.Min min -> bound(type, min, min.value(), true, min.inclusive());
            case Constraint.Max max -> bound(type, max, max.value(), false, max.inclusive());
            case Constraint.Digits digits ->
                refine(
                        "%s(value, %s, %s)"
                                .formatted(declarations.use(Helper.HAS_DIGITS), digits.integer(), digits.fraction()),
                        digits,
                        "Must have at most " + count(digits.integer(), "digit") + " before the decimal point and "
                                + digits.fraction() + " after it");
            case Constraint.Matches matches -> ".regex(" + Syntax.regex(matches.regex()) + message(matches) + ")";
            case Constraint.Email email ->
                ".regex(" + declarations.use(Helper.EMAIL) + message(email, "Must be an e-mail address") + ")";
            case Constraint.NotBlank notBlank -> ".regex(/\\S/" + message(notBlank, "Must not be blank") + ")";
            case Constraint.Past past -> timed(type, past, true, past.orPresent());
            case Constraint.Future future -> timed(type, future, false, future.orPresent());
            case Constraint.Among among -> "";
        };
    }

    private String bound(ScalarType type, Constraint constraint, BigDecimal value, boolean lower, boolean inclusive) {
        if (type == ScalarType.DECIMAL) {
            String words = inclusive ? (lower ? "at least " : "at most ") : lower ? "greater than " : "less than ";
            return refine(
                    declarations.use(Helper.COMPARE) + "(value, '" + value + "')" + operator(lower, inclusive) + "0",
                    constraint,
                    "Must be " + words + value.toPlainString());
        }
        String limit = value.toString();
        boolean closed = inclusive;
        if (type.wire() == ScalarType.Wire.BIGINT) {
            BigDecimal whole = value.setScale(0, lower ? RoundingMode.CEILING : RoundingMode.FLOOR);
            limit = whole.toPlainString() + "n";
            closed = inclusive || whole.compareTo(value) != 0;
        }
        String method = closed ? (lower ? ".min(" : ".max(") : lower ? ".gt(" : ".lt(";
        return method + limit + message(constraint) + ")";
    }

    /** A value without a zone passes if it would pass in any zone, since the server's is not known. */
    private String timed(ScalarType type, Constraint constraint, boolean past, boolean orPresent) {
        if (type == ScalarType.LOCAL_TIME) {
            return "";
        }
        String operator = operator(!past, orPresent);
        String test = type.wire() == ScalarType.Wire.DATE
                ? "value.getTime()" + operator + "Date.now()"
                : "value" + operator + declarations.use(Helper.CLOCK) + (past ? "(14)" : "(-12)")
                        + (type == ScalarType.LOCAL_DATE ? ".slice(0, 10)" : "");
        return refine(
                test,
                constraint,
                orPresent
                        ? "Must not be in the " + (past ? "future" : "past")
                        : "Must be in the " + (past ? "past" : "future"));
    }

    private static String counted(Constraint.Size size, String length, String unit) {
        String least = refine(length + " >= " + size.min(), size, "Must have at least " + count(size.min(), unit));
        String most = refine(length + " <= " + size.max(), size, "Must have at most " + count(size.max(), unit));
        return (size.min() > 0 ? least : "") + (size.max() < Integer.MAX_VALUE ? most : "");
    }

    private static String operator(boolean greater, boolean orEqual) {
        return (greater ? " >" : " <") + (orEqual ? "= " : " ");
    }

    private static String count(int count, String unit) {
        return count + " " + unit + (count == 1 ? "" : "s");
    }

    private static String refine(String test, Constraint constraint, String standardMessage) {
        return ".refine(value => " + test + message(constraint, standardMessage) + ")";
    }

    /** Returns the argument that replaces Zod's own message, if the constraint has one. */
    private static String message(Constraint constraint) {
        return constraint.message().map(text -> ", " + Syntax.string(text)).orElse("");
    }

    private static String message(Constraint constraint, String standard) {
        return ", " + Syntax.string(constraint.message().orElse(standard));
    }
}
