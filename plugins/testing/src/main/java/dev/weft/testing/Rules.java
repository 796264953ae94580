package dev.weft.testing;

import static dev.weft.testing.Documents.list;

import dev.weft.schema.Constraint;
import dev.weft.schema.ScalarType;
import dev.weft.schema.Shape;
import dev.weft.types.Schemas;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells whether the type and the rules of a snapshot's node follow from those of another. */
final class Rules {
    /** In each chain, every value of a type is one of the types after it. */
    private static final List<List<String>> WIDENINGS = List.of(
            List.of("int8", "int16", "int32", "integer", "number"),
            List.of("int8", "int16", "float", "number"),
            List.of("bigint64", "bigint"));

    private static final Set<String> TEXTS =
            Set.of("char", "uuid", "local-date", "local-time", "local-date-time", "duration");

    private Rules() {}

    static boolean typeFits(Map<String, Object> writer, Map<String, Object> reader, boolean input) {
        String written = String.valueOf(writer.get("type"));
        String read = String.valueOf(reader.get("type"));
        return written.equals(read)
                || (read.equals("any") && !written.equals("stream"))
                // A client writes a decimal as a string or as a number.
                || (read.equals("string") && (TEXTS.contains(written) || (!input && written.equals("decimal"))))
                || (read.equals("decimal")
                        && input
                        && (isWhole(written) || written.equals("float") || written.equals("number"))
                        && !written.startsWith("big"))
                || WIDENINGS.stream()
                        .anyMatch(chain -> chain.contains(written) && chain.indexOf(written) < chain.indexOf(read))
                || (isWhole(written)
                        && isWhole(read)
                        && written.startsWith("big") == read.startsWith("big")
                        && range(read).stream().allMatch(rule -> follows(rule, writer)));
    }

    /** Returns the reader's rules that a value of the writer can break. */
    static List<String> unmet(Map<String, Object> writer, Map<String, Object> reader) {
        return list(reader.get("rules")).stream()
                .map(Object::toString)
                .filter(rule -> !follows(rule, writer))
                .toList();
    }

    private static boolean follows(String rule, Map<String, Object> writer) {
        String type = String.valueOf(writer.get("type"));
        if (writer.containsKey("values") && list(writer.get("values")).stream().allMatch(value -> meets(value, rule))) {
            return true;
        }
        return Stream.concat(list(writer.get("rules")).stream().map(Object::toString), range(type).stream())
                .anyMatch(known -> implies(known, rule, isWhole(type)));
    }

    private static boolean meets(@Nullable Object value, String rule) {
        if (value instanceof Number) {
            return implies(">= " + value, rule, false) || implies("<= " + value, rule, false);
        }
        if (!(value instanceof String text)) {
            return false;
        }
        if (rule.startsWith("pattern ")) {
            return Schemas.of(new Shape.Scalar(ScalarType.STRING, new Constraint.Matches(argument(rule))))
                    .isValid(text);
        }
        int length = text.codePointCount(0, text.length());
        return (rule.equals("not-blank") && !text.isBlank())
                || implies("min-size " + length, rule, false)
                || implies("max-size " + length, rule, false);
    }

    private static boolean implies(String known, String rule, boolean whole) {
        String word = known.split(" ", 2)[0];
        return known.equals(rule)
                || switch (word) {
                    case "past", "future" -> rule.equals(word + "-or-present");
                    case "email" -> implies("not-blank", rule, whole);
                    case "not-blank" -> rule.equals("min-size 1");
                    case "min-size" -> rule.startsWith(word) && number(known).compareTo(number(rule)) > 0;
                    case "max-size", "integer-digits", "fraction-digits" ->
                        rule.startsWith(word) && number(known).compareTo(number(rule)) < 0;
                    case ">", ">=" -> rule.startsWith(">") && isAbove(known, rule, BigDecimal.ONE, whole);
                    case "<", "<=" -> rule.startsWith("<") && isAbove(known, rule, BigDecimal.ONE.negate(), whole);
                    default -> false;
                };
    }

    /** Compares two lower bounds, or with a sign of -1 two upper ones. */
    private static boolean isAbove(String known, String rule, BigDecimal sign, boolean whole) {
        BigDecimal bound = number(known).multiply(sign);
        boolean inclusive = known.charAt(1) == '=';
        if (whole) {
            bound = inclusive
                    ? bound.setScale(0, RoundingMode.CEILING)
                    : bound.setScale(0, RoundingMode.FLOOR).add(BigDecimal.ONE);
        }
        int order = bound.compareTo(number(rule).multiply(sign));
        return order > 0 || (order == 0 && (rule.charAt(1) == '=' || !(inclusive || whole)));
    }

    private static boolean isWhole(String type) {
        return type.startsWith("int") || type.startsWith("bigint");
    }

    /** Returns the rules that a whole-number type has by itself. */
    private static List<String> range(String type) {
        return Stream.of(ScalarType.values())
                .filter(scalar -> SnapshotWriter.nameOf(scalar).equals(type)
                        && scalar.max().isPresent())
                .flatMap(scalar -> Stream.of(
                        ">= " + scalar.min().orElseThrow(), "<= " + scalar.max().orElseThrow()))
                .toList();
    }

    private static String argument(String rule) {
        return rule.substring(rule.indexOf(' ') + 1);
    }

    private static BigDecimal number(String rule) {
        return new BigDecimal(argument(rule));
    }
}
