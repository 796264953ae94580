package dev.weft.jsonschema;

import static dev.weft.jsonschema.Json.list;
import static dev.weft.jsonschema.Json.object;

import dev.weft.schema.Constraint;
import dev.weft.schema.JsonPointer;
import dev.weft.schema.ScalarType;
import dev.weft.schema.Shape;
import dev.weft.schema.TypeName;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Translates a document into a shape, as far as shapes can say the same. A keyword that they cannot is left out of the
 * structure, which therefore never refuses what the document accepts; the document itself stays the judge.
 */
final class Outline {
    private static final Shape UNKNOWN = new Shape.Foreign(Map.of(), Object.class, value -> value, value -> value);

    private final Document document;
    private final Checker checker;
    private final IdentityHashMap<Object, Shape.Named> named = new IdentityHashMap<>();
    private final IdentityHashMap<Object, Shape.Ref> underWay = new IdentityHashMap<>();

    /** The parts being translated since the last definition; one that includes itself by allOf is left unknown. */
    private Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());

    private Outline(Document document, Checker checker) {
        this.document = document;
        this.checker = checker;
    }

    static Shape of(Document document, Checker checker) {
        Map<String, Object> root = document.root();
        Shape.Foreign whole = checker.foreign(root);
        // One that is left has several targets, and the references around it have not become pointers.
        return !document.valuesOf("$dynamicRef").isEmpty()
                ? whole
                : new Outline(document, checker)
                        .structure(root)
                        .<Shape>map(shape -> new Shape.Outlined(shape, whole))
                        .orElse(whole);
    }

    /** A part without references keeps its own schema, for documents that show it alone, as that of a query parameter. */
    private Shape part(@Nullable Object source) {
        Map<String, Object> schema = Objects.equals(source, false) ? Map.of("not", Map.of()) : object(source);
        if (!schema.isEmpty() && !open.add(schema)) {
            return UNKNOWN;
        }
        Optional<Shape> structure = structure(schema);
        open.remove(schema);
        Shape shape = structure.orElse(UNKNOWN);
        if (!Document.refers(schema)) {
            Shape.Foreign own = checker.foreign(schema);
            shape = structure.isPresent() ? new Shape.Outlined(shape, own) : own;
        }
        return schema.get("description") instanceof String text
                ? new Shape.Described(shape, Optional.of(text), List.of())
                : shape;
    }

    private Optional<Shape> structure(Map<String, Object> schema) {
        Object target = document.target(schema);
        if (target != null && !schema.containsKey("properties") && !schema.containsKey("required")) {
            return Optional.of(definition(String.valueOf(schema.get("$ref")), target));
        }
        Map<String, Object> flat = flatten(schema);
        if (flat.containsKey("const") || flat.containsKey("enum")) {
            return among(valuesOf(flat));
        }
        List<Object> options = list(flat.getOrDefault("oneOf", list(flat.get("anyOf"))));
        List<Object> notNull = options.stream()
                .filter(option -> !"null".equals(object(option).get("type")))
                .toList();
        Optional<Shape> chosen = notNull.size() == 1 && !flat.containsKey("type")
                ? Optional.of(part(notNull.getFirst()))
                : union(flat, notNull);
        if (chosen.isPresent()) {
            return chosen.map(shape ->
                    notNull.size() < options.size() || list(flat.get("type")).contains("null")
                            ? new Shape.OrNull(shape)
                            : shape);
        }
        var types = new ArrayList<>(list(flat.get("type")));
        boolean nullable = types.remove("null");
        if (types.contains("number")) {
            types.remove("integer");
        }
        return types.size() == 1
                ? Optional.of(typed(types.getFirst().toString(), flat))
                        .map(shape -> nullable ? new Shape.OrNull(shape) : shape)
                : Optional.empty();
    }

    private Shape definition(String reference, Object target) {
        Shape known = named.containsKey(target) ? named.get(target) : underWay.get(target);
        if (known != null) {
            return known;
        }
        underWay.put(target, new Shape.Ref(() -> Objects.requireNonNull(named.get(target))));
        List<String> steps = JsonPointer.parse(reference).orElseThrow().steps();
        String name = object(target).get("title") instanceof String title && !title.isEmpty()
                ? title
                : steps.isEmpty() || steps.getLast().isEmpty() ? "Schema" : steps.getLast();
        Set<Object> outer = open;
        open = Collections.newSetFromMap(new IdentityHashMap<>());
        var definition = new Shape.Named(TypeName.of(name), part(target));
        open = outer;
        named.put(target, definition);
        return definition;
    }

    /** Gathers the keywords of a schema and of those that it includes. Of two that differ, one is enough here. */
    private Map<String, Object> flatten(Map<String, Object> schema) {
        var flat = new LinkedHashMap<>(schema);
        var properties = new LinkedHashMap<>(object(schema.get("properties")));
        var required = new ArrayList<>(list(schema.get("required")));
        Stream.concat(Stream.ofNullable(document.target(schema)), list(schema.get("allOf")).stream())
                .forEach(included -> {
                    Map<String, Object> other = flatten(object(included));
                    other.forEach(flat::putIfAbsent);
                    object(other.get("properties")).forEach(properties::putIfAbsent);
                    required.addAll(list(other.get("required")));
                });
        flat.put("properties", properties);
        flat.put("required", required);
        return flat;
    }

    private static List<Object> valuesOf(Map<String, Object> schema) {
        return schema.containsKey("const") ? Collections.singletonList(schema.get("const")) : list(schema.get("enum"));
    }

    private static Optional<Shape> among(List<Object> listed) {
        List<Object> values = listed.stream().filter(Objects::nonNull).toList();
        Shape shape;
        if (values.isEmpty()) {
            return Optional.empty();
        } else if (values.stream().allMatch(String.class::isInstance)) {
            shape = Shape.Choice.of(values.stream().map(Object::toString).toArray(String[]::new));
        } else if (values.stream().allMatch(Boolean.class::isInstance)) {
            shape = new Shape.Scalar(ScalarType.BOOLEAN, new Constraint.Among(values));
        } else if (values.stream().allMatch(value -> value instanceof Integer || value instanceof Long)) {
            shape = new Shape.Scalar(
                    ScalarType.LONG,
                    new Constraint.Among(values.stream()
                            .<Object>map(value -> ((Number) value).longValue())
                            .toList()));
        } else if (values.stream().allMatch(Number.class::isInstance)) {
            shape = new Shape.Scalar(ScalarType.DOUBLE);
        } else {
            return Optional.empty();
        }
        return Optional.of(values.size() < listed.size() ? new Shape.OrNull(shape) : shape);
    }

    /** Options are a union if all are objects that require one property, each with a string constant of its own. */
    private Optional<Shape> union(Map<String, Object> parent, List<Object> options) {
        var shared = new LinkedHashMap<>(parent);
        shared.keySet().retainAll(Set.of("type", "properties", "required"));
        List<Map<String, Object>> merged = options.stream()
                .map(option -> flatten(Map.of("allOf", List.of(option, shared))))
                .toList();
        if (merged.isEmpty() || !merged.stream().allMatch(option -> "object".equals(option.get("type")))) {
            return Optional.empty();
        }
        for (Object key : list(merged.getFirst().get("required"))) {
            List<String> names = merged.stream()
                    .flatMap(option -> constantOf(option, key).stream())
                    .distinct()
                    .toList();
            if (names.size() == merged.size()) {
                var variants = new LinkedHashMap<String, Shape>();
                for (int i = 0; i < names.size(); i++) {
                    object(merged.get(i).get("properties")).put(key.toString(), Map.of("const", names.get(i)));
                    variants.put(names.get(i), struct(merged.get(i)));
                }
                return Optional.of(new Shape.Union(key.toString(), variants));
            }
        }
        return Optional.empty();
    }

    private Optional<String> constantOf(Map<String, Object> option, Object key) {
        List<Object> values =
                valuesOf(flatten(object(object(option.get("properties")).get(key.toString()))));
        return list(option.get("required")).contains(key)
                        && values.size() == 1
                        && values.getFirst() instanceof String name
                ? Optional.of(name)
                : Optional.empty();
    }

    private Shape typed(String type, Map<String, Object> schema) {
        return switch (type) {
            case "boolean" -> new Shape.Scalar(ScalarType.BOOLEAN);
            case "integer" -> new Shape.Scalar(ScalarType.LONG, bounds(schema));
            case "number" -> new Shape.Scalar(ScalarType.DOUBLE, bounds(schema));
            case "string" -> string(schema);
            case "array" ->
                new Shape.ListOf(
                        part(schema.containsKey("prefixItems") ? true : schema.get("items")),
                        size(schema, "Items"),
                        List.class);
            default ->
                object(schema.get("properties")).isEmpty()
                                && list(schema.get("required")).isEmpty()
                        ? new Shape.Dictionary(
                                new Shape.Scalar(ScalarType.STRING),
                                part(
                                        schema.containsKey("patternProperties")
                                                ? true
                                                : schema.get("additionalProperties")),
                                size(schema, "Properties"))
                        : struct(schema);
        };
    }

    private Shape struct(Map<String, Object> schema) {
        var properties = new LinkedHashMap<>(object(schema.get("properties")));
        List<Object> required = list(schema.get("required"));
        required.forEach(name -> properties.putIfAbsent(name.toString(), true));
        var fields = new ArrayList<Shape.Field>();
        properties.forEach((name, property) -> {
            Shape shape = part(property);
            fields.add(new Shape.Field(name, required.contains(name) ? shape : new Shape.OrAbsent(shape)));
        });
        return Shape.Struct.of(fields);
    }

    /** A {@code date-time} stays a string: what is written for it is one, and a client would not get a {@code Date}. */
    private static Shape string(Map<String, Object> schema) {
        var constraints = new ArrayList<>(size(schema, "Length"));
        if (schema.get("pattern") instanceof String pattern) {
            constraints.add(new Constraint.Matches(pattern));
        }
        return switch (constraints.isEmpty() ? String.valueOf(schema.get("format")) : "") {
            case "uuid" -> new Shape.Scalar(ScalarType.UUID);
            case "date" -> new Shape.Scalar(ScalarType.LOCAL_DATE);
            default -> new Shape.Scalar(ScalarType.STRING, constraints);
        };
    }

    private static List<Constraint> size(Map<String, Object> schema, String unit) {
        int min = schema.get("min" + unit) instanceof Number number ? (int) number.doubleValue() : 0;
        int max = schema.get("max" + unit) instanceof Number number ? (int) number.doubleValue() : Integer.MAX_VALUE;
        return min > max || (min == 0 && max == Integer.MAX_VALUE) ? List.of() : List.of(new Constraint.Size(min, max));
    }

    private static List<Constraint> bounds(Map<String, Object> schema) {
        var bounds = new ArrayList<Constraint>();
        for (String keyword : List.of("minimum", "exclusiveMinimum", "maximum", "exclusiveMaximum")) {
            if (schema.get(keyword) instanceof Number number) {
                var bound = new BigDecimal(number.toString());
                boolean inclusive = !keyword.startsWith("exclusive");
                bounds.add(
                        keyword.endsWith("inimum")
                                ? new Constraint.Min(bound, inclusive)
                                : new Constraint.Max(bound, inclusive));
            }
        }
        return bounds;
    }
}
