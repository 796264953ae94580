package dev.weft.testing;

import static dev.weft.testing.Documents.list;
import static dev.weft.testing.Documents.object;
import static dev.weft.testing.SnapshotWriter.type;
import static dev.weft.testing.SnapshotWriter.with;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Describes a JSON Schema in the snapshot format. Keywords that the format has no word for are kept as they are. */
final class SnapshotDocument {
    private static final Set<String> NOTES = Set.of(
            "$schema",
            "$id",
            "$comment",
            "$defs",
            "definitions",
            "title",
            "description",
            "default",
            "examples",
            "deprecated",
            "readOnly",
            "writeOnly");
    private static final Set<String> BY_NAME =
            Set.of("properties", "patternProperties", "dependentSchemas", "$defs", "definitions");
    private static final Set<String> NUMBER = Set.of("minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum");
    private static final Map<String, Set<String>> STATED = Map.of(
            "integer", NUMBER,
            "number", NUMBER,
            "boolean", Set.of(),
            "string", Set.of("minLength", "maxLength", "pattern"),
            "array", Set.of("minItems", "maxItems", "items"),
            "object", Set.of("minProperties", "maxProperties", "properties", "required"));

    private final Map<String, Object> document;
    private final Map<String, Object> types;
    private final Map<String, String> names = new HashMap<>();

    SnapshotDocument(Map<String, Object> document, Map<String, Object> types) {
        this.document = document;
        this.types = types;
    }

    Map<String, Object> root() {
        return present(node(document));
    }

    private Map<String, Object> node(@Nullable Object source) {
        if (Objects.equals(source, false)) {
            return with(type("any"), "values", List.of());
        }
        var rest = new TreeMap<String, Object>(withoutNotes(object(source)));
        if (rest.size() == 1
                && rest.get("$ref") instanceof String reference
                && Documents.resolve(document, reference) != null) {
            return with(new LinkedHashMap<>(), "ref", define(reference));
        }
        var kinds = new ArrayList<>(list(rest.get("type")));
        boolean nullable = kinds.remove("null");
        Map<String, Object> node = kinds.size() == 1 && STATED.containsKey(kinds.getFirst())
                ? typed(kinds.getFirst().toString(), rest)
                : type("any");
        if (rest.containsKey("const") || rest.containsKey("enum")) {
            List<Object> values = rest.containsKey("const")
                    ? Collections.singletonList(rest.remove("const"))
                    : list(rest.remove("enum"));
            if (kinds.isEmpty() && !nullable && values.stream().allMatch(String.class::isInstance)) {
                node.put("type", "string");
            }
            node.put("values", values);
        }
        if (SnapshotText.inline(rest).matches("(?s).*\"\\$(ref|dynamicRef)\".*")) {
            // What such a reference points to can change while the keyword stays the same.
            for (String keyword : List.of("$defs", "definitions")) {
                Optional.ofNullable(document.get(keyword))
                        .ifPresent(definitions -> rest.put(keyword, strip(keyword, definitions)));
            }
        }
        if (nullable) {
            node.put("nullable", true);
        }
        return rest.isEmpty() ? node : with(node, "keywords", rest);
    }

    /** Returns the node of one JSON type, and takes what it states out of {@code rest}. */
    private Map<String, Object> typed(String kind, Map<String, Object> rest) {
        Map<String, Object> node = SnapshotWriter.constrained(type(kind), Documents.constraints(rest, kind));
        if (kind.equals("array")) {
            node.put("item", node(rest.get("items")));
        } else if (kind.equals("object")) {
            var fields = new TreeMap<String, Object>();
            List<Object> required = list(rest.get("required"));
            required.forEach(name -> fields.put(name.toString(), present(type("any"))));
            object(rest.get("properties")).forEach((name, property) -> {
                Map<String, Object> field = node(property);
                fields.put(name, required.contains(name) ? present(field) : with(field, "optional", true));
            });
            if (!rest.containsKey("patternProperties") && rest.remove("additionalProperties", false)) {
                node.put("closed", true);
            }
            node.put("fields", fields);
        }
        rest.remove("type");
        rest.keySet().removeAll(Objects.requireNonNull(STATED.get(kind)));
        return node;
    }

    /** An untyped value may be absent unless it says otherwise, and a reference may lead to one. */
    private static Map<String, Object> present(Map<String, Object> node) {
        return "any".equals(node.get("type")) || node.containsKey("ref") ? with(node, "required", true) : node;
    }

    private String define(String reference) {
        String name = names.get(reference);
        if (name == null) {
            name = reference;
            for (int number = 2; types.containsKey(name); number++) {
                name = reference + " " + number;
            }
            names.put(reference, name);
            types.put(name, Map.of());
            types.put(name, node(Documents.resolve(document, reference)));
        }
        return name;
    }

    private static Map<String, Object> withoutNotes(Map<String, Object> schema) {
        var kept = new TreeMap<String, Object>();
        schema.forEach((keyword, value) -> {
            if (!NOTES.contains(keyword) && !keyword.startsWith("x-")) {
                kept.put(
                        keyword,
                        Set.of("const", "enum", "dependentRequired").contains(keyword) ? value : strip(keyword, value));
            }
        });
        return kept;
    }

    private static Object strip(String keyword, Object value) {
        if (value instanceof List<?>) {
            return list(value).stream().map(item -> strip("", item)).toList();
        } else if (value instanceof Map<?, ?> && BY_NAME.contains(keyword)) {
            var named = new TreeMap<String, Object>();
            object(value).forEach((name, schema) -> named.put(name, strip("", schema)));
            return named;
        }
        return value instanceof Map<?, ?> ? withoutNotes(object(value)) : value;
    }
}
