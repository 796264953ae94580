package dev.weft.jsonschema;

import static dev.weft.testing.WeftAssertions.assertRefuses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.ErrorCode;
import dev.weft.InvalidInputException;
import dev.weft.Link;
import dev.weft.RpcException;
import dev.weft.client.Clients;
import dev.weft.client.Links;
import dev.weft.http.Mount;
import dev.weft.http.Transport;
import dev.weft.http.jdk.JdkServer;
import dev.weft.schema.Blob;
import dev.weft.schema.Direction;
import dev.weft.schema.Issue;
import dev.weft.schema.Schema;
import dev.weft.schema.ShapeException;
import dev.weft.schema.ValidationException;
import dev.weft.server.LocalLink;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.stream.EventStream;
import dev.weft.types.Types;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonSchemaTest {
    private static final JsonSchema MOON = JsonSchema.resource(JsonSchemaTest.class, "moon.schema.json");

    /** Held, since the logger of invalid outputs would otherwise be collected with its level. */
    private static final Logger LOG = Logger.getLogger("dev.weft");

    record Moon(String name, Instant seen, Optional<Integer> rank) {}

    @ErrorCode("CONFLICT")
    static final class Taken extends RpcException {
        private final Moon moon;

        Taken(Moon moon) {
            this.moon = moon;
        }

        @Override
        public Moon data() {
            return moon;
        }
    }

    interface Moons {
        Moon add(Moon moon) throws Taken;

        EventStream<Moon> live();
    }

    @Test
    void anIntegerBeyondALongIsComparedWithItsBounds() {
        Schema<Object> positive = JsonSchema.of("{\"type\": \"integer\", \"exclusiveMinimum\": 0}")
                .untyped();

        assertEquals(1e21, positive.parse(1e21));
        assertEquals(
                "too_small",
                assertThrows(ValidationException.class, () -> positive.parse(-1e21))
                        .issues()
                        .getFirst()
                        .code());
    }

    @Test
    void aDocumentIsBoundToATypeOrUntyped() {
        // docs:start validators-json-schema
        JsonSchema document = JsonSchema.resource(Moon.class, "moon.schema.json");
        Schema<Moon> typed = document.bind(Moon.class);
        Schema<Object> untyped = document.untyped();
        // docs:end validators-json-schema
        var sent = Map.of("name", "Io", "seen", Instant.EPOCH, "extra", List.of(1.5));

        assertEquals(new Moon("Io", Instant.EPOCH, Optional.empty()), typed.parse(sent));
        assertEquals(
                Map.of("name", "Io", "seen", "1970-01-01T00:00:00.000Z", "extra", List.of(1.5)), untyped.parse(sent));
        assertEquals(
                Json.object(untyped.jsonSchema(Direction.INPUT)).get("properties"),
                typed.jsonSchema(Direction.OUTPUT).get("properties"));
    }

    @Test
    void itChecksInputsOutputsErrorsAndEvents() {
        LOG.setLevel(Level.OFF);
        Moon io = new Moon("Io", Instant.EPOCH, Optional.of(2));
        Moon odd = new Moon("Io", Instant.EPOCH, Optional.of(3));
        // docs:start validators-types
        Types types = Types.standard().with(Moon.class, MOON.bind(Moon.class));
        // docs:end validators-types
        Router<Object> router = Procedures.create().types(types).implement(Moons.class, new Moons() {
            @Override
            public Moon add(Moon moon) {
                return switch (moon.name()) {
                    case "Taken" -> throw new Taken(io);
                    case "Baderror" -> throw new Taken(odd);
                    case "Badoutput" -> odd;
                    default -> moon;
                };
            }

            @Override
            public EventStream<Moon> live() {
                return EventStream.of(List.of(io, odd));
            }
        });
        for (Link link : List.of(
                LocalLink.of(router),
                Links.rpc(Transport.to(Mounts.rpc("/rpc", router).build())).build())) {
            Moons moons = Clients.create(Moons.class, link);
            Function<String, Moon> add = name -> moons.add(new Moon(name, Instant.EPOCH, Optional.empty()));
            var events = new ArrayList<Moon>();

            assertEquals(io, moons.add(io));
            assertEquals(
                    "[rank: Must be multiple of 2]",
                    assertThrows(InvalidInputException.class, () -> moons.add(odd))
                            .issues()
                            .toString());
            assertEquals(io, assertThrows(Taken.class, () -> add.apply("Taken")).data());
            assertFalse(assertThrows(RpcException.class, () -> add.apply("Baderror")) instanceof Taken);
            assertEquals(
                    500,
                    assertThrows(RpcException.class, () -> add.apply("Badoutput"))
                            .status());
            assertEquals(
                    500,
                    assertThrows(RpcException.class, () -> moons.live().forEach(events::add))
                            .status());
            assertEquals(List.of(io), events);
        }
    }

    @Test
    void issuesHaveTheEnginesPathsAndCodes() {
        Schema<Object> schema = JsonSchema.of("""
                {"type": "object", "required": ["id"], "additionalProperties": false, "dependentRequired": {"at": ["by"]},
                 "properties": {"id": {}, "by": {}, "at": {"format": "date-time"},
                                "pets": {"items": {"properties": {"age": {"type": "integer", "minimum": 0}}}}}}""").untyped();

        assertEquals(
                Set.of(
                        new Issue(List.of("id"), "required", "Is required"),
                        new Issue(List.of("by"), "required", "Is required, since at is present"),
                        new Issue(List.of("other"), "invalid_value", "Is not allowed"),
                        new Issue(List.of("at"), "invalid_format", "Must have the format date-time"),
                        new Issue(List.of("pets", 0, "age"), "too_small", "Must be at least 0"),
                        new Issue(List.of("pets", 1, "age"), "invalid_type", "Expected integer, but got number")),
                Set.copyOf(
                        issues(schema, "{\"other\": 1, \"at\": \"soon\", \"pets\": [{\"age\": -1}, {\"age\": 1.5}]}")));
        assertEquals("required", issues(schema, "").getFirst().code());
    }

    @Test
    void ofSeveralOptionsOnlyTheNearestIsReported() {
        Schema<Object> schema = JsonSchema.of("""
                {"items": {"oneOf": [{"type": "string"},
                  {"type": "object", "required": ["lives"], "properties": {"kind": {"const": "cat"}}},
                  {"type": "object", "required": ["breed", "owner"], "properties": {"kind": {"const": "dog"}}}]}}""").untyped();

        assertEquals(
                "[[0].breed: Is required, [0].owner: Is required, [1].lives: Is required]",
                issues(schema, "[{\"kind\": \"dog\"}, {\"kind\": \"cat\"}]").toString());
        assertEquals(
                1, issues(JsonSchema.of("{\"oneOf\": [{}, {}]}").untyped(), "1").size());
    }

    @Test
    void whatJsonCannotHoldAndHugeInputsAreRefusedCleanly() {
        Schema<Object> any = JsonSchema.of("true").untyped();

        assertFalse(any.isValid(List.of(Double.NaN)));
        assertFalse(any.isValid(Blob.of("a", "text/plain", "a")));
        assertEquals(
                100,
                issues(JsonSchema.of("{\"items\": {\"type\": \"string\"}}").untyped(), "[" + "1,".repeat(50_000) + "1]")
                        .size());
        assertFalse(JsonSchema.of("{\"not\": {\"pattern\": \"^(a|b)*$\"}}")
                .untyped()
                .isValid("ab".repeat(100_000)));
    }

    @Test
    void whatJsonCannotHoldIsReportedAtItsOwnPath() {
        Schema<Object> any = JsonSchema.of("true").untyped();

        for (Object value : List.of(Double.NaN, Float.POSITIVE_INFINITY, Blob.of("a", "text/plain", "a"))) {
            assertRefuses(any, Map.of("moons", List.of(1, Map.of("mass", value))), "moons[1].mass");
        }
    }

    @Test
    void aResourceThatIsNotUtf8FailsAtStartUp() {
        String message = assertThrows(ShapeException.class, () -> JsonSchema.resource(Moon.class, "latin-1.bin"))
                .getMessage();

        assertTrue(message.contains("UTF-8"), message);
    }

    @Test
    void aFloodOfErrorsInOneOptionChangesNoVerdict() {
        Schema<Object> schema = JsonSchema.of("""
            {"anyOf": [{"items": {"anyOf": [{"type": "string"}, {"type": "boolean"}]}}, {"items": {"type": "integer"}}]}""").untyped();
        String numbers = "[" + "1,".repeat(5_000);

        assertEquals(5_001, Json.list(schema.parseJson(numbers + "1]")).size());
        assertEquals(100, issues(schema, numbers + "null]").size());
    }

    @Test
    void patternsMeanWhatTheyDoInJavaScript() {
        Schema<Object> schema = JsonSchema.of(Map.of("pattern", "^a[^]b$")).untyped();

        assertTrue(schema.isValid("a\nb"));
        assertFalse(schema.isValid("a b\n"));
    }

    @Test
    void formatsOfOpenApiAndOfTheUserAreAsserted() {
        // docs:start validators-format
        Schema<Object> zone = JsonSchema.of("{\"type\": \"string\", \"format\": \"time-zone\"}")
                .format("time-zone", ZoneId.getAvailableZoneIds()::contains)
                .untyped();
        // docs:end validators-format

        assertTrue(zone.isValid("Europe/Paris"));
        assertFalse(zone.isValid("Mars/Olympus"));
        assertFalse(JsonSchema.of("{\"format\": \"int32\"}").untyped().isValid(1L << 40));
    }

    @Test
    void aDraft7DocumentKeepsItsMeaningAndIsShownIn2020() {
        Schema<Object> schema = JsonSchema.of("""
                {"$schema": "http://json-schema.org/draft-07/schema#", "$id": "urn:example:pair",
                 "definitions": {"n": {"type": "integer"}}, "additionalItems": false,
                 "items": [{"$ref": "urn:example:pair#/definitions/n", "minimum": 5}, {"dependencies": {"a": ["b"]}}]}""").untyped();

        assertTrue(schema.isValid(List.of(1, Map.of("a", 1, "b", 2))));
        assertFalse(schema.isValid(List.of("1")));
        assertFalse(schema.isValid(List.of(1, Map.of("a", 1))));
        assertFalse(schema.isValid(List.of(1, 2, 3)));
        Schema<Object> shown = JsonSchema.of(schema.jsonSchema(Direction.INPUT)).untyped();
        assertTrue(shown.isValid(List.of(1, 2)) && !shown.isValid(List.of("1")) && !shown.isValid(List.of(1, 2, 3)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"type": "strng"}                                      | type: Expected one of
            {"properties": {"a": {"minLength": -1}}}               | properties.a.minLength: Must be at least 0
            {"type": "string",}                                    | it is not JSON
            {"type": "string", "type": "integer"}                  | it is not JSON
            [1]                                                    | a JSON Schema is an object
            {"pattern": "(a"}                                      | the pattern (a is not a valid regular expression
            {"items": {"format": "emial"}}                         | the format "emial" is unknown
            {"properties": {"a": {"$ref": "#/$defs/missing"}}}     | /$defs/missing
            {"$ref": "classpath:dev/weft/jsonschema/moon.schema.json"} | nothing is fetched
            {"$defs": {"a": {"allOf": [{"$ref": "#/$defs/a"}]}}}   | leads back to itself
            {"$schema": "http://json-schema.org/draft-04/schema#"} | is not supported
            """)
    void aMalformedDocumentFailsAtStartUp(String json, String cause) {
        String message = assertThrows(
                        ShapeException.class, () -> JsonSchema.of(json).untyped())
                .getMessage();

        assertTrue(message.contains(cause), message);
    }

    @Test
    void nothingIsFetched() {
        var requests = new AtomicInteger();
        Mount counting = Mounts.rpc("/", Router.empty())
                .intercept((request, next) -> {
                    requests.incrementAndGet();
                    return next.handle(request);
                })
                .build();
        try (JdkServer server = JdkServer.start(0, counting)) {
            for (String keyword : List.of("$ref", "$schema")) {
                assertThrows(
                        ShapeException.class,
                        () -> JsonSchema.of(Map.of(keyword, server.uri() + "/a.json"))
                                .untyped());
                assertThrows(
                        ShapeException.class,
                        () -> JsonSchema.of(Map.of(
                                        "items", Map.of("$id", "urn:example:a", keyword, server.uri() + "/a.json")))
                                .untyped());
            }
        }
        assertEquals(0, requests.get());
        assertThrows(ShapeException.class, () -> JsonSchema.resource(Moon.class, "missing.json"));
    }

    private static List<Issue> issues(Schema<?> schema, String json) {
        return assertThrows(ValidationException.class, () -> schema.parseJson(json))
                .issues();
    }
}
