package dev.weft.jsonschema;

import static dev.weft.jsonschema.Json.list;
import static dev.weft.jsonschema.Json.object;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import dev.weft.schema.Issue;
import dev.weft.schema.ShapeException;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A well-formed document in the draft 2020-12, which is the one that OpenAPI 3.1 can show. */
record Document(String name, Map<String, Object> root) {
    private static final Set<String> IN_PLACE = Set.of("allOf", "anyOf", "oneOf", "not", "if", "then", "else");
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
        String dialect = String.valueOf(
                object(schema).getOrDefault("$schema", SpecificationVersion.DRAFT_2020_12.getDialectId()));
        boolean draft7 = dialect.matches("https?://json-schema.org/draft-07/schema#?");
        if (!draft7 && !dialect.matches("https?://json-schema.org/draft/2020-12/schema#?")) {
            throw new ShapeException(
                    name, List.of("$schema: " + dialect + " is not supported. Use the draft 2020-12 or 7."));
        }
        String meta = (draft7 ? SpecificationVersion.DRAFT_7 : SpecificationVersion.DRAFT_2020_12).getDialectId();
        List<Issue> issues = Issues.of(META.getSchema(SchemaLocation.of(meta)).validate(Json.tree(schema)));
        if (!issues.isEmpty()) {
            throw new ShapeException(name, issues.stream().map(Issue::toString).toList());
        }
        Map<String, Object> root = object(schema);
        forEach(root, part -> {
            if (draft7) {
                upgrade(part);
            }
            // A reference by the document's own address would lead nowhere once it stands inside another document.
            if (root.get("$id") instanceof String id
                    && part.get("$ref") instanceof String reference
                    && (reference + "#").startsWith(id + "#")) {
                part.put("$ref", reference.equals(id) ? "#" : reference.substring(id.length()));
            }
        });
        root.remove("$schema");
        var document = new Document(name, root);
        forEach(root, part -> document.refuseCycle(part, Collections.newSetFromMap(new IdentityHashMap<>())));
        return document;
    }

    /** Visits a schema and all those inside it, each before its parts. */
    static void forEach(@Nullable Object schema, Consumer<Map<String, Object>> visitor) {
        if (schema instanceof Map<?, ?>) {
            visitor.accept(object(schema));
            object(schema).forEach((keyword, value) -> {
                if (BY_NAME.contains(keyword)) {
                    object(value).values().forEach(part -> forEach(part, visitor));
                } else if (IN_PLACE.contains(keyword) || BELOW.contains(keyword)) {
                    list(value).forEach(part -> forEach(part, visitor));
                }
            });
        }
    }

    /** Returns the values of a keyword in a schema and in all those inside it. */
    static List<Object> valuesOf(String keyword, @Nullable Object schema) {
        var values = new ArrayList<Object>();
        forEach(schema, part -> Optional.ofNullable(part.get(keyword)).ifPresent(values::add));
        return values;
    }

    /** Returns what a schema's {@code $ref} points to, or null if it has none that is a pointer into this document. */
    @Nullable
    Object target(Map<String, Object> schema) {
        if (!(schema.get("$ref") instanceof String reference)
                || !(reference.equals("#") || reference.startsWith("#/"))) {
            return null;
        }
        Object found = root;
        String[] steps = URLDecoder.decode(reference.replaceAll("\\+|%(?!\\p{XDigit}{2})", "%2B"), UTF_8)
                .split("/", -1);
        for (int i = 1; i < steps.length; i++) {
            String step = steps[i].replace("~1", "/").replace("~0", "~");
            found = found instanceof List<?> items
                            && step.matches("[0-9]{1,9}")
                            && Integer.parseInt(step) < items.size()
                    ? items.get(Integer.parseInt(step))
                    : object(found).get(step);
        }
        return found;
    }

    private void refuseCycle(Map<String, Object> schema, Set<Object> open) {
        if (!open.add(schema)) {
            throw new ShapeException(
                    name,
                    List.of(
                            "a $ref leads back to itself without entering a property or an item, so no check would end."));
        }
        Stream.concat(
                        Stream.ofNullable(target(schema)),
                        IN_PLACE.stream().flatMap(keyword -> list(schema.get(keyword)).stream()))
                .filter(Map.class::isInstance)
                .forEach(part -> refuseCycle(object(part), open));
        open.remove(schema);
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
