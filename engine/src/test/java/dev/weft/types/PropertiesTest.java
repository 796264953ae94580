package dev.weft.types;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import dev.weft.internal.codec.Codec;
import dev.weft.schema.Direction;
import dev.weft.schema.Issue;
import dev.weft.schema.Schema;
import dev.weft.schema.ValidationException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Seeded: a failure names its seed, type and value. */
class PropertiesTest {
    private static final Schema<Object> ANY = Schemas.of(Object.class);
    private static final SchemaRegistry ORACLE = SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_2020_12,
            registry -> registry.schemaRegistryConfig(
                    SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build()));

    /** The starts of the refusals that JSON Schema has no words for. The manual lists them. */
    private static final List<String> UNSTATED = List.of(
            "Repeats an earlier",
            "Must be within ±3.4e38",
            "Must be from -9223372036854775808",
            "Expected Base64",
            "Expected exactly one character, up to U+FFFF",
            "Must have at most three digits after the seconds");

    private static final List<Object> STRANGERS = Arrays.asList(
            null,
            true,
            false,
            0,
            1,
            2,
            -1,
            4,
            -4,
            1.5,
            2.5,
            128,
            32_768,
            2_147_483_648L,
            1e16,
            -1e18,
            "",
            " ",
            "a",
            "abcd",
            "🪐",
            "7",
            "-0",
            "007",
            "1.50",
            "99999999999999999999",
            "RED",
            "Left",
            "Right",
            "2024-02-29",
            "2023-02-29",
            "09:30",
            "24:00:00",
            "2024-03-12T09:30:00",
            "2024-03-12T09:30:00+01:00",
            "2024-03-12T09:30:00.0001Z",
            "2024-13-12T09:30:00Z",
            "PT1S",
            "P1Y",
            "/a/i",
            "/a/g",
            "https://example.com/",
            "a b:c",
            "123e4567-e89b-42d3-a456-426614174000",
            List.of(),
            List.of(true, true, true),
            List.of(List.of()),
            Map.of(),
            Map.of("abc", "1"));

    @SuppressWarnings("unchecked")
    static Schema<Object> schemaOf(Generated generated) {
        return (Schema<Object>) Types.standard().schema(generated.type());
    }

    @Test
    void anyValueOfAnyTypeSurvivesWriteThenRead() {
        for (int seed = 0; seed < 400; seed++) {
            var random = new Random(seed);
            Generated generated = Generated.type(random, seed % 5);
            Schema<Object> schema = schemaOf(generated);
            for (int i = 0; i < 5; i++) {
                Object value = generated.value(random);
                Object expected = Checks.comparable(value);
                byte[] envelope = Envelopes.write(schema, value);
                String where = seed + ", " + generated.type() + ": " + new String(envelope, UTF_8);
                Codec<Object> codec = Codec.of(schema);
                Stream.<Supplier<Object>>of(
                                () -> Envelopes.read(schema, envelope),
                                () -> schema.parseJson(schema.toJson(value)),
                                () -> schema.parse(value),
                                () -> schema.parse(codec.writeValue(value, true)),
                                () -> schema.parse(codec.writePlain(value, true)),
                                () -> schema.parse(Envelopes.read(ANY, envelope)))
                        .forEach(way ->
                                assertEquals(expected, Checks.comparable(assertDoesNotThrow(way::get, where)), where));
            }
        }
    }

    @Test
    void anyUntypedValueSurvivesAnEnvelope() {
        for (int seed = 0; seed < 2000; seed++) {
            Object value = Generated.untyped(new Random(seed), 4);
            byte[] envelope = Envelopes.write(ANY, value);
            Object back = Envelopes.read(ANY, envelope);
            assertEquals(value, back, "seed " + seed);
            assertArrayEquals(envelope, Envelopes.write(ANY, back), "seed " + seed);
        }
    }

    @Test
    void networkntAgreesWithOurVerdictOnOurJsonSchema() {
        int accepted = 0;
        int refused = 0;
        for (int seed = 0; seed < 250; seed++) {
            var random = new Random(seed);
            Generated generated = Generated.type(random, seed % 4);
            Schema<Object> schema = schemaOf(generated);
            var input = ORACLE.getSchema(ANY.toJson(schema.jsonSchema(Direction.INPUT)));
            var output = ORACLE.getSchema(ANY.toJson(schema.jsonSchema(Direction.OUTPUT)));
            for (int i = 0; i < 20; i++) {
                String valid = schema.toJson(generated.value(random));
                String where = seed + ", " + generated.type() + ": ";
                assertEquals(List.of(), output.validate(valid, InputFormat.JSON), where + valid);
                assertEquals(List.of(), input.validate(valid, InputFormat.JSON), where + valid);

                String damaged = ANY.toJson(damage(ANY.parseJson(valid), random));
                List<Issue> ours = issuesOf(schema, damaged);
                var theirs = input.validate(damaged, InputFormat.JSON);
                if (ours.isEmpty()) {
                    accepted++;
                    // A set tells its items apart by equals, which arrays and patterns do not have.
                    boolean byIdentity = generated.type().toString().matches(".*(\\[]|Pattern).*");
                    boolean repeats =
                            theirs.stream().anyMatch(error -> error.getKeyword().equals("uniqueItems"));
                    assertTrue(theirs.isEmpty() || (byIdentity && repeats), where + damaged + theirs);
                } else if (ours.stream().anyMatch(issue -> UNSTATED.stream().noneMatch(issue.message()::startsWith))) {
                    refused++;
                    assertFalse(theirs.isEmpty(), where + damaged + " " + ours);
                }
            }
        }
        assertTrue(accepted > 300 && refused > 3000, accepted + " accepted, " + refused + " refused");
    }

    private static List<Issue> issuesOf(Schema<Object> schema, String json) {
        try {
            schema.parseJson(json);
            return List.of();
        } catch (ValidationException e) {
            return e.issues();
        }
    }

    /** Replaces, removes or adds something at one place. */
    static Object damage(Object value, Random random) {
        Object stranger = Generated.pick(random, STRANGERS);
        int action = random.nextInt(10);
        if (value instanceof List<?> list && !list.isEmpty() && action > 0) {
            var items = new ArrayList<Object>(list);
            int index = random.nextInt(items.size());
            switch (action) {
                case 1 -> items.remove(index);
                case 2 -> items.add(items.get(index));
                default -> items.set(index, damage(items.get(index), random));
            }
            return items;
        }
        if (value instanceof Map<?, ?> map && !map.isEmpty() && action > 0) {
            var entries = new LinkedHashMap<Object, Object>(map);
            Object key = Generated.pick(random, List.copyOf(entries.keySet()));
            switch (action) {
                case 1 -> entries.remove(key);
                case 2 -> entries.put("extra", stranger);
                default -> entries.put(key, damage(entries.get(key), random));
            }
            return entries;
        }
        return stranger;
    }
}
