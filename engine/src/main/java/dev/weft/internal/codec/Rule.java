package dev.weft.internal.codec;

import dev.weft.internal.shape.JsPatterns;
import dev.weft.schema.Constraint;
import dev.weft.schema.ScalarType;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A compiled {@link Constraint}. */
record Rule(String code, String message, Predicate<Object> test) {

    private static final String LOCAL_SYMBOLS = "!#$%&'*+/=?^_`{|}~-";

    /** Compiles constraints. The rule of a size tests the size itself, of which {@code unit} is the word. */
    static Rule[] compile(Stream<Constraint> constraints, @Nullable ScalarType type, String unit) {
        return constraints
                .flatMap(constraint -> standard(constraint, type, unit).stream()
                        .map(rule -> new Rule(rule.code, constraint.message().orElse(rule.message), rule.test)))
                .toArray(Rule[]::new);
    }

    private static List<Rule> standard(Constraint constraint, @Nullable ScalarType type, String unit) {
        return switch (constraint) {
            case Constraint.Size size -> sizes(size.min(), size.max(), unit);
            case Constraint.Min min ->
                List.of(new Rule(
                        "too_small",
                        (min.inclusive() ? "Must be at least " : "Must be greater than ")
                                + min.value().toPlainString(),
                        compared(type, min.value(), sign -> sign > 0 || (sign == 0 && min.inclusive()))));
            case Constraint.Max max ->
                List.of(new Rule(
                        "too_big",
                        (max.inclusive() ? "Must be at most " : "Must be less than ")
                                + max.value().toPlainString(),
                        compared(type, max.value(), sign -> sign < 0 || (sign == 0 && max.inclusive()))));
            case Constraint.Digits digits ->
                List.of(new Rule(
                        "invalid_value",
                        "Must have at most " + count(digits.integer(), "digit") + " before the decimal point and "
                                + digits.fraction() + " after it",
                        value -> hasDigits(decimal(value), digits)));
            case Constraint.Matches matches ->
                List.of(new Rule(
                        "invalid_format", "Must match the pattern " + matches.regex(), matching(matches.regex())));
            case Constraint.Email email ->
                List.of(new Rule(
                        "invalid_format",
                        "Must be an e-mail address such as name@example.com, in ASCII and without spaces",
                        value -> isEmail((String) value)));
            case Constraint.NotBlank notBlank ->
                List.of(new Rule("too_small", "Must not be blank", value -> !JsPatterns.isBlank((String) value)));
            case Constraint.Among among ->
                List.of(new Rule(
                        "invalid_value",
                        "Must be "
                                + among.values().stream().map(String::valueOf).collect(Collectors.joining(" or ")),
                        value -> among.values().contains(value instanceof Number n ? n.longValue() : value)));
            case Constraint.Past past -> List.of(timed("too_big", -1, past.orPresent()));
            case Constraint.Future future -> List.of(timed("too_small", 1, future.orPresent()));
        };
    }

    private static List<Rule> sizes(int min, int max, String unit) {
        var rules = new ArrayList<Rule>();
        String exactly = "Must have exactly " + count(min, unit);
        if (min > 0) {
            String atLeast = min == 1 ? "Must not be empty" : "Must have at least " + count(min, unit);
            rules.add(new Rule("too_small", min == max ? exactly : atLeast, size -> (Integer) size >= min));
        }
        if (max < Integer.MAX_VALUE) {
            String atMost = "Must have at most " + count(max, unit);
            rules.add(new Rule("too_big", min == max ? exactly : atMost, size -> (Integer) size <= max));
        }
        return rules;
    }

    private static String count(int count, String unit) {
        return count + " " + unit + (count == 1 ? "" : "s");
    }

    private static Predicate<Object> matching(String regex) {
        Pattern pattern = JsPatterns.compile(regex);
        FlatPattern flat = FlatPattern.of(regex).orElse(null);
        return value -> (flat != null && flat.accepts((String) value))
                || pattern.matcher((String) value).find();
    }

    private static Predicate<Object> compared(@Nullable ScalarType type, BigDecimal bound, IntPredicate sign) {
        if (type == ScalarType.DOUBLE || type == ScalarType.FLOAT) {
            double limit = type == ScalarType.FLOAT ? bound.floatValue() : bound.doubleValue();
            // Adding zero turns -0.0 into 0.0, which Double.compare would keep apart.
            return value -> sign.test(Double.compare(((Number) value).doubleValue() + 0.0, limit));
        }
        return value -> sign.test(decimal(value).compareTo(bound));
    }

    private static BigDecimal decimal(Object value) {
        return Objects.requireNonNull(Numbers.exact((Number) value));
    }

    private static boolean hasDigits(BigDecimal value, Constraint.Digits digits) {
        return value.signum() == 0
                || (value.precision() - value.scale() <= digits.integer()
                        && Numbers.isWhole(value.scaleByPowerOfTen(digits.fraction())));
    }

    private static Rule timed(String code, int side, boolean orPresent) {
        String message = orPresent
                ? "Must not be in the " + (side < 0 ? "future" : "past")
                : "Must be in the " + (side < 0 ? "past" : "future");
        return new Rule(code, message, value -> {
            int sign = Integer.signum(compareWithNow(value));
            return sign == side || (sign == 0 && orPresent);
        });
    }

    private static int compareWithNow(Object value) {
        ZoneId zone = ZoneId.systemDefault();
        return switch (value) {
            case LocalDate date -> date.compareTo(LocalDate.now(zone));
            case LocalTime time -> time.compareTo(LocalTime.now(zone));
            case LocalDateTime time -> time.compareTo(LocalDateTime.now(zone));
            default -> StandIns.instant(value).compareTo(Instant.now());
        };
    }

    private static boolean isEmail(String text) {
        int at = text.indexOf('@');
        if (at < 1 || at > 64 || text.length() > 254 || text.indexOf('.', at) < 0) {
            return false;
        }
        char previous = '.';
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean afterBreak = previous == '.' || previous == '@';
            if (c == '.' || i == at) {
                if (afterBreak || (i > at && previous == '-')) {
                    return false;
                }
            } else if (!isAlphanumeric(c) && !(i < at ? LOCAL_SYMBOLS.indexOf(c) >= 0 : c == '-' && !afterBreak)) {
                return false;
            }
            previous = c;
        }
        return isAlphanumeric(previous);
    }

    private static boolean isAlphanumeric(char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
    }
}
