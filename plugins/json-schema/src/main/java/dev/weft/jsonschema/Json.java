package dev.weft.jsonschema;

import dev.weft.schema.Absent;
import dev.weft.schema.Issue;
import dev.weft.schema.JsMap;
import dev.weft.schema.Schema;
import dev.weft.schema.ValidationException;
import dev.weft.types.Schemas;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Converts between untyped values and the trees that networknt reads. */
final class Json {
    private static final Schema<Object> ANY = Schemas.of(Object.class);
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private Json() {}

    /** Reads a document, which unlike a call's value may have numbers of any size. */
    static @Nullable Object parse(String json) {
        try {
            return MAPPER.readValue(json.startsWith("\uFEFF") ? json.substring(1) : json, Object.class);
        } catch (JacksonException e) {
            String line =
                    e.getLocation() == null ? "" : " (line " + e.getLocation().getLineNr() + ")";
            throw new IllegalArgumentException(e.getOriginalMessage() + line, e);
        }
    }

    /** Returns the plain JSON form of a typed value. */
    static <T> Object written(Schema<T> schema, T value) {
        return ANY.parseJson(schema.toJson(value));
    }

    /** Returns the plain JSON form of an untyped value, or throws {@link ValidationException} if it has none. */
    static JsonNode node(@Nullable Object value) {
        return switch (value) {
            case null -> NODES.nullNode();
            case Absent absent -> NODES.nullNode();
            case String text -> NODES.stringNode(text);
            case Boolean flag -> NODES.booleanNode(flag);
            case Integer number -> NODES.numberNode(number);
            case Long number -> NODES.numberNode(number);
            case BigDecimal number -> decimal(number);
            case Double number
            when Double.isFinite(number) ->
                Math.abs(number) < 0x1p63 ? NODES.numberNode(number) : decimal(BigDecimal.valueOf(number));
            case Double number ->
                throw new ValidationException(
                        List.of(new Issue(List.of(), "invalid_type", "Is " + number + ", which is no number in JSON")));
            case Collection<?> items -> {
                ArrayNode array = NODES.arrayNode(items.size());
                items.forEach(item -> array.add(nodeAt(array.size(), item)));
                yield array;
            }
            case Map<?, ?> members
            when !(members instanceof JsMap) -> {
                ObjectNode object = NODES.objectNode();
                members.forEach((key, member) -> object.set(String.valueOf(key), nodeAt(String.valueOf(key), member)));
                yield object;
            }
            default -> node(written(ANY, value));
        };
    }

    private static JsonNode nodeAt(Object step, @Nullable Object value) {
        try {
            return node(value);
        } catch (ValidationException e) {
            throw new ValidationException(e.issues().stream()
                    .map(issue -> new Issue(
                            Stream.concat(Stream.of(step), issue.path().stream())
                                    .toList(),
                            issue.code(),
                            issue.message()))
                    .toList());
        }
    }

    /** networknt compares an integer with its bounds as a long, unless its node is a BigInteger. */
    private static JsonNode decimal(BigDecimal number) {
        boolean beyondLong = number.toBigInteger().bitLength() >= Long.SIZE
                && number.stripTrailingZeros().scale() <= 0;
        return beyondLong ? NODES.numberNode(number.toBigInteger()) : NODES.numberNode(number);
    }

    /** Returns a document as a tree. In it, a number is a number whatever its size. */
    static JsonNode tree(Object document) {
        return MAPPER.valueToTree(document);
    }

    /** Undoes {@link #node}, in whose trees a BigInteger stands for a double. */
    static @Nullable Object plain(JsonNode node) {
        return value(node, number -> number instanceof BigInteger ? (Number) number.doubleValue() : number);
    }

    static @Nullable Object value(JsonNode node) {
        return value(node, number -> number);
    }

    private static @Nullable Object value(JsonNode node, UnaryOperator<Number> numbers) {
        if (node.isObject()) {
            var members = new LinkedHashMap<String, @Nullable Object>();
            node.properties().forEach(member -> members.put(member.getKey(), value(member.getValue(), numbers)));
            return members;
        } else if (node.isArray()) {
            var items = new ArrayList<@Nullable Object>(node.size());
            node.forEach(item -> items.add(value(item, numbers)));
            return items;
        } else if (node.isNumber()) {
            return numbers.apply(node.numberValue());
        }
        return node.isNull() ? null : node.isBoolean() ? (Object) node.booleanValue() : node.stringValue();
    }

    /** Returns a value as an object; anything else is an empty one. */
    @SuppressWarnings("unchecked") // The keys of JSON are strings.
    static Map<String, Object> object(@Nullable Object value) {
        return value instanceof Map<?, ?> map ? (Map<String, Object>) map : Map.of();
    }

    /** Returns a value as a list, of itself alone if it is none. */
    @SuppressWarnings("unchecked") // The list is only read.
    static List<Object> list(@Nullable Object value) {
        return value instanceof List<?> list ? (List<Object>) list : value == null ? List.of() : List.of(value);
    }
}
