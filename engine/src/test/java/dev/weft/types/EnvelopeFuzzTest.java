package dev.weft.types;

import static dev.weft.types.Checks.envelope;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.fuzz.Fuzz;
import dev.weft.schema.Schema;
import dev.weft.schema.ValidationException;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Seeded damage to envelopes. Whatever arrives is read or refused with issues; any other exception fails the test. */
class EnvelopeFuzzTest {
    private static final Schema<Object> ANY = Schemas.of(Object.class);
    private static final Types CUSTOM = Types.standard()
            .with(Generated.Sku.class, 21, "sku", Schemas.of(Generated.Sku.class))
            .with(Generated.Limited.class, 22, "limited", Schemas.of(Generated.Limited.class));
    private static final List<Object> TAGS =
            Arrays.asList(0, 1, 2, 3, 4, 5, 6, 7, 21, 22, 99, -1, 1.5, 1e10, "0", null, List.of());
    private static final List<Object> STEPS =
            Arrays.asList(0, 1, "0", "value", "left", "type", "", "__proto__", -1, 1.5, 1e10, null);
    private static final List<String> SPLINTERS = List.of(
            "\"",
            "\\",
            "[",
            "]",
            "{",
            "}",
            ",",
            ":",
            " ",
            "-",
            "e9",
            "\0",
            "null",
            "\\u00",
            "\"meta\":[[6]]",
            ",\"meta\":[[0]]}",
            ",\"json\":1");
    private static final String REFUSED = "refused";

    private record Sample(Schema<Object> schema, byte[] envelope) {}

    @SuppressWarnings("unchecked")
    private static Sample sample(Random random, int seed) {
        Schema<Object> any = CUSTOM.schema(Object.class);
        if (seed % 3 == 0) {
            return new Sample(any, Envelopes.write(any, Generated.untyped(random, 3)));
        }
        Generated generated = Generated.type(random, 1 + random.nextInt(3));
        var schema = (Schema<Object>) CUSTOM.schema(generated.type());
        return new Sample(random.nextInt(4) == 0 ? any : schema, Envelopes.write(schema, generated.value(random)));
    }

    /** Returns what was read, written out again, which must succeed and be stable. */
    private static String outcome(Schema<Object> schema, byte[] envelope) {
        return assertDoesNotThrow(
                () -> {
                    Object value;
                    try {
                        value = Envelopes.read(schema, envelope);
                    } catch (ValidationException e) {
                        assertFalse(
                                e.getMessage().matches("(?s).*(Exception|java\\.|jackson|dev\\.weft).*"),
                                e.getMessage());
                        return REFUSED;
                    }
                    String again = envelope(schema, value);
                    assertEquals(again, envelope(schema, Envelopes.read(schema, again.getBytes(UTF_8))));
                    return again;
                },
                () -> new String(envelope, UTF_8));
    }

    @Test
    void damagedTagsGiveOneOutcomeInEveryLayout() {
        int refused = 0;
        for (int seed = 0; seed < 400; seed++) {
            var random = Fuzz.random(seed);
            Sample sample = sample(random, seed);
            var parts = (Map<?, ?>) ANY.parseJson(new String(sample.envelope, UTF_8));
            for (int i = 0; i < 20; i++) {
                String json = "\"json\":"
                        + ANY.toJson(i % 4 == 0 ? PropertiesTest.damage(parts.get("json"), random) : parts.get("json"));
                String meta = "\"meta\":" + ANY.toJson(damage((List<?>) parts.get("meta"), random));
                String usual = outcome(sample.schema, ("{" + json + "," + meta + "}").getBytes(UTF_8));
                for (String layout : List.of("{" + meta + "," + json + "}", "{" + json + "," + meta + ",\"id\":1}")) {
                    assertEquals(usual, outcome(sample.schema, layout.getBytes(UTF_8)), layout);
                }
                refused += usual.equals(REFUSED) ? 1 : 0;
            }
        }
        assertTrue(refused > 2000 && refused < 7000, refused + " of 8000 were refused");
    }

    private static List<List<Object>> damage(List<?> original, Random random) {
        var meta = new ArrayList<List<Object>>();
        if (original != null) {
            original.forEach(entry -> meta.add(new ArrayList<>((List<?>) entry)));
        }
        if (meta.isEmpty()) {
            meta.add(new ArrayList<>(List.of(random.nextInt(8))));
        }
        List<Object> entry = Generated.pick(random, meta);
        switch (random.nextInt(7)) {
            case 0 -> entry.set(0, Generated.pick(random, TAGS));
            case 1 -> entry.add(Generated.pick(random, STEPS));
            case 2 -> entry.removeLast();
            case 3 -> meta.remove(entry);
            case 4 -> Collections.shuffle(meta, random);
            case 5 -> entry.set(entry.size() - 1, Generated.pick(random, STEPS));
            default -> {
                var twin = new ArrayList<>(entry);
                twin.set(0, Generated.pick(random, TAGS));
                meta.add(random.nextInt(meta.size() + 1), twin);
            }
        }
        return meta;
    }

    @Test
    void damagedBytesAreReadOnlyIfTheyAreStillJson() {
        for (int seed = 0; seed < 400; seed++) {
            var random = Fuzz.random(seed);
            Sample sample = sample(random, seed);
            for (int i = 0; i < 40; i++) {
                byte[] damaged = damage(sample.envelope, random);
                if (!outcome(sample.schema, damaged).equals(REFUSED) && damaged.length > 0) {
                    String text = new String(damaged, UTF_8);
                    assertDoesNotThrow(
                            () -> tools.jackson.databind.json.JsonMapper.shared()
                                    .readTree(damaged),
                            text);
                }
            }
        }
    }

    private static byte[] damage(byte[] original, Random random) {
        int from = random.nextInt(original.length);
        var out = new ByteArrayOutputStream();
        out.write(original, 0, from);
        switch (random.nextInt(4)) {
            case 0 -> out.write(random.nextInt(256));
            case 1 -> out.writeBytes(Generated.pick(random, SPLINTERS).getBytes(UTF_8));
            case 2 -> out.write(original, random.nextInt(from + 1), random.nextInt(original.length - from));
            default -> {}
        }
        int to = random.nextInt(10) == 0 ? original.length : Math.min(original.length, from + random.nextInt(3));
        out.write(original, to, original.length - to);
        return out.toByteArray();
    }
}
