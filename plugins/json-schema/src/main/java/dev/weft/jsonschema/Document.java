package dev.weft.jsonschema;

import static dev.weft.jsonschema.Json.list;
import static dev.weft.jsonschema.Json.object;

import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import dev.weft.schema.Issue;
import dev.weft.schema.JsonPointer;
import dev.weft.schema.ShapeException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A well-formed document in the draft 2020-12, which is the one that OpenAPI 3.1 can show.
 *
 * @param schemas the root, and all schemas inside it
 */
record Document(String name, Map<String, Object> root, List<Map<String, Object>> schemas) {
    static final Set<String> IN_PLACE = Set.of("allOf", "anyOf", "oneOf", "not", "if", "then", "else");
    private static final Set<String> BELOW = Set.of(
            "items",
            "prefixItems",
            "additionalItems",
            "unevaluatedItems",
            "contains",
            "additionalProperties",
            "unevaluatedProperties",
            "propertyNames");
    private static final Set<String> BY_NAME =
            Set.of("properties", "patternProperties", "dependentSchemas", "dependencies", "$defs", "definitions");
    private static final Set<String> BESIDE_REF =
            Set.of("$ref", "$schema", "definitions", "$defs", "title", "description");

    /** Holds the meta-schemas, which networknt has in its jar. */
    private static final SchemaRegistry META = SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_2020_12,
            registry -> registry.schemaRegistryConfig(
                    SchemaRegistryConfig.builder().locale(Locale.ENGLISH).build()));

    /** Checks a document against its meta-schema, and brings it to the draft 2020-12. */
    static Document of(String name, @Nullable Object source) {
        Object given = source instanceof Boolean valid ? (valid ? Map.of() : Map.of("not", Map.of())) : source;
        Object schema = given == null ? null : Json.value(Json.tree(given));
        if (!(schema instanceof Map<?, ?>)) {
            throw new ShapeException(name, List.of("a JSON Schema is an object, such as {\"type\": \"string\"}."));
        }
        boolean draft7 = isDraft7(
                name, object(schema).getOrDefault("$schema", SpecificationVersion.DRAFT_2020_12.getDialectId()));
        String meta = (draft7 ? SpecificationVersion.DRAFT_7 : SpecificationVersion.DRAFT_2020_12).getDialectId();
        List<Issue> issues = Issues.of(META.getSchema(SchemaLocation.of(meta)).validate(Json.tree(schema)));
        if (!issues.isEmpty()) {
            throw new ShapeException(name, issues.stream().map(Issue::toString).toList());
        }
        Map<String, Object> root = object(schema);
        return new Document(name, root, References.settle(name, root, part -> {
            Object dialect = part.remove("$schema");
            if (dialect != null && isDraft7(name, dialect) != draft7) {
                throw new ShapeException(
                        name, List.of("$schema: " + dialect + " is not that of the whole document. Use one draft."));
            }
            if (draft7) {
                upgrade(part);
            }
        }));
    }

    private static boolean isDraft7(String name, @Nullable Object dialect) {
        String address = String.valueOf(dialect);
        if (!address.matches("https?://json-schema.org/(draft-07|draft/2020-12)/schema#?")) {
            throw new ShapeException(
                    name, List.of("$schema: " + address + " is not supported. Use the draft 2020-12 or 7."));
        }
        return address.contains("draft-07");
    }

    /** Visits the schemas directly inside one, each with the keys and the index that lead to it. */
    static void forEachChild(Map<String, Object> schema, BiConsumer<List<String>, Object> visitor) {
        schema.forEach((keyword, value) -> {
            boolean holdsSchemas = IN_PLACE.contains(keyword) || BELOW.contains(keyword);
            if (BY_NAME.contains(keyword)) {
                object(value).forEach((key, child) -> visitor.accept(List.of(keyword, key), child));
            } else if (holdsSchemas && value instanceof List<?>) {
                for (int i = 0; i < list(value).size(); i++) {
                    visitor.accept(
                            List.of(keyword, Integer.toString(i)), list(value).get(i));
                }
            } else if (holdsSchemas) {
                visitor.accept(List.of(keyword), value);
            }
        });
    }

    /** Tells whether a schema, or one inside it, has a reference. */
    static boolean refers(Map<String, Object> schema) {
        var children = new ArrayList<Map<String, Object>>();
        forEachChild(schema, (way, child) -> children.add(object(child)));
        return schema.containsKey("$ref") || children.stream().anyMatch(Document::refers);
    }

    /** Returns the values of a keyword in all schemas. */
    List<Object> valuesOf(String keyword) {
        return schemas.stream()
                .flatMap(schema -> Stream.ofNullable(schema.get(keyword)))
                .toList();
    }

    /** Returns what a schema's {@code $ref} points to, or null if it has none. */
    @Nullable
    Object target(Map<String, Object> schema) {
        return schema.get("$ref") instanceof String reference
                ? JsonPointer.parse(reference)
                        .flatMap(pointer -> pointer.find(root))
                        .orElse(null)
                : null;
    }

    /** Respells the keywords whose meaning has changed since the draft 7. */
    private static void upgrade(Map<String, Object> schema) {
        if (schema.containsKey("$ref")) {
            schema.keySet().retainAll(BESIDE_REF);
        }
        if (schema.get("$id") instanceof String id && id.startsWith("#")) {
            schema.remove("$id");
            schema.put("$anchor", id.substring(1));
        }
        Object additional = schema.remove("additionalItems");
        if (schema.get("items") instanceof List<?> items) {
            schema.put("prefixItems", items);
            schema.put("items", Objects.requireNonNullElse(additional, true));
        }
        var required = new LinkedHashMap<String, Object>();
        var schemas = new LinkedHashMap<String, Object>();
        object(schema.remove("dependencies"))
                .forEach((key, value) -> (value instanceof List<?> ? required : schemas).put(key, value));
        if (!required.isEmpty()) {
            schema.put("dependentRequired", required);
        }
        if (!schemas.isEmpty()) {
            schema.put("dependentSchemas", schemas);
        }
    }
}
