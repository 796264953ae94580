package dev.weft.internal.rest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.RpcException;
import dev.weft.fuzz.Fuzz;
import dev.weft.http.Limits;
import dev.weft.internal.http.Percent;
import dev.weft.schema.ValidationException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BracketsTest {
    private static Object read(String query) {
        return read(query, Limits.defaults());
    }

    private static Object read(String query, Limits limits) {
        return Brackets.read(Percent.pairs(query, UTF_8, limits.pairs()), false, limits);
    }

    @Test
    void pairsBuildWhatTheyDoInOrpc() {
        """
        a=1 {"a":"1"}
        a {"a":""}
        a=1&a=2&a=3 {"a":["1","2","3"]}
        a[]=1 {"a":["1"]}
        a[1]=x&a[0]=y {"a":["y","x"]}
        a[2]=x {"a":[null,null,"x"]}
        a[10000]=x {"a":{"10000":"x"}}
        a[999999999]=x {"a":{"999999999":"x"}}
        a[01]=x {"a":{"01":"x"}}
        a[0]=x&a[k]=y {"a":{"0":"x","k":"y"}}
        a[0]=x&a[0]=y {"a":[["x","y"]]}
        [a]=x {"":{"a":"x"}}
        []=x {"":["x"]}
        a[b[c]]=1 {"a":{"b[c]":"1"}}
        a[b\\]]=1 {"a":{"b]":"1"}}
        a[]=1&a[k]=2 {"a":{"":"1","k":"2"}}
        a[]=1&a[]=2&a[0]=3 {"a":{"":["1","2"],"0":"3"}}
        a[0]=1&a[]=2 {"a":{"0":"1","":"2"}}
        a[][k]=1&a[][k]=2 {"a":{"":{"k":["1","2"]}}}
        a[]=1&a[0][k]=2 {"a":[{"k":"2"}]}
        a=1&a[k]=2 {"a":{"k":"2"}}
        a[k]=2&a=1 {"a":[{"k":"2"},"1"]}
        a=1&a[]=2 {"a":["2"]}
        a=1&a=2&a[]=3 {"a":{"0":"1","1":"2","":"3"}}
        0=x&1=y ["x","y"]
        =x ["x"]
        a[b=1 {"a[b":"1"}
        a[b]c=1 {"a[b]c":"1"}
        a[b][=1 {"a[b][":"1"}
        a.b=1 {"a.b":"1"}
        a[b]c[d]=1 {"a":{"b]c[d":"1"}}
        a\\[b\\][c]=1 {"a[b]":{"c":"1"}}
        a\\[b\\]=1 {"a[b]":"1"}
        __proto__[x]=1 {"__proto__":{"x":"1"}}
        & {}
        """.lines().map(line -> line.split(" ", 2)).forEach(row ->
                assertEquals(row[1], new String(RestDialect.PLAIN.writeJson(read(row[0]), false), UTF_8), row[0]));
    }

    @Test
    void theLastIndexIs9999UnlessMorePairsAreAllowed() {
        assertInstanceOf(List.class, read("9999=x"));
        assertInstanceOf(Map.class, read("10000=x"));
        assertInstanceOf(List.class, read("10000=x", Limits.defaults().withPairs(10_001)));
    }

    @Test
    void allArraysTogetherMayLeaveTenThousandPlacesEmpty() {
        assertInstanceOf(Map.class, read("a[9999]=x&b[1]=x"));

        RpcException refusal = assertThrows(RpcException.class, () -> read("a[9999]=x&b[2]=x"));
        assertTrue(refusal.getMessage().contains("limit of 10000 places"), refusal.getMessage());
    }

    @Test
    void nestingEndsAtTheLimitHoweverItComesAbout() {
        Limits limits = Limits.defaults().withDepth(3);

        assertInstanceOf(Map.class, read("a[b][c]=1", limits));
        assertThrows(RpcException.class, () -> read("a[b][c][d]=1", limits));
        assertThrows(RpcException.class, () -> read("a[b][c]=1&a[b][c]=2", limits));
    }

    @Test
    void anEmptyKeyIsReadButNotWrittenSinceItWouldComeBackAsAList() {
        Object value = read("a[][k]=1");
        assertEquals(Map.of("a", Map.of("", Map.of("k", "1"))), value);

        String refusal = assertThrows(ValidationException.class, () -> Brackets.write(value))
                .getMessage();
        assertTrue(refusal.contains("a: Has an empty key"), refusal);
    }

    @Test
    void whatIsWrittenIsReadBackWhateverItsKeys() {
        Random random = Fuzz.random(4);
        for (int i = 0; i < 3000; i++) {
            Object value = Map.of(key(random), value(random, 4));
            assertEquals(value, Brackets.read(Brackets.write(value), true, Limits.defaults()));
        }
    }

    @Test
    void anyPairsGiveAValueOrARefusal() {
        Random random = Fuzz.random(5);
        List<String> pieces =
                List.of("a", "b", "[", "]", "[]", "[0]", "[1]", "[9999]", "[k]", "\\", "0", "=", "=x&", "=y&", "&");
        int values = 0;
        for (int i = 0; i < 20_000; i++) {
            String query = random.ints(random.nextInt(25), 0, pieces.size())
                    .mapToObj(pieces::get)
                    .collect(Collectors.joining());
            try {
                Object value = read(query);
                assertTrue(value instanceof Map || value instanceof List, query);
                values++;
            } catch (RpcException refusal) {
                assertTrue(refusal.getMessage().contains("places empty"), query);
            }
        }
        assertTrue(values > 15_000);
    }

    @Test
    void anEmptyKeyCannotBeWritten() {
        assertThrows(ValidationException.class, () -> Brackets.write(Map.of("labels", Map.of("", "x"))));
    }

    private static Object value(Random random, int depth) {
        int size = 1 + random.nextInt(3);
        return switch (depth == 0 ? 0 : random.nextInt(3)) {
            case 0 -> key(random);
            case 1 ->
                Stream.generate(() -> value(random, depth - 1)).limit(size).toList();
            default ->
                Stream.generate(() -> key(random))
                        .distinct()
                        .limit(size)
                        .collect(Collectors.toMap(key -> key, key -> value(random, depth - 1)));
        };
    }

    private static String key(Random random) {
        String alphabet = "ab[]\\.é ";
        return random.ints(1 + random.nextInt(4), 0, alphabet.length())
                .mapToObj(at -> alphabet.substring(at, at + 1))
                .collect(Collectors.joining());
    }
}
