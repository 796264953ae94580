package dev.weft.types;

import dev.weft.schema.Absent;
import dev.weft.schema.BigInt;
import dev.weft.schema.Brand;
import dev.weft.schema.Default;
import dev.weft.schema.InvalidDate;
import dev.weft.schema.JsMap;
import dev.weft.schema.JsRegExp;
import dev.weft.schema.JsUrl;
import dev.weft.schema.OneOf;
import dev.weft.schema.Patch;
import dev.weft.schema.Required;
import dev.weft.types.spi.JavaType;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Collections;
import java.util.Date;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A Java type that was put together at random, with a maker of valid values that knows nothing of shapes. */
record Generated(JavaType type, Function<Random, Object> maker) {
    enum Colour {
        RED,
        @JsonbProperty("dark \"green\"")
        GREEN
    }

    @Brand
    record Sku(@Pattern(regexp = "[a-c]{1,3}") String code) {}

    record Limited(
            @Min(-3) @Max(3) int small,
            @Size(min = 1, max = 3) @NotBlank String text,

            @Positive @DecimalMax(value = "2.5", inclusive = false)
            double real,

            @OneOf({2, 4}) short even,
            @Size(max = 2) List<@AssertTrue Boolean> flags,
            @Size(max = 1) Map<@Size(max = 2) String, @BigInt Long> ids,
            @Default("7") long fallback) {}

    record Pair<A, B>(A left, @JsonbProperty("r\"ight/0") B right) {}

    record Holders<T>(
            Optional<T> optional,
            Patch<T> patch,
            @Nullable T nullable,
            @Required @Nullable T strict) {}

    record Tree<T>(T value, List<Tree<T>> children) {}

    sealed interface Either<L, R> {}

    record Left<L, R>(L value) implements Either<L, R> {}

    record Right<L, R>(R value, Optional<Either<L, R>> next) implements Either<L, R> {}

    private static final long SAFE = (1L << 53) - 1;
    private static final List<String> PIECES = List.of(
            "a", "0", "1", " ", "\"", "\\", "/", "\n", "\0", "é", "日", "🪐", "\u2028", "meta", "]", "}", "type");

    private static final List<Generated> LEAVES = List.of(
            leaf(Boolean.class, Random::nextBoolean),
            leaf(String.class, Generated::text),
            leaf(Character.class, random -> (char) random.nextInt(0xD800)),
            leaf(Byte.class, random -> (byte) random.nextInt()),
            leaf(Short.class, random -> (short) random.nextInt()),
            leaf(Integer.class, random -> random.nextInt() >> random.nextInt(32)),
            leaf(Long.class, random -> pick(random, List.of(SAFE, -SAFE, random.nextLong(-SAFE, SAFE)))),
            leaf(Float.class, random -> Math.scalb(random.nextFloat() - 0.5f, random.nextInt(-140, 128)) + 0f),
            leaf(Double.class, Generated::real),
            leaf(BigInteger.class, Generated::big),
            leaf(BigDecimal.class, random -> new BigDecimal(big(random), random.nextInt(150))),
            leaf(UUID.class, random -> new UUID(random.nextLong(), random.nextLong())),
            leaf(LocalDate.class, random -> local(random).toLocalDate()),
            leaf(LocalTime.class, random -> local(random).toLocalTime()),
            leaf(LocalDateTime.class, Generated::local),
            leaf(Duration.class, random -> Duration.ofNanos(random.nextLong() >> random.nextInt(64))),
            leaf(byte[].class, random -> big(random).toByteArray()),
            leaf(Instant.class, Generated::instant),
            leaf(OffsetDateTime.class, random -> instant(random).atOffset(ZoneOffset.UTC)),
            leaf(ZonedDateTime.class, random -> instant(random).atZone(ZoneOffset.UTC)),
            leaf(Date.class, random -> new Date(instant(random).toEpochMilli())),
            leaf(URI.class, Generated::url),
            leaf(
                    java.util.regex.Pattern.class,
                    random ->
                            java.util.regex.Pattern.compile("^a{" + random.nextInt(9) + "}\\/", random.nextInt(2) * 2)),
            leaf(Colour.class, random -> pick(random, List.of(Colour.values()))),
            leaf(Sku.class, random -> new Sku("abc".substring(random.nextInt(3)))),
            leaf(Limited.class, Generated::limited));

    Object value(Random random) {
        return maker.apply(random);
    }

    static Generated type(Random random, int depth) {
        if (depth == 0) {
            return pick(random, LEAVES);
        }
        Generated a = type(random, random.nextInt(depth));
        Generated b = type(random, depth - 1);
        return switch (random.nextInt(10)) {
            case 0 -> of(List.class, r -> some(r, b::value), b);
            case 1 -> of(List.class, r -> some(r, each -> each.nextBoolean() ? null : b.value(each)), b.nullable());
            case 2 -> of(Set.class, r -> new LinkedHashSet<>(distinct(r, b::value)), b);
            case 3 -> of(Map.class, r -> map(r, Generated::text, b::value), leaf(String.class, Generated::text), b);
            case 4 -> of(Map.class, r -> map(r, a::value, b::value), a, b);
            case 5 ->
                of(
                        b.type.raw().arrayType(),
                        r -> some(r, b::value).toArray((Object[]) Array.newInstance(b.type.raw(), 0)),
                        b);
            case 6 -> of(Pair.class, r -> new Pair<>(a.value(r), b.value(r)), a, b);
            case 7 -> of(Holders.class, r -> holders(r, b), b);
            case 8 ->
                of(Tree.class, r -> new Tree<>(b.value(r), some(r, each -> new Tree<>(b.value(each), List.of()))), b);
            default -> of(Either.class, r -> either(r, a, b), a, b);
        };
    }

    /** Returns anything that oRPC can carry, in the classes that reading gives. */
    static Object untyped(Random random, int depth) {
        Function<Random, Object> inner = each -> untyped(each, depth - 1);
        return switch (random.nextInt(depth == 0 ? 12 : 24)) {
            case 0 -> null;
            case 1 -> random.nextBoolean();
            case 2 -> text(random);
            case 3 -> random.nextInt();
            case 4 -> random.nextLong(1L << 31, SAFE);
            case 5 -> random.nextInt(1000) + 0.1;
            case 6 -> Double.NaN;
            case 7 -> big(random);
            case 8 -> instant(random);
            case 9 -> pick(random, List.of(InvalidDate.VALUE, new JsUrl("https://example.com/a|b")));
            case 10 -> url(random);
            case 11 -> new JsRegExp("(" + random.nextInt(9), "gi");
            case 12, 13, 14 -> some(random, each -> each.nextInt(5) == 0 ? Absent.VALUE : inner.apply(each));
            case 15, 16, 17 -> new LinkedHashSet<>(some(random, inner));
            case 18, 19, 20 -> JsMap.copyOf(map(random, inner, inner));
            default -> map(random, Generated::text, inner);
        };
    }

    static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private Generated nullable() {
        return new Generated(new JavaType(type.raw(), type.arguments(), List.of(), true), maker);
    }

    private static Generated leaf(Class<?> raw, Function<Random, Object> maker) {
        return new Generated(JavaType.of(raw), maker);
    }

    private static Generated of(Class<?> raw, Function<Random, Object> maker, Generated... arguments) {
        return new Generated(
                new JavaType(raw, Stream.of(arguments).map(Generated::type).toList(), List.of(), false), maker);
    }

    private static <T> List<T> some(Random random, Function<Random, T> item) {
        return Stream.generate(() -> item.apply(random))
                .limit(random.nextInt(4))
                .toList();
    }

    /** Arrays and patterns are equal only to themselves, though two of them can look the same on the wire. */
    private static List<Object> distinct(Random random, Function<Random, Object> item) {
        var seen = new HashSet<Object>();
        return some(random, item).stream()
                .filter(value ->
                        seen.add(value) && (value == null || seen.add(List.of(Optional.of(Checks.comparable(value))))))
                .toList();
    }

    private static Map<Object, Object> map(
            Random random, Function<Random, Object> key, Function<Random, Object> value) {
        var map = new LinkedHashMap<Object, Object>();
        distinct(random, key).forEach(each -> map.put(each, value.apply(random)));
        return map;
    }

    private static Object holders(Random random, Generated content) {
        return new Holders<>(
                random.nextBoolean() ? Optional.empty() : Optional.of(content.value(random)),
                pick(random, List.of(Patch.keep(), Patch.clear(), Patch.set(content.value(random)))),
                random.nextBoolean() ? null : content.value(random),
                random.nextBoolean() ? null : content.value(random));
    }

    private static Either<Object, Object> either(Random random, Generated left, Generated right) {
        return random.nextBoolean()
                ? new Left<>(left.value(random))
                : new Right<>(
                        right.value(random),
                        random.nextBoolean() ? Optional.empty() : Optional.of(either(random, left, right)));
    }

    private static Limited limited(Random random) {
        return new Limited(
                random.nextInt(-3, 4),
                "🪐".repeat(random.nextInt(1, 4)),
                random.nextDouble(0.001, 2.5),
                (short) (random.nextBoolean() ? 2 : 4),
                Collections.nCopies(random.nextInt(3), true),
                random.nextBoolean() ? Map.of() : Map.of("ab", random.nextLong()),
                random.nextInt());
    }

    private static String text(Random random) {
        return String.join("", some(random, each -> pick(each, PIECES)));
    }

    /** Adding zero turns -0.0, which is written as 0, into 0.0. */
    private static double real(Random random) {
        return Math.scalb(
                        random.nextDouble() - 0.5,
                        random.nextBoolean() ? random.nextInt(-30, 80) : random.nextInt(-1070, 1024))
                + 0.0;
    }

    private static BigInteger big(Random random) {
        return new BigInteger(random.nextInt(130), random).multiply(BigInteger.valueOf(random.nextBoolean() ? 1 : -1));
    }

    private static Instant instant(Random random) {
        return local(random).toInstant(ZoneOffset.UTC);
    }

    private static LocalDateTime local(Random random) {
        int unit = pick(random, List.of(1, 1000, 1_000_000, 1_000_000_000));
        return LocalDate.ofYearDay(random.nextInt(1, 10_000), random.nextInt(1, 366))
                .atTime(LocalTime.ofSecondOfDay(random.nextInt(86_400)))
                .withNano(random.nextInt(1_000_000_000) / unit * unit);
    }

    private static URI url(Random random) {
        return URI.create(
                pick(random, List.of("https://example.com/a%20b?q=", "mailto:a", "urn:n:")) + random.nextInt(99));
    }
}
