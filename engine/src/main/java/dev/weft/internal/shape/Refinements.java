package dev.weft.internal.shape;

import dev.weft.schema.Absent;
import dev.weft.schema.Constraint;
import dev.weft.schema.Issue;
import dev.weft.schema.Shape;
import java.time.MonthDay;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The standard constraints that no {@link Constraint} can state, as checks of the Java value. */
final class Refinements {
    private static final Set<Class<?>> PARTIAL_TIMES =
            Set.of(Year.class, YearMonth.class, MonthDay.class, OffsetTime.class);

    private Refinements() {}

    /** Returns an untyped value that must be there. */
    static Shape notNull(Shape any, Optional<String> message) {
        return refined(
                any,
                "required",
                message.orElse("Is required, and must not be null"),
                value -> value != null && !(value instanceof Absent));
    }

    /** Returns a value that can only be {@code null}. */
    static Shape onlyNull(Shape nullable, Optional<String> message) {
        return refined(
                nullable,
                "invalid_value",
                message.orElse("Must be null or left out"),
                value -> value == null || value instanceof Absent);
    }

    /** Returns a year, month, day or time of day that must be in the past or the future, if that is what was asked. */
    static Optional<Shape> timed(Shape shape, Class<?> raw, Constraint constraint) {
        boolean past = constraint instanceof Constraint.Past;
        if (!PARTIAL_TIMES.contains(raw) || !(past || constraint instanceof Constraint.Future)) {
            return Optional.empty();
        }
        boolean orPresent = constraint instanceof Constraint.Past rule
                ? rule.orPresent()
                : ((Constraint.Future) constraint).orPresent();
        String standard = orPresent
                ? "Must not be in the " + (past ? "future" : "past")
                : "Must be in the " + (past ? "past" : "future");
        return Optional.of(refined(
                shape, past ? "too_big" : "too_small", constraint.message().orElse(standard), value -> {
                    int sign = compareWithNow(Objects.requireNonNull(value));
                    return sign == 0 ? orPresent : past == (sign < 0);
                }));
    }

    private static int compareWithNow(Object value) {
        ZoneId zone = ZoneId.systemDefault();
        return switch (value) {
            case Year year -> year.compareTo(Year.now(zone));
            case YearMonth month -> month.compareTo(YearMonth.now(zone));
            case MonthDay day -> day.compareTo(MonthDay.now(zone));
            default -> ((OffsetTime) value).compareTo(OffsetTime.now(zone));
        };
    }

    private static Shape refined(Shape shape, String code, String message, Predicate<@Nullable Object> test) {
        List<Issue> issues = List.of(new Issue(List.of(), code, message));
        return new Shape.Refined(shape, value -> test.test(value) ? List.of() : issues);
    }
}
