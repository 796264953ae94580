package dev.weft.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.schema.Brand;
import dev.weft.schema.Constraint;
import dev.weft.schema.Default;
import dev.weft.schema.Example;
import dev.weft.schema.OneOf;
import dev.weft.schema.Patch;
import dev.weft.schema.ScalarType;
import dev.weft.schema.Schema;
import dev.weft.schema.Shape;
import dev.weft.testing.Planets.Planet;
import dev.weft.types.Envelopes;
import dev.weft.types.Schemas;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Negative;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SamplesTest {
    enum Color {
        RED,
        GREEN,
        BLUE
    }

    @Brand
    record Sku(@Pattern(regexp = "[A-Z]{3}-\\d{4}") String value) {}

    record Range(int from, int to) {
        Range {
            if (from >= to) {
                throw new IllegalArgumentException("Must end after it starts");
            }
        }
    }

    record Everything(
            @Min(1_000_000) @Max(1_000_001) int narrow,
            @Negative long negative,

            @DecimalMin(value = "0.0001", inclusive = false) @DecimalMax(value = "0.0002", inclusive = false)
            double tiny,

            @Digits(integer = 2, fraction = 1) BigDecimal price,
            @OneOf({3, 5}) int size,
            @AssertTrue boolean agreed,
            @Email @Size(max = 9) String shortMail,
            @Email @Size(min = 100) String longMail,
            @Email(regexp = ".*@acme\\.com") String workMail,
            @Size(min = 300, max = 300) String essay,
            @Size(max = 0) String empty,

            @Pattern(regexp = "[a-f0-9]+") @Size(min = 64, max = 64)
            String hash,

            @Pattern(regexp = "hello", flags = Pattern.Flag.CASE_INSENSITIVE)
            String greeting,

            @Past LocalDate born,
            @Future Instant due,
            @Size(min = 2, max = 2) byte[] bytes,
            @Size(min = 3) Set<Color> colors,
            @Size(min = 30) Set<@Min(0) @Max(40) Integer> numbers,
            @NotEmpty Map<@Pattern(regexp = "x-[a-z]+") String, List<Range>> ranges,
            Map<Color, Sku> skus,
            Period period,
            ZoneId zone,
            Currency currency,
            Locale locale,
            Optional<String> optional,
            @Nullable String nullable,
            Patch<Integer> patch,
            @Default("10") int limit,
            int[] array,
            Object any) {}

    sealed interface Expression {
        record Sum(Expression left, Expression right) implements Expression {}

        record Product(@Size(min = 2) List<Expression> factors) implements Expression {}

        record Number(int value) implements Expression {}
    }

    record Tree(
            List<Tree> a,
            List<Tree> b,
            Map<String, Tree> c,
            Optional<Tree> d,
            @Nullable Tree e) {}

    record Endless(Endless next) {}

    record Iban(String text) {
        Iban {
            if (!text.equals("DE89370400440532013000")) {
                throw new IllegalArgumentException("Has a wrong checksum");
            }
        }
    }

    record Account(Iban iban) {}

    record Bank(@NotEmpty List<Account> accounts) {}

    record Customer(Optional<Iban> iban, List<Iban> others) {}

    record Payee(
            @Example("{\"text\":\"DE89370400440532013000\"}")
            Iban iban) {}

    @Test
    void aSeedGivesTheSameValues() {
        // docs:start testing-samples
        Samples samples = Samples.seeded(42);
        Planet first = samples.next(Planet.class);
        Planet second = samples.next(Planet.class);
        // docs:end testing-samples

        assertNotEquals(first, second);
        assertEquals(first, Samples.seeded(42).next(Planet.class));
        assertNotEquals(first, Samples.seeded(43).next(Planet.class));
    }

    @ParameterizedTest
    @EnumSource
    void everyScalarSurvivesTheWire(ScalarType type) {
        assertTrue(distinct(Schemas.of(new Shape.Scalar(type)), 30).size() > 1);
    }

    @Test
    void everyConstraintIsMetAndEveryStateIsReached() {
        List<Everything> values = distinct(Schemas.of(Everything.class), 60).stream()
                .map(Schemas.of(Everything.class)::parseJson)
                .toList();

        assertEquals(
                Set.of(1_000_000, 1_000_001),
                values.stream().map(Everything::narrow).collect(Collectors.toSet()));
        assertEquals(
                2,
                values.stream()
                        .map(value -> value.optional().isPresent())
                        .distinct()
                        .count());
        assertEquals(
                2,
                values.stream()
                        .map(value -> value.nullable() == null)
                        .distinct()
                        .count());
        assertEquals(
                3,
                values.stream()
                        .map(value -> value.patch().getClass())
                        .distinct()
                        .count());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "^\\d{3}-\\d{2}$",
                "^(GET|POST) /[a-z/]*$",
                "^(?=.*[a-z])(?=.*[A-Z])(?=.*\\d)(?=.*[!@#]).{8,}$",
                "^(?!admin)[a-z]{5}$",
                "^(?<q>['\"])\\w+\\k<q>$",
                "^(\\w)(\\w)\\2\\1$",
                "^[^\\x00-\\x7f]{2}$",
                "^\\p{Script=Greek}+$",
                "^[\\u{1F600}-\\u{1F64F}]$",
                "^[^]\\]{1,2}?$",
                "\\bcat\\b-?\\d?",
                "^(?=abc)[a-z]+$",
                "^((25[0-5]|1?\\d?\\d)\\.){3}\\d$",
                "^(a*)*b?$",
                "^é😀+$",
                "^[a-z0-9]+(?:-[a-z0-9]+)*$"
            })
    void patternsAreMet(String regex) {
        assertTrue(distinct(Schemas.of(new Shape.Scalar(ScalarType.STRING, new Constraint.Matches(regex))), 30)
                        .size()
                > 1);
    }

    @Test
    void severalPatternsAndALengthAreMetTogether() {
        Shape shape = new Shape.Scalar(
                ScalarType.STRING,
                new Constraint.Matches("^id_"),
                new Constraint.Matches("\\.png$"),
                new Constraint.Size(20, 22));

        assertTrue(distinct(Schemas.of(shape), 20).size() > 1);
    }

    @Test
    void recursionEndsAndReachesEveryVariant() {
        Set<String> expressions = distinct(Schemas.of(Expression.class), 100);

        assertTrue(Stream.of("Sum", "Product", "Number")
                .allMatch(name -> expressions.stream().anyMatch(json -> json.startsWith("{\"type\":\"" + name))));
        assertTrue(distinct(Schemas.of(Tree.class), 50).stream().allMatch(json -> json.length() < 5_000));
        assertEquals(
                "Cannot make a sample of next.next.next: it must contain itself without end. Make the recursive field optional.",
                assertThrows(
                                IllegalArgumentException.class,
                                () -> Samples.seeded(1).next(Endless.class))
                        .getMessage());
    }

    @Test
    void refinementsAreMetByTrying() {
        Schema<Integer> sevens = Schemas.of(Integer.class).refine("Must be a multiple of 7", value -> value % 7 == 0);

        assertTrue(distinct(sevens, 50).size() > 5);
    }

    @Test
    void whatCannotBeMetIsNamedWithItsRemedy() {
        Shape contradiction = new Shape.Scalar(
                ScalarType.INT, new Constraint.Min(BigDecimal.TEN, true), new Constraint.Max(BigDecimal.ONE, true));

        assertEquals(
                "Cannot make a sample of accounts[].iban: all 1000 attempts were refused, the last with \"Has a wrong checksum\"."
                        + " Give it an @Example, or its class a maker with Samples.with.",
                assertThrows(
                                IllegalArgumentException.class,
                                () -> Samples.seeded(1).next(Bank.class))
                        .getMessage());
        assertTrue(assertThrows(
                        IllegalArgumentException.class, () -> Samples.seeded(1).nextUntyped(contradiction))
                .getMessage()
                .contains("Must be at most 1"));
    }

    @Test
    void whatCannotBeMetIsLeftOutOrTakenFromAnExampleOrAMaker() {
        // docs:start testing-makers
        Samples samples = Samples.seeded(1).with(Iban.class, random -> new Iban("DE89370400440532013000"));
        // docs:end testing-makers

        assertFalse(samples.next(Bank.class).accounts().isEmpty());
        assertEquals(Set.of("{\"others\":[]}"), distinct(Schemas.of(Customer.class), 3));
        assertEquals(1, distinct(Schemas.of(Payee.class), 6).size());
    }

    /** Returns samples as JSON, each of which has also passed through an envelope. */
    private static <T> Set<String> distinct(Schema<T> schema, int count) {
        Samples samples = Samples.seeded(7);
        return Stream.generate(() -> samples.next(schema))
                .limit(count)
                .map(value -> schema.toJson(Envelopes.read(schema, Envelopes.write(schema, value))))
                .collect(Collectors.toSet());
    }
}
