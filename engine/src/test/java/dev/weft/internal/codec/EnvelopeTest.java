package dev.weft.internal.codec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.http.Limits;
import dev.weft.schema.Absent;
import dev.weft.schema.Blob;
import dev.weft.schema.Default;
import dev.weft.schema.Issue;
import dev.weft.schema.ValidationException;
import dev.weft.types.Schemas;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class EnvelopeTest {

    private static final Limits LIMITS = Limits.defaults();
    private static final Codec<Object> ANY = Codec.of(Schemas.of(Object.class));
    private static final String EPOCH = "\"1970-01-01T00:00:00.000Z\"";

    record Event(
            String name,
            Instant at,
            Optional<BigInteger> big,
            @Default("null") @Nullable Double ratio) {}

    record Upload(String title, Blob file, @Default("[]") List<Blob> extras) {}

    record Counted(List<Instant> days) {
        static final AtomicInteger CREATED = new AtomicInteger();

        Counted {
            CREATED.incrementAndGet();
        }
    }

    private static <T> T read(Class<T> type, String envelope) {
        return Codec.of(Schemas.of(type)).readEnvelope(envelope.getBytes(UTF_8), LIMITS);
    }

    private static String write(Object value) {
        return new String(ANY.writeEnvelope(value, true).json(), UTF_8);
    }

    private static String malformed(String envelope) {
        return assertThrows(MalformedException.class, () -> read(Object.class, envelope), envelope)
                .getMessage();
    }

    private static String invalid(Class<?> type, String envelope) {
        return assertThrows(ValidationException.class, () -> read(type, envelope), envelope)
                .getMessage();
    }

    @Test
    void envelopesThatOrpcWroteComeBackByteForByte() {
        """
        {}
        {"json":null}
        {"json":"12345678901234567890","meta":[[0]]}
        {"json":null,"meta":[[1]]}
        {"json":null,"meta":[[2]]}
        {"json":"+275760-09-13T00:00:00.000Z","meta":[[1]]}
        {"json":"-000001-12-31T23:59:59.999Z","meta":[[1]]}
        {"json":[0,1e+21,1e-7,0.000001,100000000000000000000,0.30000000000000004,-9007199254740991]}
        {"json":{"b":[null]},"meta":[[3,"b",0]]}
        {"json":"https://example.com/","meta":[[4]]}
        {"json":"https://example.com/a|b?c={d}","meta":[[4]]}
        {"json":"/a\\\\/b/gi","meta":[[5]]}
        {"json":"/(/","meta":[[5]]}
        {"json":[["k",null]],"meta":[[3,0,1],[7]]}
        {"json":[],"meta":[[7]]}
        {"json":[null,null],"meta":[[3,0],[2,1],[6]]}
        {"json":[[["1",["1970-01-01T00:00:00.000Z"]]]],"meta":[[0,0,0,0],[1,0,0,1,0],[6,0,0,1],[7,0],[6]]}
        {"json":{"1":"3","2":"2","b":"1"},"meta":[[0,"1"],[0,"2"],[0,"b"]]}
        {"json":{"]\\"[\\\\":"1","meta":[[0]]},"meta":[[0,"]\\"[\\\\"]]}
        {"json":"\\"\\\\/\\b\\f\\n\\r\\t\\u0000 żółć 日本語 🪐 \\ud800"}
        """.lines().forEach(envelope -> assertEquals(envelope, write(read(Object.class, envelope))));
    }

    @Test
    void anyLayoutOfTheEnvelopeIsRead() {
        for (String envelope : List.of(
                "{\"meta\":[[0,0]],\"json\":[\"7\"]}",
                "\uFEFF {\n \"json\" : [ \"7\" ] ,\n \"meta\" : [ [ 0, \"0\" ] ]\n}\n",
                "{\"json\":[\"7\"],\"meta\":[[0,0]],\"id\":\"1-0\"}",
                "{\"json\":[\"7\"],\"meta\":[[0,0]],\"maps\":[[0]]}",
                "{\"json\":[\"7\"],\"meta\":[[0,0]],\"x\\\"meta\":[[6]]}",
                "{\"json\":[\"7\"],\"m\\u0065ta\":[[0,0],[99,\"nowhere\"],[\"own\"]]}")) {
            assertEquals(List.of(BigInteger.valueOf(7)), read(Object.class, envelope), envelope);
        }
        assertEquals(-1.5, read(Object.class, "{\"meta\":null,\"json\":-1.5}"));
        assertEquals(true, read(Object.class, "{\"meta\":[],\"json\":true,\"id\":1}"));
        assertEquals(Absent.VALUE, read(Object.class, ""));
        assertEquals(Map.of("a", 2), read(Object.class, "{\"json\":{\"a\":1,\"a\":2}}"));
    }

    @Test
    void theUsualLayoutIsReadInOnePass() {
        for (String envelope : List.of(
                "{\"json\":{\"days\":[" + EPOCH + "]},\"meta\":[[1,\"days\",0]]}",
                "\uFEFF{ \"json\": {\"days\":[" + EPOCH + "]}, \"meta\": [[1,\"days\",0]] }",
                "{\"json\":{\"days\":[]}}")) {
            int before = Counted.CREATED.get();
            read(Counted.class, envelope);
            assertEquals(before + 1, Counted.CREATED.get(), envelope);
        }
    }

    @Test
    void malformedJsonNamesItsCauseAndNoClass() {
        Map.ofEntries(
                        Map.entry("{\"json\":", "ends before"),
                        Map.entry("{\"json\":1,}", "no comma after the last entry"),
                        Map.entry("{\"json\":1}{}", "more text follows"),
                        Map.entry("{\"json\":1} trailing", "Invalid JSON near line 1"),
                        Map.entry("{'json':1}", "double quotes"),
                        Map.entry("{\"json\":NaN}", "no NaN"),
                        Map.entry("{\"json\":01}", "leading zero"),
                        Map.entry("{\"json\":\"\\x\"}", "unknown escape"),
                        Map.entry("{\"json\":\"a\nb\"}", "must be escaped"),
                        Map.entry("{\"json\":1 // one\n}", "no comments"),
                        Map.entry("{\0\"\0", "UTF-16"),
                        Map.entry("\0", "Invalid JSON"),
                        Map.entry(" \n", "only white space"))
                .forEach((envelope, cause) -> {
                    String message = malformed(envelope);
                    assertTrue(message.contains(cause) && !message.matches(".*(Feature|Exception|Source).*"), message);
                });
        byte[] latin = "{\"json\":\"größe\"}".getBytes(StandardCharsets.ISO_8859_1);
        assertTrue(assertThrows(MalformedException.class, () -> ANY.readEnvelope(latin, LIMITS))
                .getMessage()
                .contains("UTF-8"));
    }

    @Test
    void whatIsNoEnvelopeIsRefused() {
        for (String body : List.of("null", "[]", "\"text\"", "42", "{\"name\":\"Ada\"}")) {
            assertEquals(
                    "Expected an envelope: an object with the value under \"json\", as in {\"json\":...}",
                    malformed(body));
        }
        for (String meta : List.of("1", "{}", "\"text\"", "[null]", "[1]", "[[]]")) {
            assertEquals(
                    "\"meta\" must be a list of [tag, ...path] lists",
                    malformed("{\"json\":\"x\",\"meta\":" + meta + "}"));
        }
    }

    @Test
    void aTagThatLeadsNowhereIsRefusedEvenUnderUnknownKeys() {
        for (String path : List.of(
                "\"missing\"",
                "\"list\",1",
                "\"list\",-1",
                "\"list\",99999999999",
                "\"text\",\"a\"",
                "\"nothing\",\"a\"")) {
            String envelope =
                    "{\"json\":{\"text\":\"x\",\"list\":[\"1\"],\"nothing\":null},\"meta\":[[0," + path + "]]}";
            assertEquals("A path in \"meta\" or \"maps\" leads to nothing in \"json\"", malformed(envelope));
            assertThrows(MalformedException.class, () -> read(Event.class, envelope));
            assertThrows(MalformedException.class, () -> read(Absent.class, envelope));
        }
        assertTrue(malformed("{\"json\":{},\"meta\":[[0,{}]]}").contains("no key or index"));
        assertTrue(malformed("{\"meta\":[[3]]}").contains("leads to nothing"));
    }

    @Test
    void aTagOnTheWrongKindOfValueIsRefused() {
        for (String pair : List.of(
                "0 \"abc\"",
                "0 \"1.5\"",
                "0 \"007\"",
                "0 {}",
                "1 {}",
                "2 1",
                "3 0",
                "4 \"no url\"",
                "4 \"http://\"",
                "5 \"no slashes\"",
                "5 \"/a/gg\"",
                "5 \"/a/uv\"",
                "6 \"abc\"",
                "7 {}",
                "7 [1]")) {
            String message = malformed("{\"json\":" + pair.substring(2) + ",\"meta\":[[" + pair.charAt(0) + "]]}");
            assertTrue(message.startsWith("\"meta\" has the tag " + pair.charAt(0)), message);
        }
    }

    @Test
    void tagsThatRepeatOrFollowTheirContainerAreRefused() {
        assertEquals(
                "\"meta\" tags one value twice",
                malformed("{\"json\":\"1\",\"meta\":[" + "[0],".repeat(5000) + "[0]]}"));
        assertTrue(malformed("{\"json\":[\"1\"],\"meta\":[[6],[0,0]]}").contains("before the set"));
    }

    @Test
    void tagsChangeWhatATypedFieldIsGiven() {
        String json = "{\"json\":{\"name\":" + EPOCH + ",\"at\":" + EPOCH
                + ",\"big\":null,\"ratio\":null},\"meta\":[[3,\"big\"]";
        assertEquals(Optional.empty(), read(Event.class, json + "]}").big());
        assertEquals("name: Expected a string, but got a date", invalid(Event.class, json + ",[1,\"name\"]]}"));
        assertEquals("ratio: Expected a number, but got NaN", invalid(Event.class, json + ",[2,\"ratio\"]]}"));
        assertEquals(
                "ratio: Expected a number, but got an invalid date", invalid(Event.class, json + ",[1,\"ratio\"]]}"));
        assertEquals(
                "Expected a date, but got an invalid date", invalid(Instant.class, "{\"json\":null,\"meta\":[[1]]}"));
    }

    @Test
    void nothingIgnoresTheValueButNotMalformedJson() {
        assertEquals(Absent.VALUE, read(Absent.class, "{\"json\":{\"a\":[1,{}]}}"));
        assertThrows(MalformedException.class, () -> read(Absent.class, "{\"json\":{\"a\":[1,}}"));
        assertEquals(
                "{}",
                new String(
                        Codec.of(Schemas.of(Void.class))
                                .writeEnvelope(null, true)
                                .json(),
                        UTF_8));
    }

    @Test
    void filesAreListedInMapsAndFoundByPartName() {
        Blob first = Blob.of("a.txt", "text/plain", "a");
        Blob second = Blob.of("b.txt", "text/plain", "b");
        Codec<Upload> codec = Codec.of(Schemas.of(Upload.class));
        var upload = new Upload("t", first, List.of(second));
        Encoded encoded = codec.writeEnvelope(upload, true);
        assertEquals(
                "{\"json\":{\"title\":\"t\",\"file\":{},\"extras\":[{}]},\"maps\":[[\"file\"],[\"extras\",0]]}",
                new String(encoded.json(), UTF_8));
        assertEquals(List.of(first, second), encoded.files());
        assertEquals(upload, codec.readEnvelope(encoded.json(), Map.of("0", first, "1", second)::get, LIMITS));
        assertEquals("{\"json\":{},\"maps\":[[]]}", write(first));
        assertEquals("{\"json\":[{}],\"meta\":[[6]],\"maps\":[[0]]}", write(Set.of(first)));
        assertEquals(Set.of(first), ANY.readEnvelope(write(Set.of(first)).getBytes(UTF_8), part -> first, LIMITS));

        assertTrue(assertThrows(
                        MalformedException.class,
                        () -> codec.readEnvelope(encoded.json(), Map.of("0", first)::get, LIMITS))
                .getMessage()
                .contains("part \"1\""));
        assertThrows(
                MalformedException.class,
                () -> ANY.readEnvelope("{\"json\":{},\"maps\":[[\"a\"]]}".getBytes(UTF_8), part -> first, LIMITS));
        assertEquals(
                "file: Expected a file, but got an object; extras[0]: Expected a file, but got an object",
                invalid(Upload.class, new String(encoded.json(), UTF_8)));
        assertTrue(assertThrows(ValidationException.class, () -> codec.writeJson(upload, false))
                .getMessage()
                .startsWith("file: Is a file, which JSON cannot carry"));
        assertEquals(Map.of("title", "t", "file", first, "extras", List.of(second)), codec.writePlain(upload, true));
    }

    @Test
    void untypedNumbersAreNeverRounded() {
        assertTrue(invalid(Object.class, "{\"json\":9007199254740993}").contains("JavaScript would round it"));
        assertEquals(
                new BigDecimal("0.12345678901234567890123"),
                read(Object.class, "{\"json\":0.12345678901234567890123}"));
        for (Object lossy : List.of(1L << 53, Double.POSITIVE_INFINITY, new BigDecimal("9007199254740993"))) {
            assertThrows(ValidationException.class, () -> ANY.writeEnvelope(lossy, false));
        }
    }

    @Test
    void typedValuesInAnUntypedOneAreWrittenByTheirClass() {
        var event = new Event("e", Instant.EPOCH, Optional.of(BigInteger.TWO), null);
        assertEquals(
                "{\"json\":[{\"name\":\"e\",\"at\":" + EPOCH
                        + ",\"big\":\"2\",\"ratio\":null}],\"meta\":[[1,0,\"at\"],[0,0,\"big\"]]}",
                write(List.of(event)));
        assertEquals(
                "{\"json\":{\"path\":[\"a\",0],\"code\":\"custom\",\"message\":\"No\"}}",
                write(Issue.of("No", "a", 0)));
        assertEquals(
                "{\"json\":[[1,2],\"Europe/Paris\",\"AQ==\"]}",
                write(List.of(new int[] {1, 2}, ZoneId.of("Europe/Paris"), new byte[] {1})));
        assertTrue(assertThrows(ValidationException.class, () -> write(new StringBuilder()))
                .getMessage()
                .contains("no form on the wire"));
        assertThrows(ValidationException.class, () -> write(new Object()));
    }

    @Test
    void aValueThatContainsItselfIsAnIssue() {
        var loop = new ArrayList<Object>();
        loop.add(loop);
        assertTrue(assertThrows(ValidationException.class, () -> write(loop))
                .getMessage()
                .contains("contain itself"));
        assertThrows(MalformedException.class, () -> ANY.readValue(loop, LIMITS));
    }
}
