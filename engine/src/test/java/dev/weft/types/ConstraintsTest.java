package dev.weft.types;

import static dev.weft.types.Checks.cannotWrite;
import static dev.weft.types.Checks.json;
import static dev.weft.types.Checks.problems;
import static dev.weft.types.Checks.refuses;
import static dev.weft.types.Checks.travels;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.internal.codec.Codec;
import dev.weft.schema.OneOf;
import dev.weft.schema.Schema;
import jakarta.validation.constraints.AssertFalse;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.FutureOrPresent;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Negative;
import jakarta.validation.constraints.NegativeOrZero;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Null;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.PastOrPresent;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ConstraintsTest {
    /** Each component is a case of its own, which {@link #field} picks. */
    record Cases(
            @NotNull @Nullable String notNull,
            @NotNull Object present,
            @Null String unset,
            @NotEmpty List<String> notEmpty,
            @NotBlank String notBlank,
            @Size(min = 2, max = 3) String text,
            @Size(max = 1) String[] array,
            @Size(min = 2, max = 2) Set<Integer> set,
            @Size(max = 1) Map<@Size(max = 2) String, @Min(1) Integer> object,
            @Size(max = 2) byte[] bytes,
            @Size(max = 1) Optional<String> optional,
            @Min(1) @Max(5) int range,
            @Min(1) @Max(5) BigInteger bigRange,

            @DecimalMin(value = "0.1", inclusive = false) @DecimalMax("0.3")
            double real,

            @DecimalMax("0.1") float single,

            @DecimalMin("0.5") @DecimalMax(value = "2", inclusive = false)
            long between,

            @Positive BigDecimal positive,
            @PositiveOrZero double positiveOrZero,
            @Negative short negative,
            @NegativeOrZero byte negativeOrZero,
            @Digits(integer = 2, fraction = 1) BigDecimal digits,
            @OneOf({1, 3}) int oneOf,
            @AssertTrue boolean yes,
            @AssertFalse Boolean no,
            @Email String email,
            @Email(regexp = ".*\\.org") String org,

            @Pattern(regexp = "a.*") @Pattern(regexp = ".*z")
            String twice,

            @Size(max = 100_000) @Pattern(regexp = "(a|b)*") String deep,
            @Past Instant past,
            @PastOrPresent LocalDate pastOrPresent,
            @Future ZonedDateTime future,
            @FutureOrPresent LocalDateTime futureOrPresent,
            @FutureOrPresent YearMonth expiry,
            @Past Year built,

            @Size(max = 2, message = "At most {max}, please")
            String worded,

            @Size(max = 2, message = "{some.bundle.key}") String keyed) {}

    private static Schema<Object> field(String name) {
        return Schemas.of(Schemas.of(Cases.class).at(name).shape());
    }

    private static void passes(String name, String... values) {
        Schema<Object> schema = field(name);
        for (String value : values) {
            assertTrue(schema.isValid(schema.parseJson(json(value))), value);
        }
    }

    @Test
    void nullness() {
        refuses(field("notNull"), "null", "Expected a string, but got null (invalid_type)");
        passes("present", "0", "[null]");
        refuses(field("present"), "null", "Is required, and must not be null (required)");
        refuses(field("present"), "", "Is required, and must not be null (required)");
        passes("unset", "null", "");
        refuses(field("unset"), "'x'", "Must be null or left out (invalid_value)");
    }

    @Test
    void sizes() {
        passes("notEmpty", "['']");
        refuses(field("notEmpty"), "[]", "Must not be empty (too_small)");
        passes("notBlank", "' x'");
        refuses(field("notBlank"), "' \\t\\u00a0'", "Must not be blank (too_small)");
        passes("text", "'ab'", "'🪐🪐🪐'");
        refuses(field("text"), "'🪐'", "Must have at least 2 characters (too_small)");
        refuses(field("text"), "'abcd'", "Must have at most 3 characters (too_big)");
        passes("array", "['longer than one']");
        refuses(field("array"), "['a','b']", "Must have at most 1 item (too_big)");
        refuses(field("set"), "[1]", "Must have exactly 2 items (too_small)");
        refuses(
                field("object"),
                "{'abc':1,'b':0}",
                "abc: Must have at most 2 characters (too_big)",
                "b: Must be at least 1 (too_small)",
                "Must have at most 1 item (too_big)");
        passes("bytes", "'AAA='");
        refuses(field("bytes"), "'AAAA'", "Must have at most 2 bytes (too_big)");
        passes("optional", "", "'a'");
        refuses(field("optional"), "'ab'", "Must have at most 1 character (too_big)");
    }

    @Test
    void bounds() {
        passes("range", "1", "5");
        refuses(field("range"), "0", "Must be at least 1 (too_small)");
        refuses(field("range"), "6", "Must be at most 5 (too_big)");
        passes("bigRange", "'5'");
        refuses(field("bigRange"), "'6'", "Must be at most 5 (too_big)");
        passes("real", "0.3", "0.10000000000000002");
        refuses(field("real"), "0.1", "Must be greater than 0.1 (too_small)");
        refuses(field("real"), "0.30000000000000004", "Must be at most 0.3 (too_big)");
        passes("single", "0.1");
        passes("between", "1");
        refuses(field("between"), "0", "Must be at least 0.5 (too_small)");
        refuses(field("between"), "2", "Must be less than 2 (too_big)");
    }

    @Test
    void signs() {
        passes("positive", "'1e-400'");
        refuses(field("positive"), "'0.00'", "Must be greater than 0 (too_small)");
        passes("positiveOrZero", "0", "-0.0");
        refuses(field("positiveOrZero"), "-1e-300", "Must be at least 0 (too_small)");
        passes("negative", "-1");
        refuses(field("negative"), "0", "Must be less than 0 (too_big)");
        passes("negativeOrZero", "0");
        refuses(field("negativeOrZero"), "1", "Must be at most 0 (too_big)");
    }

    @Test
    void digitsAndListedValues() {
        passes("digits", "'-99.9'", "'1.50'", "0");
        String digits = "Must have at most 2 digits before the decimal point and 1 after it (invalid_value)";
        refuses(field("digits"), "100", digits);
        refuses(field("digits"), "0.05", digits);
        passes("oneOf", "1", "3");
        refuses(field("oneOf"), "2", "Must be 1 or 3 (invalid_value)");
        passes("yes", "true");
        refuses(field("yes"), "false", "Must be true (invalid_value)");
        passes("no", "false");
        refuses(field("no"), "true", "Must be false (invalid_value)");
    }

    @Test
    void addresses() {
        passes("email", "'first.last+tag@mail.example-1.org'");
        for (String address : List.of(
                "", "a", "a@b", "@b.org", "a..b@c.org", "a@b@c.org", "a b@c.org", "a@-b.org", "a@b.org.", "é@b.org")) {
            assertFalse(field("email").isValid(address), address);
        }
        passes("org", "'a@b.org'");
        refuses(field("org"), "'a@b.com'", "Must match the pattern ^.*\\.org$ (invalid_format)");
    }

    @Test
    void patternsMatchTheWholeString() {
        passes("twice", "'abz'");
        refuses(
                field("twice"),
                "'zaz\\n'",
                "Must match the pattern ^a.*$ (invalid_format)",
                "Must match the pattern ^.*z$ (invalid_format)");
        refuses(
                field("deep"),
                "'" + "a".repeat(100_000) + "'",
                "Is too long to be checked against its pattern (too_big)");
        refuses(field("deep"), "'" + "a".repeat(100_001) + "'", "Must have at most 100000 characters (too_big)");
    }

    record Expressions(
            @Pattern(regexp = "ab|c") String alternatives,
            @Pattern(regexp = "^a+\\$") String dollar,

            @Pattern(regexp = "[a-c]+B", flags = Pattern.Flag.CASE_INSENSITIVE)
            String flagged,

            @Pattern(regexp = "(?i)[^a]b?") String inline,

            @Pattern(regexp = "a.b", flags = Pattern.Flag.DOTALL)
            String dotAll,

            @Pattern(regexp = "[\\w-$]{2,3}") String hyphen,
            @Pattern(regexp = "[]a]]?") String brackets,

            @Pattern(regexp = "(?<x>\\p{L})\\k<x>\\-?(?!c)\\d*")
            String groups) {}

    @Test
    void aTranslatedPatternMatchesWhatJavaMatches() throws Exception {
        var random = new Random(1);
        for (RecordComponent component : Expressions.class.getRecordComponents()) {
            Pattern declared = component.getAnnotatedType().getAnnotation(Pattern.class);
            int flags =
                    Stream.of(declared.flags()).mapToInt(Pattern.Flag::getValue).sum();
            var original = java.util.regex.Pattern.compile(declared.regexp(), flags);
            Schema<Object> schema = Schemas.of(
                    Schemas.of(Expressions.class).at(component.getName()).shape());
            int matched = 0;
            for (int i = 0; i < 3000; i++) {
                var text = new StringBuilder();
                random.ints(random.nextInt(4), 0, 11).forEach(at -> text.append("aabcAB$-]\n1".charAt(at)));
                boolean expected = original.matcher(text).matches();
                assertEquals(expected, schema.isValid(text.toString()), declared.regexp() + " on " + text);
                matched += expected ? 1 : 0;
            }
            assertTrue(matched > 0, declared.regexp());
        }
    }

    @Test
    void times() {
        passes("past", "'2000-01-01T00:00:00Z'");
        refuses(field("past"), "'3000-01-01T00:00:00Z'", "Must be in the past (too_big)");
        passes("pastOrPresent", "'" + LocalDate.now() + "'");
        refuses(field("pastOrPresent"), "'3000-01-01'", "Must not be in the future (too_big)");
        passes("future", "'3000-01-01T00:00:00Z'");
        refuses(field("future"), "'2000-01-01T00:00:00Z'", "Must be in the future (too_small)");
        passes("futureOrPresent", "'3000-01-01T00:00'");
        refuses(field("futureOrPresent"), "'2000-01-01T00:00'", "Must not be in the past (too_small)");
        passes("expiry", "'3000-01'");
        refuses(field("expiry"), "'2000-01'", "Must not be in the past (too_small)");
        passes("built", "'2000'");
        refuses(field("built"), "'3000'", "Must be in the past (too_big)");
    }

    @Test
    void aMessageThatIsWrittenOutReplacesTheStandardOne() {
        refuses(field("worded"), "'abc'", "At most 2, please (too_big)");
        refuses(field("keyed"), "'abc'", "Must have at most 2 characters (too_big)");
    }

    record Stay(@Min(1) int from, int to) {
        @AssertTrue(message = "Must not end before it starts")
        private boolean isOrdered() {
            return from <= to;
        }
    }

    @Test
    void aConstrainedMethodRunsOnceTheFieldsAreValid() {
        travels(Stay.class, new Stay(1, 2), "{'from':1,'to':2}");
        refuses(Stay.class, "{'from':2,'to':1}", "ordered: Must not end before it starts (invalid_value)");
        refuses(Stay.class, "{'from':0,'to':-1}", "from: Must be at least 1 (too_small)");
    }

    @Test
    void outputsAreCheckedUnlessThatIsTurnedOff() {
        cannotWrite(Stay.class, new Stay(2, 1), "ordered: Must not end before it starts (invalid_value)");
        cannotWrite(Stay.class, new Stay(0, 1), "from: Must be at least 1 (too_small)");
        assertEquals(
                json("{'from':0,'to':-1}"),
                new String(Codec.of(Schemas.of(Stay.class)).writeJson(new Stay(0, -1), false), UTF_8));
    }

    interface Labelled {
        @NotBlank
        String label();

        @Nullable
        List<@Positive Integer> sizes();

        @AssertTrue
        boolean isShort();
    }

    record Shirt(@Size(max = 9) String label, List<Integer> sizes) implements Labelled {
        @Override
        public boolean isShort() {
            return sizes.size() < 2;
        }
    }

    @Test
    void constraintsAreInheritedButNullnessIsNot() {
        refuses(
                Shirt.class,
                "{'label':' ','sizes':[0]}",
                "label: Must not be blank (too_small)",
                "sizes[0]: Must be greater than 0 (too_small)");
        refuses(Shirt.class, "{'label':'x','sizes':[1,2]}", "short: Must be true (invalid_value)");
        refuses(Shirt.class, "{'label':'x','sizes':null}", "sizes: Expected an array, but got null (invalid_type)");
    }

    @jakarta.validation.Constraint(validatedBy = {})
    @Retention(RetentionPolicy.RUNTIME)
    @interface Even {}

    @Even
    interface Balanced {}

    record Scale() implements Balanced {}

    record Faulty(
            @Size(max = 1) int a,
            @Email List<String> b,
            @Size(min = 2, max = 1) String c,
            @DecimalMin("half") double d,
            @Digits(integer = -1, fraction = 0) int e,
            @Pattern(regexp = "(") String f,
            @Pattern(regexp = "a++") String g,
            @OneOf({}) int h,
            @Even int i,
            @Min(value = 1, groups = Balanced.class) int j,
            Scale k) {}

    @Test
    void aConstraintThatCannotBeCheckedFailsAtStartUp() {
        problems(Faulty.class, """
                Faulty.a: @Size does not apply to int. Remove it, or move it to a value that it can check.
                Faulty.b: @Email does not apply to List<String>. Remove it, or move it to the type argument.
                Faulty.c: @Size allows 2 to 1. Keep 0 <= min <= max.
                Faulty.d: @DecimalMin has "half", which is no number. Write it like 0.5.
                Faulty.e: @Digits has a negative number of digits. Make it 0 or more.
                Faulty.f: @Pattern is not a valid regular expression (Unclosed group). Correct it.
                Faulty.g: @Pattern uses a possessive quantifier, which JavaScript and JSON Schema lack. Rewrite it without, or check the value in a constructor.
                Faulty.h: @OneOf lists no value. Add one.
                Faulty.i: @Even is a custom, class-level or grouped constraint. Add the dependency dev.weft:weft-bean-validation.
                Faulty.j: @Min is a custom, class-level or grouped constraint. Add the dependency dev.weft:weft-bean-validation.
                Scale: @Even is a custom, class-level or grouped constraint. Add the dependency dev.weft:weft-bean-validation.
                """);
    }
}
