package dev.weft.internal.shape;

import dev.weft.schema.Absent;
import dev.weft.schema.BigInt;
import dev.weft.schema.Blob;
import dev.weft.schema.Issue;
import dev.weft.schema.Patch;
import dev.weft.schema.ScalarType;
import dev.weft.schema.Shape;
import dev.weft.schema.ValidationException;
import dev.weft.types.spi.JavaType;
import java.lang.invoke.MethodType;
import java.time.MonthDay;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The shapes of the JDK's value classes and of those that stand for an absent value. */
final class BuiltIns {

    private static final Map<Class<?>, ScalarType> SCALARS = Stream.of(ScalarType.values())
            .filter(type -> type != ScalarType.BIG_LONG)
            .collect(Collectors.toUnmodifiableMap(ScalarType::javaType, type -> type));

    private static final Map<Class<?>, Shape> TEXTS = Map.ofEntries(
            text(Period.class, "a period such as P1Y2M3D", Period::parse),
            text(OffsetTime.class, "a time such as 09:30+01:00", OffsetTime::parse),
            text(YearMonth.class, "a month such as 2024-03", YearMonth::parse),
            text(MonthDay.class, "a day such as --03-12", MonthDay::parse),
            text(Year.class, "a year such as 2024", year -> Year.of(Integer.parseInt(year))),
            text(ZoneId.class, "a time zone such as Europe/Paris", ZoneId::of),
            text(ZoneOffset.class, "an offset such as +01:00", ZoneOffset::of),
            text(Currency.class, "a currency code such as EUR", Currency::getInstance),
            text(
                    Locale.class,
                    "a language tag such as en-GB",
                    tag -> new Locale.Builder().setLanguageTag(tag).build()));

    private static final Map<Class<?>, Class<?>> OPTIONAL_NUMBERS =
            Map.of(OptionalInt.class, int.class, OptionalLong.class, long.class, OptionalDouble.class, double.class);

    private BuiltIns() {}

    static boolean isScalar(Class<?> raw) {
        return SCALARS.containsKey(boxed(raw)) || TEXTS.containsKey(raw);
    }

    static Class<?> boxed(Class<?> raw) {
        return raw.isPrimitive() ? MethodType.methodType(raw).wrap().returnType() : raw;
    }

    static boolean isNothing(Class<?> raw) {
        return raw == void.class || raw == Void.class || raw == Absent.class;
    }

    /** Returns the shape of a class that holds no other type. */
    static Optional<Shape> leaf(JavaType type) {
        Class<?> raw = boxed(type.raw());
        ScalarType scalar =
                raw == Long.class && type.annotation(BigInt.class).isPresent() ? ScalarType.BIG_LONG : SCALARS.get(raw);
        if (scalar != null) {
            return Optional.of(new Shape.Scalar(scalar));
        } else if (raw == Object.class) {
            return Optional.of(new Shape.Any());
        } else if (raw == Blob.class) {
            return Optional.of(new Shape.File());
        } else if (isNothing(raw)) {
            return Optional.of(new Shape.Nothing());
        }
        return Optional.ofNullable(TEXTS.get(raw));
    }

    /** Returns the type that an {@link Optional} or a {@link Patch} holds. */
    static Optional<JavaType> content(JavaType type) {
        return type.raw() == Optional.class || type.raw() == Patch.class
                ? Optional.of(type.argument(0))
                : Optional.ofNullable(OPTIONAL_NUMBERS.get(type.raw())).map(JavaType::of);
    }

    /** Returns the shape of an {@link Optional} or a {@link Patch}, given that of its content. */
    static Shape holder(Class<?> raw, Shape content) {
        if (raw == Patch.class) {
            return new Shape.Mapped(
                    new Shape.OrAbsent(new Shape.OrNull(content)),
                    raw,
                    value -> value == null ? Patch.clear() : value instanceof Absent ? Patch.keep() : Patch.set(value),
                    back(BuiltIns::held));
        }
        return new Shape.Mapped(new Shape.OrAbsent(content), raw, value -> optional(raw, value), back(BuiltIns::held));
    }

    static Optional<Function<@Nullable Object, @Nullable Object>> back(Function<Object, @Nullable Object> write) {
        Function<@Nullable Object, @Nullable Object> function = value -> write.apply(Objects.requireNonNull(value));
        return Optional.of(function);
    }

    /** Returns an optional of the given class, which is empty unless there is a value. */
    static Object optional(Class<?> raw, @Nullable Object value) {
        if (raw == Optional.class) {
            return value instanceof Absent ? Optional.empty() : Optional.ofNullable(value);
        } else if (raw == OptionalInt.class) {
            return value instanceof Integer number ? OptionalInt.of(number) : OptionalInt.empty();
        } else if (raw == OptionalLong.class) {
            return value instanceof Long number ? OptionalLong.of(number) : OptionalLong.empty();
        }
        return value instanceof Double number ? OptionalDouble.of(number) : OptionalDouble.empty();
    }

    private static @Nullable Object held(Object holder) {
        return switch (holder) {
            case Optional<?> optional when optional.isPresent() -> optional.get();
            case OptionalInt optional when optional.isPresent() -> optional.getAsInt();
            case OptionalLong optional when optional.isPresent() -> optional.getAsLong();
            case OptionalDouble optional when optional.isPresent() -> optional.getAsDouble();
            case Patch.Value<?> patch -> patch.value();
            case Patch.Clear<?> clear -> null;
            default -> Absent.VALUE;
        };
    }

    private static Map.Entry<Class<?>, Shape> text(Class<?> raw, String expected, Function<String, Object> parse) {
        Function<@Nullable Object, @Nullable Object> read = text -> {
            try {
                return parse.apply(String.valueOf(text));
            } catch (RuntimeException e) {
                throw new ValidationException(List.of(new Issue(List.of(), "invalid_format", "Expected " + expected)));
            }
        };
        return Map.entry(
                raw,
                new Shape.Mapped(
                        new Shape.Scalar(ScalarType.STRING),
                        raw,
                        read,
                        back(value -> value instanceof Locale locale ? locale.toLanguageTag() : value.toString())));
    }
}
