package dev.weft.testing;

import static dev.weft.testing.WeftAssertions.assertMatches;
import static dev.weft.testing.WeftAssertions.assertMatchesJson;
import static dev.weft.testing.WeftAssertions.assertRefuses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.schema.Schema;
import dev.weft.testing.Planets.Planet;
import dev.weft.types.Schemas;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class WeftAssertionsTest {
    private final Schema<Planet> schema = Schemas.of(Planet.class);

    @Test
    void aValueThatMatchesIsReturnedTyped() {
        // docs:start testing-assertions
        Planet earth = assertMatches(schema, Map.of("id", 3, "name", "Earth"));
        assertMatchesJson(schema, "{\"id\": 4, \"name\": \"Mars\"}");
        assertRefuses(schema, new Planet(0, " ", Optional.empty()), "id", "name");
        // docs:end testing-assertions

        assertEquals(new Planet(3, "Earth", Optional.empty()), earth);
    }

    @Test
    void theMessageListsEveryIssue() {
        assertEquals(
                """
                The value does not match Schema[dev.weft.testing.Planets.Planet] (2 issues):
                  id: Must be at least 1
                  name: Is required; expected a string""",
                assertThrows(AssertionError.class, () -> assertMatches(schema, Map.of("id", 0)))
                        .getMessage());
        assertTrue(assertThrows(AssertionError.class, () -> assertMatchesJson(schema, "{"))
                .getMessage()
                .contains("(1 issue)"));
    }

    @Test
    void aRefusalMustBeWhereItIsExpected() {
        String elsewhere = assertThrows(
                        AssertionError.class, () -> assertRefuses(schema, Map.of("id", 0, "name", "X"), "name"))
                .getMessage();

        assertEquals("Expected issues at [name], but found others (1 issue):\n  id: Must be at least 1", elsewhere);
        assertThrows(AssertionError.class, () -> assertRefuses(schema, Map.of("id", 1, "name", "X")));
    }
}
