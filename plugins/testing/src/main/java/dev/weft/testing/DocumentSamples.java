package dev.weft.testing;

import static dev.weft.testing.Documents.list;
import static dev.weft.testing.Documents.object;

import dev.weft.schema.Constraint;
import dev.weft.schema.ScalarType;
import dev.weft.schema.Shape;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes one JSON value that is likely to fit a JSON Schema. What cannot be met by construction, such as {@code not}, is
 * left to the check of the finished value.
 */
final class DocumentSamples {
    /** Below this depth all that may be left out is, and at four times this depth an attempt gives up. */
    private static final int DEEP = 4;

    private static final List<String> TYPES = List.of("string", "integer", "number", "boolean", "array", "object");

    private final Map<String, Object> document;
    private final Dice dice;
    private final ScalarSamples scalars;
    private int fuel = 100_000;

    DocumentSamples(Map<String, Object> document, Dice dice, ScalarSamples scalars) {
        this.document = document;
        this.dice = dice;
        this.scalars = scalars;
    }

    @Nullable
    Object value() {
        return value(document, 0);
    }

    private @Nullable Object value(@Nullable Object source, int depth) {
        if (depth > 4 * DEEP || fuel-- < 0) {
            return null;
        }
        var schema = new LinkedHashMap<String, Object>();
        merge(object(source), schema, 0);
        if (schema.containsKey("const")) {
            return schema.get("const");
        }
        List<Object> listed = list(schema.get(schema.containsKey("enum") ? "enum" : "examples"));
        if (!listed.isEmpty() && (schema.containsKey("enum") || dice.oneIn(2))) {
            return dice.pick(listed);
        }
        String type = typeOf(schema);
        List<Constraint> constraints = Documents.constraints(schema, type);
        return switch (type) {
            case "null" -> null;
            case "boolean" -> dice.oneIn(2);
            case "integer", "number" -> number(schema, type, constraints);
            case "array" -> array(schema, ScalarSamples.size(constraints), depth + 1);
            case "object" -> members(schema, ScalarSamples.size(constraints), depth + 1);
            default -> string(String.valueOf(schema.get("format")), constraints);
        };
    }

    /** Gathers the keywords of a schema, of those that it includes, and of one choice among its alternatives. */
    private void merge(Map<String, Object> schema, Map<String, Object> merged, int depth) {
        schema.forEach((keyword, value) -> {
            switch (keyword) {
                case "required" -> require(list(value), merged);
                case "properties" -> {
                    var properties = new LinkedHashMap<>(object(merged.get(keyword)));
                    object(value)
                            .forEach((name, property) -> properties.merge(
                                    name, property, (one, other) -> Map.of("allOf", List.of(one, other))));
                    merged.put(keyword, properties);
                }
                default -> merged.putIfAbsent(keyword, value);
            }
        });
        var included = new ArrayList<@Nullable Object>(list(schema.get("allOf")));
        if (schema.get("$ref") instanceof String reference) {
            included.add(Documents.resolve(document, reference));
        }
        for (String keyword : List.of("anyOf", "oneOf")) {
            if (!list(schema.get(keyword)).isEmpty()) {
                included.add(dice.pick(list(schema.get(keyword))));
            }
        }
        if (schema.containsKey("if")) {
            included.addAll(
                    dice.oneIn(2)
                            ? Arrays.<@Nullable Object>asList(schema.get("if"), schema.get("then"))
                            : list(schema.get("else")));
        }
        if (depth < 4 * DEEP) {
            included.forEach(part -> merge(object(part), merged, depth + 1));
        }
    }

    private static void require(List<Object> names, Map<String, Object> merged) {
        var all = new ArrayList<>(list(merged.get("required")));
        all.addAll(names);
        merged.put("required", all);
    }

    private String typeOf(Map<String, Object> schema) {
        if (!list(schema.get("type")).isEmpty()) {
            return dice.pick(list(schema.get("type"))).toString();
        } else if (schema.containsKey("properties") || schema.containsKey("required")) {
            return "object";
        }
        return schema.containsKey("items") || schema.containsKey("prefixItems") ? "array" : dice.pick(TYPES);
    }

    private Object number(Map<String, Object> schema, String type, List<Constraint> constraints) {
        Object number = scalars.value(
                new Shape.Scalar(type.equals("integer") ? ScalarType.LONG : ScalarType.DOUBLE, constraints));
        BigDecimal value = new BigDecimal(number.toString());
        return Documents.number(schema, "multipleOf")
                .<Object>map(step -> value.divide(step, 0, dice.oneIn(2) ? RoundingMode.UP : RoundingMode.DOWN)
                        .multiply(step))
                .orElse(number);
    }

    private Object string(String format, List<Constraint> constraints) {
        boolean hasPattern = constraints.stream().anyMatch(Constraint.Matches.class::isInstance);
        Optional<Object> formatted = hasPattern && dice.oneIn(2) ? Optional.empty() : formatted(format);
        if (format.endsWith("email")) {
            constraints.add(new Constraint.Email());
        }
        return formatted.isPresent()
                ? formatted.get()
                : scalars.value(new Shape.Scalar(ScalarType.STRING, constraints));
    }

    private Optional<Object> formatted(String format) {
        int number = dice.between(10, 23);
        return Optional.<Object>ofNullable(
                        switch (format) {
                            case "time" -> number + ":30:00Z";
                            case "duration" -> "P" + number + "D";
                            case "hostname", "idn-hostname" -> dice.word() + ".example.com";
                            case "ipv4" -> "192.0.2." + number;
                            case "ipv6" -> "2001:db8::" + number;
                            case "iri", "iri-reference", "uri-reference", "uri-template" ->
                                "https://example.com/" + dice.word();
                            case "json-pointer" -> "/" + dice.word();
                            case "relative-json-pointer" -> number + "/" + dice.word();
                            default -> null;
                        })
                .or(() -> Stream.of(ScalarType.values())
                        .filter(type -> type.format().equals(Optional.of(format)))
                        .findFirst()
                        .map(type -> scalars.value(new Shape.Scalar(type)).toString()));
    }

    private Object array(Map<String, Object> schema, Constraint.Size size, int depth) {
        var items = new ArrayList<@Nullable Object>();
        list(schema.get("prefixItems")).stream().limit(size.max()).forEach(item -> items.add(value(item, depth)));
        for (int i = 0; schema.containsKey("contains") && i < Documents.count(schema, "minContains", 1); i++) {
            items.add(value(Map.of("allOf", List.of(schema.get("contains"), object(schema.get("items")))), depth));
        }
        boolean closed =
                Objects.equals(schema.get("items"), false) || Objects.equals(schema.get("unevaluatedItems"), false);
        int count = dice.size(size.min(), size.max(), depth > DEEP || closed ? 0 : 3);
        for (long tries = 0; items.size() < count && tries < 20L * count; tries++) {
            Object item = value(schema.get("items"), depth);
            if (!Objects.equals(schema.get("uniqueItems"), true) || !items.contains(item)) {
                items.add(item);
            }
        }
        return items;
    }

    private Object members(Map<String, Object> schema, Constraint.Size size, int depth) {
        Map<String, Object> properties = object(schema.get("properties"));
        var names = new LinkedHashSet<String>();
        properties.forEach((name, property) -> {
            if (list(schema.get("required")).contains(name)
                    || (depth <= DEEP && !property.equals(false) && !dice.oneIn(3))) {
                names.add(name);
            }
        });
        list(schema.get("required")).forEach(name -> names.add(name.toString()));
        for (String name : List.copyOf(names)) {
            list(object(schema.get("dependentRequired")).get(name)).forEach(other -> names.add(other.toString()));
        }
        var members = new LinkedHashMap<String, @Nullable Object>();
        Object others = schema.get("additionalProperties");
        names.forEach(
                name -> members.put(name, value(properties.containsKey(name) ? properties.get(name) : others, depth)));

        List<Map.Entry<String, Object>> patterns =
                List.copyOf(object(schema.get("patternProperties")).entrySet());
        boolean open = !patterns.isEmpty() || others instanceof Map<?, ?>;
        int count = dice.size(size.min(), size.max(), open && depth <= DEEP ? 3 : 0);
        for (long tries = 0; members.size() < count && tries < 20L * count; tries++) {
            var key = new LinkedHashMap<>(object(schema.get("propertyNames")));
            key.put("type", "string");
            Object member = others;
            if (!patterns.isEmpty()) {
                Map.Entry<String, Object> pattern = dice.pick(patterns);
                key.put("pattern", pattern.getKey());
                member = pattern.getValue();
            }
            members.put(String.valueOf(value(key, depth)), value(member, depth));
        }
        return members;
    }
}
