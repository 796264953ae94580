package dev.weft.coercion;

import dev.weft.plugin.Coercer.Origin;
import dev.weft.schema.Absent;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The conversions of single values. */
final class Leaves {
    /** Three zeros after the point could be a thousand. */
    private static final Pattern WHOLE = Pattern.compile("[+-]?\\d+(\\.00?)?");

    private static final Pattern REAL = Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d{1,3})?");
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern DATE_TIME = Pattern.compile(
            "(\\d{4}-\\d\\d-\\d\\d)[Tt ](\\d\\d:\\d\\d)(:\\d\\d(?:\\.\\d{1,9})?)?([Zz]|[+-]\\d\\d(?::?\\d\\d)?)?");
    private static final int LONG_DIGITS = 18;

    private final int maxDigits;

    Leaves(int maxDigits) {
        this.maxDigits = maxDigits;
    }

    Step whole() {
        return (value, run) -> {
            BigDecimal number = parse(value, WHOLE);
            if (number != null) {
                return narrow(number);
            }
            return value instanceof Number given && given.doubleValue() == Math.rint(given.doubleValue())
                    ? value
                    : run.misfit(value);
        };
    }

    /** Converts text only if the nearest double or float is spelled with the same digits. */
    Step real(boolean single) {
        return (value, run) -> {
            BigDecimal number = parse(value, REAL);
            if (number != null) {
                Number nearest = single ? (Number) number.floatValue() : (Number) number.doubleValue();
                if (Double.isFinite(nearest.doubleValue())
                        && new BigDecimal(nearest.toString()).compareTo(number) == 0) {
                    return number.scale() == 0 && number.precision() < 16
                            ? narrow(number)
                            : (Object) number.doubleValue();
                }
            }
            return value instanceof Number ? value : run.misfit(value);
        };
    }

    /** A decimal travels as text, so this only brings it into a spelling that the codec reads. */
    Step decimal() {
        return (value, run) -> {
            BigDecimal number = parse(value, REAL);
            return number == null || number.toString().equals(value) ? value : number.toString();
        };
    }

    /** A bigint travels as text, so it is a whole JSON number that needs converting. */
    static Step bigint() {
        return (value, run) -> {
            if (value instanceof Number number) {
                BigDecimal exact = new BigDecimal(number.toString());
                BigInteger whole = exact.toBigInteger();
                return exact.compareTo(new BigDecimal(whole)) == 0 ? whole.toString() : run.misfit(value);
            }
            return value instanceof String text ? text.strip() : run.misfit(value);
        };
    }

    /** Converts text to the constant, a number or a boolean, that it spells, unless it is a constant itself. */
    Step oneOf(List<?> constants) {
        return (value, run) -> {
            if (constants.contains(value)) {
                return value;
            }
            BigDecimal number = parse(value instanceof Number given ? given.toString() : value, REAL);
            Boolean flag = flag(value);
            for (Object constant : constants) {
                if (constant instanceof Number known
                        && number != null
                        && new BigDecimal(known.toString()).compareTo(number) == 0) {
                    return value instanceof Number ? value : constant;
                }
            }
            return flag != null && constants.contains(flag) ? flag : run.misfit(value);
        };
    }

    static Step flag(Origin origin) {
        return new Step() {
            @Override
            public @Nullable Object apply(@Nullable Object value, Run run) {
                // A hidden "false" before a checkbox is how many templates make an unticked one visible.
                if (origin == Origin.FORM
                        && value instanceof List<?> both
                        && both.size() == 2
                        && Objects.equals(flag(both.getFirst()), false)
                        && Objects.equals(flag(both.getLast()), true)) {
                    return true;
                }
                Boolean flag = flag(value);
                return flag != null ? flag : value instanceof Boolean ? value : run.misfit(value);
            }

            @Override
            public Object omitted() {
                return origin == Origin.FORM ? (Object) false : Absent.VALUE;
            }
        };
    }

    /** A point in time is a date alone, which means midnight UTC, or has an offset. No time zone is guessed. */
    static Step dateTime(boolean zoned) {
        return (value, run) -> {
            if (!(value instanceof String given)) {
                return run.misfit(value);
            }
            String text = given.strip();
            Matcher parts = DATE_TIME.matcher(text);
            if (zoned && DATE.matcher(text).matches()) {
                text += "T00:00:00Z";
            } else if (parts.matches()) {
                text = parts.group(1)
                        + 'T'
                        + parts.group(2)
                        + Objects.requireNonNullElse(parts.group(3), ":00")
                        + offset(parts.group(4));
            }
            return text.equals(given) ? given : text;
        };
    }

    /** For types in whose spelling white space has no place. */
    static Step stripped() {
        return (value, run) -> value instanceof String text ? text.strip() : run.misfit(value);
    }

    private static String offset(@Nullable String given) {
        if (given == null) {
            return "";
        }
        return switch (given.length()) {
            case 3 -> given + ":00";
            case 5 -> given.substring(0, 3) + ':' + given.substring(3);
            default -> given;
        };
    }

    private static @Nullable Boolean flag(@Nullable Object value) {
        return switch (value instanceof String text ? text.strip().toLowerCase(Locale.ROOT) : "") {
            case "true", "on" -> true;
            case "false", "off" -> false;
            default -> null;
        };
    }

    private @Nullable BigDecimal parse(@Nullable Object value, Pattern spelling) {
        if (!(value instanceof String given)) {
            return null;
        }
        String text = given.strip();
        return text.length() <= maxDigits && spelling.matcher(text).matches() ? new BigDecimal(text) : null;
    }

    private static Object narrow(BigDecimal whole) {
        if (whole.precision() > LONG_DIGITS) {
            return whole;
        }
        long value = whole.longValue();
        return value == (int) value ? (Object) (int) value : (Object) value;
    }
}
