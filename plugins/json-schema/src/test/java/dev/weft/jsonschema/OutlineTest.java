package dev.weft.jsonschema;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.schema.Constraint;
import dev.weft.schema.Direction;
import dev.weft.schema.ScalarType;
import dev.weft.schema.Schema;
import dev.weft.schema.Shape;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.testing.ContractSnapshot;
import dev.weft.testing.Samples;
import dev.weft.types.Schemas;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What follows from a document's shape: its structure, samples and the check of compatibility. */
class OutlineTest {
    private static final String EXPRESSION = """
            {"oneOf": [{"$ref": "#/$defs/sum"}, {"$ref": "#/$defs/number"}],
             "$defs": {
               "sum": {"type": "object", "required": ["op", "left"], "properties": {"op": {"const": "+"}, "left": {"$ref": "#"}}},
               "number": {"type": "object", "required": ["op"], "properties": {"op": {"enum": ["n"]}, "value": {"type": "number"}}}}}""";

    @Test
    void theStructureIsTranslated() {
        Shape shape = JsonSchema.of("""
                {"allOf": [{"$ref": "#/$defs/base"}], "required": ["size"],
                 "properties": {"size": {"type": "integer", "minimum": 1, "multipleOf": 2}, "either": {"type": ["string", "boolean"]},
                                "color": {"enum": ["red", null]}, "flags": {"type": "array", "items": {"type": "boolean"}},
                                "note": {"anyOf": [{"type": "string"}, {"type": "null"}]}},
                 "$defs": {"base": {"type": "object", "required": ["id"], "properties": {"id": {"type": "string", "format": "uuid"}}}}}""").untyped().shape();
        Shape.Struct struct = (Shape.Struct) shape.unwrap();
        Function<String, Shape> field = name -> struct.field(name).orElseThrow().shape();

        assertEquals(
                List.of("size", "id"),
                struct.fields().stream()
                        .filter(each -> each.required(Direction.INPUT))
                        .map(Shape.Field::name)
                        .toList());
        assertEquals(
                new Shape.Scalar(ScalarType.LONG, new Constraint.Min(BigDecimal.ONE, true)),
                field.apply("size").unwrap());
        assertEquals(new Shape.Scalar(ScalarType.UUID), field.apply("id").unwrap());
        assertEquals(Shape.Choice.of("red"), field.apply("color").unwrap());
        assertTrue(field.apply("color").allowsNull() && field.apply("note").allowsNull());
        assertEquals(
                new Shape.Scalar(ScalarType.BOOLEAN),
                ((Shape.ListOf) field.apply("flags").unwrap()).item().unwrap());
        assertInstanceOf(Shape.Foreign.class, field.apply("either").unwrap());
        assertFalse(Schemas.of(field.apply("size")).isValid(3));
    }

    @Test
    void aRecursiveUnionIsOne() {
        Shape.Union union =
                (Shape.Union) JsonSchema.of(EXPRESSION).untyped().shape().unwrap();

        assertEquals(List.of("+", "n"), List.copyOf(union.variants().keySet()));
        assertInstanceOf(
                Shape.Union.class,
                ((Shape.Struct) union.variants().get("+").unwrap())
                        .field("left")
                        .orElseThrow()
                        .shape()
                        .unwrap());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                EXPRESSION,
                "{'type': 'number', 'exclusiveMinimum': 0, 'maximum': 1, 'multipleOf': 0.05}",
                "{'type': ['integer', 'string', 'null'], 'minimum': 10, 'minLength': 30}",
                "{'type': 'array', 'prefixItems': [{'type': 'boolean'}, {'const': null}], 'items': false}",
                "{'type': 'array', 'items': {'enum': [1, 2, 3, 4]}, 'uniqueItems': true, 'minItems': 3, 'contains': {'const': 4}}",
                "{'type': 'object', 'patternProperties': {'^x-[a-z]+$': {'type': 'integer'}}, 'additionalProperties': false, 'minProperties': 2}",
                "{'type': 'object', 'additionalProperties': {'type': 'string', 'format': 'email'}, 'propertyNames': {'maxLength': 3}}",
                "{'type': 'object', 'properties': {'child': {'allOf': [{'$ref': '#'}], 'required': ['n']}, 'n': {'type': 'integer'}}}",
                "{'type': 'object', 'required': ['a'], 'properties': {'a': {'type': 'boolean'}}, 'if': {'properties': {'a': {'const': true}}}, 'then': {'required': ['b']}}",
                "{'type': 'string', 'not': {'pattern': 'a'}}",
                "{'anyOf': [{'type': 'string', 'pattern': '^[A-Z]{2}$'}, {'type': 'array', 'maxItems': 1}]}"
            })
    void samplesFitTheDocumentAndItsOutline(String document) {
        Schema<Object> schema = JsonSchema.of(document.replace('\'', '"')).untyped();
        Schema<Object> outline =
                Schemas.of(schema.shape() instanceof Shape.Outlined outlined ? outlined.shape() : schema.shape());
        Samples samples = Samples.seeded(5);
        var seen = new HashSet<Object>();
        for (int i = 0; i < 30; i++) {
            Object value = samples.next(schema);
            outline.parse(value);
            seen.add(value);
        }
        assertTrue(seen.size() > 1, seen.toString());
        assertEquals(List.of(), changes(document, document));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "date-time",
                "date",
                "time",
                "duration",
                "email",
                "idn-email",
                "hostname",
                "idn-hostname",
                "ipv4",
                "ipv6",
                "uri",
                "uri-reference",
                "iri",
                "iri-reference",
                "uri-template",
                "uuid",
                "json-pointer",
                "relative-json-pointer",
                "regex",
                "byte",
                "decimal"
            })
    void everyFormatHasSamples(String format) {
        assertInstanceOf(
                String.class,
                Samples.seeded(1)
                        .next(JsonSchema.of(Map.of("type", "string", "format", format))
                                .untyped()));
    }

    @Test
    void changesOfADocumentAreJudged() {
        String before =
                "{'type': 'object', 'required': ['a'], 'properties': {'a': {'type': 'integer', 'maximum': 5}, 'b': {'type': 'string'}}}";

        assertEquals(
                List.of(),
                changes(
                        before,
                        "{'type': 'object', 'title': 'T', 'properties': {'a': {'type': 'number', 'maximum': 9}, 'c': {'type': 'boolean'}}}"));
        assertEquals(
                List.of(
                        "call input: no longer accepts unknown fields",
                        "call input.a: has the tighter constraint <= 4",
                        "call input.a: has a new or changed JSON Schema keyword, multipleOf",
                        "call input.b: is no longer accepted",
                        "call input.c: is new and required"),
                changes(
                        before,
                        "{'type': 'object', 'additionalProperties': false, 'required': ['a', 'c'], 'properties': {'a': {'type': 'integer', 'maximum': 4, 'multipleOf': 2}}}"));
        assertFalse(changes(EXPRESSION, EXPRESSION.replace("\"type\": \"number\"", "\"type\": \"integer\""))
                .isEmpty());
    }

    private static List<String> changes(String earlier, String later) {
        return snapshot(later).breakingChangesSince(snapshot(earlier));
    }

    private static ContractSnapshot snapshot(String document) {
        return ContractSnapshot.of(Router.of(
                "call",
                Procedures.create()
                        .input(JsonSchema.of(document.replace('\'', '"')).untyped())
                        .run(call -> {})));
    }
}
