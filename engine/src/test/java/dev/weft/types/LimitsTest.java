package dev.weft.types;

import static dev.weft.types.Checks.accepts;
import static dev.weft.types.Checks.json;
import static dev.weft.types.Checks.read;
import static dev.weft.types.Checks.refuses;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.http.Limits;
import dev.weft.schema.Issue;
import dev.weft.schema.Schema;
import dev.weft.schema.TypeRef;
import dev.weft.schema.ValidationException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LimitsTest {
    private static final String TOO_DEEP = "The value is nested deeper than the limit of 128 levels (malformed)";
    private static final String TOO_LONG = "A number is longer than the limit of 4300 digits (malformed)";
    private static final Schema<Object> ANY = Schemas.of(Object.class);

    record Chain(Optional<Chain> next) {}

    record Empty() {}

    sealed interface Expression {}

    record Not(Expression operand) implements Expression {}

    record Yes() implements Expression {}

    private static String arrays(int levels) {
        return "[".repeat(levels) + "]".repeat(levels);
    }

    /** Asserts that 128 levels are read and more are not, in plain JSON and in both layouts of an envelope. */
    private static void nests(Class<?> type, IntFunction<String> value) {
        Schema<?> schema = Schemas.of(type);
        Object deepest = schema.parseJson(json(value.apply(128)));
        assertEquals(deepest, read(schema, "{'json':" + value.apply(128) + "}"));
        assertEquals(deepest, read(schema, "{'meta':[],'json':" + value.apply(128) + "}"));
        for (int levels : new int[] {129, 100_000}) {
            refuses(schema, value.apply(levels), TOO_DEEP);
            refuses(() -> read(schema, "{'json':" + value.apply(levels) + "}"), TOO_DEEP);
            refuses(() -> read(schema, "{'meta':[],'json':" + value.apply(levels) + "}"), TOO_DEEP);
        }
    }

    @Test
    void nestingEndsAt128Levels() {
        nests(Object.class, LimitsTest::arrays);
        nests(Chain.class, levels -> "{'next':".repeat(levels - 1) + "{}" + "}".repeat(levels - 1));
        nests(Empty.class, levels -> "{'unknown':" + arrays(levels - 1) + "}");
        nests(
                Expression.class,
                levels -> "{'operand':".repeat(levels - 1) + "{'type':'Yes'}" + ",'type':'Not'}".repeat(levels - 1));
    }

    @Test
    void anUntypedValueHasTheSameLimit() {
        Object deepest = ANY.parseJson(arrays(128));
        assertEquals(deepest, ANY.parse(deepest));
        refuses(() -> ANY.parse(List.of(deepest)), TOO_DEEP);
    }

    @Test
    void aLimitThatTheStackCannotHoldStillEndsInARefusal() {
        byte[] envelope = ("{\"json\":" + arrays(500_000) + "}").getBytes(UTF_8);
        refuses(
                () -> Envelopes.read(ANY, envelope, Limits.defaults().withDepth(1_000_000)),
                "The value is nested too deeply to be read (malformed)");
    }

    @Test
    void numbersEndAt4300Digits() {
        String most = "9".repeat(4300);
        assertEquals(new BigInteger("-" + most), accepts(BigInteger.class, "'-" + most + "'"));
        assertEquals(new BigInteger(most), read(ANY, "{'json':'" + most + "','meta':[[0]]}"));
        assertEquals(new BigDecimal(most), accepts(BigDecimal.class, most));
        assertEquals(1.0, accepts(double.class, "0." + most.substring(1)));

        refuses(BigInteger.class, "'9" + most + "'", TOO_LONG);
        refuses(() -> read(ANY, "{'json':'9" + most + "','meta':[[0]]}"), TOO_LONG);
        for (Class<?> type : List.of(BigDecimal.class, double.class, int.class, Object.class)) {
            refuses(type, "9" + most, TOO_LONG);
            refuses(type, "0." + most, TOO_LONG);
        }
    }

    @Test
    void anExponentCountsAsTheDigitsThatItStandsFor() {
        assertEquals(new BigDecimal("1e4299"), accepts(BigDecimal.class, "'1e4299'"));
        assertEquals(new BigDecimal("1e-4300"), accepts(BigDecimal.class, "1e-4300"));
        for (String number : List.of("1e4300", "1e-4301", "1e999999999", "1e99999999999")) {
            refuses(BigDecimal.class, "'" + number + "'", TOO_LONG);
            refuses(int.class, number, TOO_LONG);
            refuses(Object.class, number, TOO_LONG);
        }
    }

    private static int issuesOf(int faults, Limits limits) {
        byte[] envelope = ("{\"json\":" + Collections.nCopies(faults, true) + "}").getBytes(UTF_8);
        List<Issue> issues = assertThrows(
                        ValidationException.class, () -> Envelopes.read(Schemas.of(int[].class), envelope, limits))
                .issues();
        assertEquals(List.of(issues.size() - 1), issues.getLast().path());
        return issues.size();
    }

    @Test
    void theFirst100IssuesAreReported() {
        assertEquals(99, issuesOf(99, Limits.defaults()));
        assertEquals(100, issuesOf(100, Limits.defaults()));
        assertEquals(100, issuesOf(101, Limits.defaults()));
        assertEquals(100, issuesOf(200_000, Limits.defaults()));
        assertEquals(
                100,
                assertThrows(
                                ValidationException.class,
                                () -> Schemas.of(String[].class).toJson(new String[101]))
                        .issues()
                        .size());
    }

    @Test
    void eachLimitIsASetting() {
        Limits small = Limits.defaults().withDepth(2).withDigits(3).withIssues(4);
        assertEquals(4, issuesOf(5, small));
        assertEquals(List.of(List.of(999)), Envelopes.read(ANY, "{\"json\":[[999]]}".getBytes(UTF_8), small));
        refuses(
                () -> Envelopes.read(ANY, "{\"json\":[[[]]]}".getBytes(UTF_8), small),
                "The value is nested deeper than the limit of 2 levels (malformed)");
        refuses(
                () -> Envelopes.read(ANY, "{\"json\":1000}".getBytes(UTF_8), small),
                "A number is longer than the limit of 3 digits (malformed)");
    }

    @Test
    void aKeyEndsAt50000Bytes() {
        String most = "é".repeat(25_000);
        assertEquals(Map.of(most, true), read(ANY, "{'json':{'" + most + "':true}}"));
        String refusal = assertThrows(ValidationException.class, () -> read(ANY, "{'json':{'x" + most + "':true}}"))
                .getMessage();
        assertTrue(refusal.contains("a key longer than the limit of 50000"), refusal);
    }

    @Test
    void anOutputEndsAt512Levels() {
        Object deepest = Stream.<Object>iterate(List.of(), List::of)
                .skip(511)
                .findFirst()
                .orElseThrow();
        assertEquals(arrays(512), ANY.toJson(deepest));
        String refusal = assertThrows(ValidationException.class, () -> ANY.toJson(List.of(deepest)))
                .getMessage();
        assertTrue(refusal.contains("deeper than 512 levels"), refusal);
    }

    @Test
    void keysThatShareAHashCodeEndAt512() {
        var longs = Schemas.of(new TypeRef<Set<List<Integer>>>() {});
        IntFunction<String> colliding = count -> IntStream.range(0, count)
                .mapToObj(i -> List.of(i, -31 * i))
                .toList()
                .toString();
        assertEquals(512, longs.parseJson(colliding.apply(512)).size());
        refuses(longs, colliding.apply(600), "A set or map has more than the limit of 512 colliding keys (malformed)");
    }

    @Test
    void aTagThatIsRepeatedThousandsOfTimesIsRefusedAtTheSecond() {
        refuses(
                () -> read(ANY, "{'json':[],'meta':[" + "[6],".repeat(100_000) + "[6]]}"),
                "\"meta\" tags one value twice (malformed)");
    }
}
