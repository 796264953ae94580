package dev.weft.jsonschema;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.coercion.Coercion;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.openapi.OpenApi;
import dev.weft.openapi.OpenApiDocument;
import dev.weft.schema.Schema;
import dev.weft.schema.ShapeException;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.testing.ContractSnapshot;
import dev.weft.testing.Samples;
import dev.weft.typescript.TypeScript;
import java.math.BigDecimal;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** However a document spells a reference, validation and all that is made from the document follow it. */
class ReferencesTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            '#/$defs/size'         | "$defs": {"size": {SIZE}}
            '#/$defs/100%'         | "$defs": {"100%": {SIZE}}
            '#/$defs/100%25'       | "$defs": {"100%": {SIZE}}
            '#/$defs/a+b'          | "$defs": {"a+b": {SIZE}}
            '#/$defs/a%20b~1c'     | "$defs": {"a b/c": {SIZE}}
            '#/$defs/größe'        | "$defs": {"größe": {SIZE}}
            '#/$defs/class'        | "$defs": {"class": {SIZE}}
            '#/$defs/all/anyOf/1'  | "$defs": {"all": {"anyOf": [{}, {SIZE}]}}
            '#/$defs/a/$defs/b'    | "$defs": {"a": {"$defs": {"b": {SIZE}}}}
            '#/$defs/a/prefixItems/0' | "$defs": {"a": {"prefixItems": [{SIZE}]}}
            '#/components/Size'    | "components": {"Size": {"$ref": "#size"}}, "$defs": {"a": {"$anchor": "size", SIZE}}
            '#size'                | "$defs": {"a": {"$anchor": "size", SIZE}}
            '#size'                | "$defs": {"a": {"$dynamicAnchor": "size", SIZE}}
            'urn:example:a#size'   | "$id": "urn:example:a", "$defs": {"a": {"$anchor": "size", SIZE}}
            'size.json'            | "$id": "https://example.com/a.json", "$defs": {"a": {"$id": "size.json", SIZE}}
            'urn:example:b'        | "$defs": {"a": {"$id": "urn:example:b", "$ref": "#/$defs/a", "$defs": {"a": {SIZE}}}}
            """)
    void everyToolFollowsAReference(String reference, String definitions) {
        Router<Object> router = router(reference, definitions, 7);
        Mount rest = Mounts.rest("/", router).plugin(Coercion.create()).build();
        Schema<?> input = router.procedures().getFirst().input();
        OpenApiDocument document = OpenApi.of("Test", "1").generate(router);

        assertEquals(200, rest.handle(Request.of("GET", "/find?size=7")).status());
        assertEquals(400, rest.handle(Request.of("GET", "/find?size=8")).status());
        assertEquals(new BigDecimal(7), input.at("size").max().orElseThrow().value());
        assertEquals(7, shownMaximum(document));
        assertEquals(7, shownMaximum(document.toVersion30()));
        assertTrue(TypeScript.of(router).source().contains("z.int().min(7).max(7)"));
        assertEquals("{size=7}", String.valueOf(Samples.seeded(1).next(input)));
        assertTrue(ContractSnapshot.of(router(reference, definitions, 9))
                .breakingChangesSince(ContractSnapshot.of(router))
                .contains("find input.size: has the tighter constraint >= 9"));
    }

    private static int shownMaximum(OpenApiDocument document) {
        JsonNode spec = Json.tree(document.toMap());
        JsonNode shown = spec.at("/paths/~1find/get/parameters/0/schema");
        while (shown.has("$ref")) {
            shown = spec.at(URI.create(shown.get("$ref").stringValue()).getFragment());
        }
        return shown.path("maximum").asInt(0);
    }

    private static Router<Object> router(String reference, String definitions, int size) {
        String document = """
                {"type": "object", "required": ["size"], "properties": {"size": {"$ref": "%s"}}, %s}""".formatted(
                reference,
                definitions.replace(
                        "SIZE", "\"type\": \"integer\", \"minimum\": %d, \"maximum\": %d".formatted(size, size)));
        return Router.of(
                "find",
                Procedures.create()
                        .get("/find")
                        .input(JsonSchema.of(document).untyped())
                        .run(call -> {}));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'$anchor': 'a', '$ref': '#a'}",
                "{'$defs': {'a': {'$anchor': 'a', 'not': {'$ref': '#b'}}, 'b': {'$anchor': 'b', '$ref': '#a'}}}",
                "{'$dynamicAnchor': 'a', 'anyOf': [{'$dynamicRef': '#a'}]}",
                "{'items': {'$id': 'urn:example:a', 'allOf': [{'$ref': '#'}]}}",
                "{'dependentSchemas': {'a': {'$ref': '#'}}}",
                "{'$schema': 'http://json-schema.org/draft-07/schema#', 'items': {'$id': '#a', 'not': {'$ref': '#a'}}}"
            })
    void aCircleFailsAtStartUp(String document) {
        assertRefused(document, "leads back to itself");
    }

    @Test
    void aReferenceThatLeadsNowhereIsNamed() {
        assertRefused("{'items': {'$ref': '#size'}}", "#size leads to no schema");
        assertRefused("{'title': 'a', 'items': {'$ref': '#/title'}}", "#/title leads to no schema");
    }

    @Test
    void aSchemaUnderAnUnknownKeywordIsCheckedLikeAnyOther() {
        assertRefused("{'$ref': '#/components/a', 'components': {'a': {'format': 'emial'}}}", "\"emial\" is unknown");
    }

    @Test
    void aDynamicReferenceStillDependsOnTheWayToIt() {
        Schema<Object> lists = schema("""
                {'properties': {'texts': {'$ref': 'urn:example:texts'}, 'flags': {'$ref': 'urn:example:flags'}},
                 '$defs': {
                  'list': {'$id': 'urn:example:list', 'items': {'$dynamicRef': '#item'}, '$defs': {'a': {'$dynamicAnchor': 'item'}}},
                  'texts': {'$id': 'urn:example:texts', '$ref': 'urn:example:list', '$defs': {'a': {'$dynamicAnchor': 'item', 'type': 'string'}}},
                  'flags': {'$id': 'urn:example:flags', '$ref': 'urn:example:list', '$defs': {'a': {'$dynamicAnchor': 'item', 'type': 'boolean'}}}}}""");

        assertTrue(lists.isValid(Map.of("texts", List.of("a"), "flags", List.of(true))));
        assertFalse(lists.isValid(Map.of("texts", List.of(true))));
        assertFalse(lists.isValid(Map.of("flags", List.of("a"))));
    }

    private static Schema<Object> schema(String document) {
        return JsonSchema.of(document.replace('\'', '"')).untyped();
    }

    private static void assertRefused(String document, String cause) {
        String message =
                assertThrows(ShapeException.class, () -> schema(document)).getMessage();
        assertTrue(message.contains(cause), message);
    }
}
