package dev.weft.openapi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes the schemas of objects apart, to spread their fields over path, query, headers and body. It reads JSON Schema
 * and not shapes, so that overrides count and a schema from another library is treated like a record.
 */
final class ObjectSchemas {
    private static final List<String> CHOICES = List.of("oneOf", "anyOf");

    private final Components components;

    record Field(String name, SpecNode schema, boolean required) {}

    ObjectSchemas(Components components) {
        this.components = components;
    }

    /** Returns the schemas under a keyword such as {@code anyOf}, or by itself if they are all the same. */
    static SpecNode combine(String keyword, List<SpecNode> schemas) {
        Map<Object, SpecNode> distinct = new LinkedHashMap<>();
        schemas.forEach(schema -> distinct.putIfAbsent(schema.toMap(), schema));
        return distinct.size() == 1 ? schemas.getFirst() : SpecNode.of(keyword, List.copyOf(distinct.values()));
    }

    /** Returns a schema without its null branch, for a place that cannot carry null. */
    static SpecNode withoutNull(SpecNode schema) {
        List<SpecNode> branches = new ArrayList<>(schema.nodes("anyOf"));
        return branches.removeIf(ObjectSchemas::isNull) && branches.size() == 1
                ? branches.getFirst().copy().setAll(schema.copy().remove("anyOf"))
                : schema.copy();
    }

    /** Follows references, and passes over a null branch. */
    SpecNode resolve(SpecNode schema) {
        Set<String> seen = new HashSet<>();
        SpecNode current = withoutNull(schema);
        while (current.text("$ref").filter(seen::add).isPresent()) {
            Optional<SpecNode> target = components.target(current);
            if (target.isPresent()) {
                current = withoutNull(target.get()).setAll(current.remove("$ref"));
            }
        }
        return current;
    }

    /** Returns the alternatives of a union, or else the schema itself. All are resolved. */
    List<SpecNode> branches(SpecNode schema) {
        SpecNode resolved = resolve(schema);
        List<SpecNode> branches = CHOICES.stream()
                .flatMap(key -> resolved.nodes(key).stream())
                .filter(branch -> !isNull(branch))
                .map(this::resolve)
                .toList();
        return branches.isEmpty() ? List.of(resolved) : branches;
    }

    boolean isArray(SpecNode schema) {
        return branches(schema).stream().anyMatch(branch -> hasType(branch, "array"));
    }

    boolean isObject(SpecNode schema) {
        return isObject(schema, new HashSet<>());
    }

    /** Returns the fields. Of a union they are those of all branches, and required only if every branch requires them. */
    Map<String, Field> fields(SpecNode schema) {
        return fields(schema, Set.of());
    }

    /** Returns the schema of the same object without some fields. It is unchanged if it has none of them. */
    SpecNode without(SpecNode schema, Set<String> names) {
        return without(schema, names, Set.of());
    }

    private boolean isObject(SpecNode schema, Set<String> seen) {
        if (schema.text("$ref").filter(reference -> !seen.add(reference)).isPresent()) {
            return false;
        }
        SpecNode resolved = resolve(schema);
        return hasType(resolved, "object")
                || resolved.has("properties")
                || Stream.of("allOf", "oneOf", "anyOf")
                        .flatMap(key -> resolved.nodes(key).stream())
                        .anyMatch(part -> isObject(part, seen));
    }

    private Map<String, Field> fields(SpecNode schema, Set<String> outer) {
        Map<String, Field> fields = new LinkedHashMap<>();
        if (schema.text("$ref").filter(outer::contains).isPresent()) {
            return fields;
        }
        Set<String> inside = inside(outer, schema);
        SpecNode resolved = resolve(schema);
        resolved.children("properties").forEach((name, field) -> fields.put(name, new Field(name, field, false)));
        List<Field> more = new ArrayList<>();
        resolved.nodes("allOf").forEach(part -> more.addAll(fields(part, inside).values()));
        for (String keyword : CHOICES) {
            more.addAll(anyOf(resolved.nodes(keyword).stream()
                    .filter(branch -> !isNull(branch))
                    .map(branch -> fields(branch, inside))
                    .toList()));
        }
        for (Field field : more) {
            fields.merge(
                    field.name(),
                    field,
                    (one, other) -> new Field(
                            one.name(),
                            combine("allOf", List.of(one.schema(), other.schema())),
                            one.required() || other.required()));
        }
        for (Object required : resolved.items("required")) {
            String name = String.valueOf(required);
            Field known = fields.get(name);
            fields.put(name, new Field(name, known == null ? new SpecNode() : known.schema(), true));
        }
        return fields;
    }

    private static List<Field> anyOf(List<Map<String, Field>> branches) {
        Map<String, List<Field>> byName = new LinkedHashMap<>();
        branches.forEach(branch -> branch.forEach((name, field) ->
                byName.computeIfAbsent(name, key -> new ArrayList<>()).add(field)));
        return byName.values().stream()
                .map(same -> new Field(
                        same.getFirst().name(),
                        combine("anyOf", same.stream().map(Field::schema).toList()),
                        same.size() == branches.size() && same.stream().allMatch(Field::required)))
                .toList();
    }

    private SpecNode without(SpecNode schema, Set<String> names, Set<String> outer) {
        if (Collections.disjoint(fields(schema, outer).keySet(), names)) {
            return schema;
        }
        Set<String> inside = inside(outer, schema);
        SpecNode rest = resolve(schema).remove("discriminator");
        List<? extends @Nullable Object> required = rest.items("required");
        rest.remove("required");
        required.stream().filter(name -> !names.contains(name)).forEach(name -> rest.add("required", name));
        Stream.concat(rest.find("properties").stream(), rest.nodes("examples").stream())
                .forEach(node -> names.forEach(node::remove));
        for (String keyword : List.of("allOf", "anyOf", "oneOf")) {
            if (rest.has(keyword)) {
                rest.set(
                        keyword,
                        rest.nodes(keyword).stream()
                                .map(part -> without(part, names, inside))
                                .toList());
            }
        }
        // The field that told the branches apart may be gone.
        return rest.has("anyOf") ? rest : rest.rename("oneOf", "anyOf");
    }

    private static Set<String> inside(Set<String> outer, SpecNode schema) {
        Set<String> inside = new HashSet<>(outer);
        schema.text("$ref").ifPresent(inside::add);
        return inside;
    }

    private static boolean hasType(SpecNode schema, String type) {
        return type.equals(schema.raw("type")) || schema.items("type").contains(type);
    }

    private static boolean isNull(SpecNode schema) {
        return "null".equals(schema.raw("type"));
    }
}
