package dev.weft.testing;

import dev.weft.schema.Constraint;
import dev.weft.schema.JsRegExp;
import dev.weft.schema.ScalarType;
import dev.weft.schema.Shape;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** Makes single values in their untyped form. Where constraints contradict each other, the value breaks one of them. */
final class ScalarSamples {
    private static final Map<Class<?>, List<String>> SPELLINGS = Map.of(
            Period.class, List.of("P1D", "P2M", "P1Y2M3D"),
            OffsetTime.class, List.of("09:30+01:00", "18:45:30Z"),
            YearMonth.class, List.of("2024-03", "1999-12"),
            MonthDay.class, List.of("--03-12", "--02-29"),
            Year.class, List.of("1969", "2024"),
            ZoneId.class, List.of("Europe/Paris", "Asia/Tokyo", "UTC"),
            ZoneOffset.class, List.of("+01:00", "-05:30", "Z"),
            Currency.class, List.of("EUR", "JPY", "USD"),
            Locale.class, List.of("en-GB", "de", "pt-BR"));
    private static final long TWENTY_YEARS = Duration.ofDays(7305).toMillis();

    private final Dice dice;
    private final Checks checks;

    ScalarSamples(Dice dice, Checks checks) {
        this.dice = dice;
        this.checks = checks;
    }

    /** Returns the sizes that all constraints allow. */
    static Constraint.Size size(List<Constraint> constraints) {
        List<Constraint.Size> sizes = all(constraints, Constraint.Size.class);
        return new Constraint.Size(
                sizes.stream().mapToInt(Constraint.Size::min).max().orElse(0),
                sizes.stream().mapToInt(Constraint.Size::max).min().orElse(Integer.MAX_VALUE));
    }

    private static <C> List<C> all(List<Constraint> constraints, Class<C> kind) {
        return constraints.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** Returns a text for one of the JDK's classes that are read from a plain string. */
    Optional<String> spelling(Shape.Mapped mapped) {
        return Optional.ofNullable(SPELLINGS.get(mapped.javaType()))
                .filter(texts -> mapped.shape().equals(new Shape.Scalar(ScalarType.STRING)))
                .map(dice::pick);
    }

    Object value(Shape.Scalar scalar) {
        List<Constraint> constraints = scalar.constraints();
        List<Constraint.Among> among = all(constraints, Constraint.Among.class);
        if (!among.isEmpty()) {
            return dice.pick(among.getFirst().values());
        }
        Constraint.Size size = size(constraints);
        return switch (scalar.type()) {
            case BOOLEAN -> dice.oneIn(2);
            case STRING -> string(constraints, size);
            case CHAR -> Character.toString(dice.between('a', 'z'));
            case BYTE, SHORT, INT, LONG -> number(scalar).longValue();
            case FLOAT, DOUBLE -> number(scalar).doubleValue();
            case BIG_INTEGER, BIG_LONG -> number(scalar).toBigInteger();
            case DECIMAL -> number(scalar).toPlainString();
            case UUID -> UUID.nameUUIDFromBytes(dice.bytes(16)).toString();
            case LOCAL_DATE ->
                LocalDate.ofInstant(instant(constraints), ZoneOffset.UTC).toString();
            case LOCAL_TIME -> time(constraints).toString();
            case LOCAL_DATE_TIME ->
                LocalDateTime.ofInstant(instant(constraints), ZoneOffset.UTC).toString();
            case DURATION -> Duration.ofSeconds(dice.between(1, 86_400)).toString();
            case BYTES -> Base64.getEncoder().encodeToString(dice.bytes(dice.size(size.min(), size.max(), 12)));
            case INSTANT, OFFSET_DATE_TIME, ZONED_DATE_TIME, DATE -> instant(constraints);
            case URI -> URI.create("https://example.com/" + dice.word() + "/" + dice.between(1, 999));
            case PATTERN -> new JsRegExp("^" + dice.word(), dice.oneIn(2) ? "" : "i");
        };
    }

    /** The years are fixed, and far from the present, so that a seed gives the same value on any day. */
    private Instant instant(List<Constraint> constraints) {
        boolean future = !all(constraints, Constraint.Future.class).isEmpty();
        return Instant.parse(future ? "2200-01-01T00:00:00Z" : "2000-01-01T00:00:00Z")
                .plusMillis(dice.random().nextLong(TWENTY_YEARS));
    }

    private LocalTime time(List<Constraint> constraints) {
        if (constraints.isEmpty()) {
            return LocalTime.ofSecondOfDay(dice.between(0, 86_399));
        }
        return all(constraints, Constraint.Future.class).isEmpty() ? LocalTime.MIN : LocalTime.MAX;
    }

    private String string(List<Constraint> constraints, Constraint.Size size) {
        List<Constraint.Matches> patterns = all(constraints, Constraint.Matches.class);
        boolean email = !all(constraints, Constraint.Email.class).isEmpty();
        if (email && (patterns.isEmpty() || dice.oneIn(2))) {
            return email(size);
        } else if (patterns.isEmpty()) {
            String words = dice.word() + (dice.oneIn(2) ? "" : " " + dice.word());
            return words.length() >= size.min() && words.length() <= size.max() && !dice.oneIn(5)
                    ? words
                    : dice.text(dice.size(Math.max(size.min(), Math.min(1, size.max())), size.max(), 24));
        }
        // A text that suits several patterns is made from one of them, or from all in a row.
        List<Constraint.Matches> sources = dice.oneIn(2) ? dice.shuffled(patterns) : List.of(dice.pick(patterns));
        var parts = new ArrayList<String>();
        for (Constraint.Matches source : sources) {
            int length = dice.size(size.min(), size.max(), dice.oneIn(4) ? 40 : 12) / sources.size();
            parts.add(new PatternSamples(dice, checks).text(RegexParser.parse(source.regex()), length));
        }
        int missing = size.min() - (int) String.join("", parts).codePoints().count();
        parts.add(dice.between(0, parts.size()), dice.text(Math.max(0, missing)));
        return String.join("", parts);
    }

    private String email(Constraint.Size size) {
        String usual = dice.word() + dice.between(1, 999) + "@example.com";
        if (usual.length() >= size.min() && usual.length() <= size.max()) {
            return usual;
        }
        int length = Math.max(5, usual.length() > size.max() ? size.max() : size.min());
        int local = Math.min(length - 4, 64);
        return (dice.text(local) + "@" + dice.text(length - local - 3) + "." + dice.text(1)).replace(' ', '-');
    }

    /** Picks from a grid of whole numbers, or of hundredths unless the bounds need a finer one. */
    private BigDecimal number(Shape.Scalar scalar) {
        List<Constraint> constraints = new ArrayList<>(scalar.constraints());
        ScalarType type = scalar.type();
        int fraction = type.wire() == ScalarType.Wire.INTEGER || type.wire() == ScalarType.Wire.BIGINT ? 0 : 400;
        for (Constraint.Digits digits : all(constraints, Constraint.Digits.class)) {
            fraction = Math.min(fraction, digits.fraction());
            constraints.add(
                    new Constraint.Min(BigDecimal.TEN.pow(digits.integer()).negate(), false));
            constraints.add(new Constraint.Max(BigDecimal.TEN.pow(digits.integer()), false));
        }
        for (int scale = Math.min(2, fraction); ; scale++) {
            Optional<BigInteger> min = least(constraints, scale);
            Optional<BigInteger> max = greatest(constraints, scale);
            boolean narrow = min.isPresent() && max.isPresent() && min.get().compareTo(max.get()) > 0;
            if (!narrow || scale >= fraction) {
                return new BigDecimal(narrow ? min.orElseThrow() : units(type, min, max, scale), scale);
            }
        }
    }

    private static Optional<BigInteger> least(List<Constraint> constraints, int scale) {
        return all(constraints, Constraint.Min.class).stream()
                .map(min -> above(min.value(), min.inclusive(), scale))
                .max(Comparator.naturalOrder());
    }

    private static Optional<BigInteger> greatest(List<Constraint> constraints, int scale) {
        return all(constraints, Constraint.Max.class).stream()
                .map(max -> above(max.value().negate(), max.inclusive(), scale).negate())
                .min(Comparator.naturalOrder());
    }

    private static BigInteger above(BigDecimal bound, boolean inclusive, int scale) {
        return inclusive
                ? bound.setScale(scale, RoundingMode.CEILING).unscaledValue()
                : bound.setScale(scale, RoundingMode.FLOOR).unscaledValue().add(BigInteger.ONE);
    }

    /** Gives mostly small numbers, and now and then a declared bound or any number of the range. */
    private BigInteger units(ScalarType type, Optional<BigInteger> min, Optional<BigInteger> max, int scale) {
        BigInteger reach = BigInteger.TEN.pow(type.wire() == ScalarType.Wire.BIGINT ? 24 : 9);
        BigInteger low =
                min.orElse(max.orElse(BigInteger.ZERO).min(BigInteger.ZERO).subtract(reach));
        BigInteger high = max.orElse(low.max(BigInteger.ZERO).add(reach));
        low = type.min().map(BigInteger::valueOf).map(low::max).orElse(low);
        high = type.max().map(BigInteger::valueOf).map(high::min).orElse(high).max(low);
        int kind = dice.between(0, 9);
        if (kind == 0) {
            return dice.between(low, high);
        } else if ((kind == 1 && min.isPresent()) || (kind == 2 && max.isPresent())) {
            return kind == 1 ? low : high;
        }
        BigInteger span = BigInteger.TEN.pow(scale + 2);
        BigInteger start = high.signum() > 0 ? low.max(BigInteger.ZERO) : low.max(high.subtract(span));
        return dice.between(start, high.min(start.add(span)));
    }
}
