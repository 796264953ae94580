package dev.weft.schema;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class JsonPointerTest {

    @Test
    void anyKeySurvivesItsReference() {
        var pointer = new JsonPointer(List.of("$defs", "a/b~1", "100% größe+%2F", ""));

        assertEquals("#/$defs/a~1b~01/100%25%20gr%C3%B6%C3%9Fe%2B%252F/", pointer.toString());
        assertEquals(Optional.of(pointer), JsonPointer.parse(pointer.toString()));
    }

    @Test
    void whatNeedsAnEscapeIsAlsoReadWithoutOne() {
        assertEquals(
                List.of("100%", "a+b ö"),
                JsonPointer.parse("#/100%/a+b ö").orElseThrow().steps());
    }

    @Test
    void itLeadsThroughMapsAndListsOrToNothing() {
        var document = Map.of("a", List.of("x", Map.of("0", true)));

        assertEquals(Optional.of(document), find(document, "#"));
        assertEquals(Optional.of(true), find(document, "#/a/1/0"));
        for (String nowhere : List.of("#/b/c", "#/a/2", "#/a/01", "#/a/99999999999", "#/a/0/0", "#a", "b.json#/a")) {
            assertEquals(Optional.empty(), find(document, nowhere), nowhere);
        }
    }

    private static Optional<Object> find(Object document, String reference) {
        return JsonPointer.parse(reference).flatMap(pointer -> pointer.find(document));
    }
}
