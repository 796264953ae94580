package dev.weft.openapi;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Finds the schemas in a document by their places, so that an example or a field named like a keyword is left alone. */
final class SchemaWalk {
    private static final List<String> ONE = List.of(
            "items",
            "additionalProperties",
            "not",
            "propertyNames",
            "contains",
            "if",
            "then",
            "else",
            "unevaluatedItems",
            "unevaluatedProperties",
            "contentSchema");
    private static final List<String> LISTED = List.of("allOf", "anyOf", "oneOf", "prefixItems");
    private static final List<String> NAMED =
            List.of("properties", "patternProperties", "dependentSchemas", "$defs", "definitions");

    /** The keys outside schemas under which the author chooses the keys. */
    private static final Set<String> MAPS = Set.of(
            "paths",
            "webhooks",
            "pathItems",
            "responses",
            "content",
            "headers",
            "encoding",
            "parameters",
            "requestBodies",
            "callbacks");

    private static final Set<String> DATA = Set.of("example", "examples", "links", "security", "securitySchemes");

    private SchemaWalk() {}

    /** Visits every schema in a document, or in a part of it that is not itself a schema. */
    static void inDocument(SpecNode part, Consumer<SpecNode> visitor) {
        for (String key : part.keys()) {
            if (key.equals("schema")) {
                part.find(key).ifPresent(schema -> inSchema(schema, visitor));
            } else if (key.equals("schemas")) {
                part.children(key).values().forEach(schema -> inSchema(schema, visitor));
            } else if (!DATA.contains(key) && !key.startsWith("x-")) {
                part.nodes(key).forEach(item -> inDocument(item, visitor));
                if (MAPS.contains(key)) {
                    part.children(key).values().forEach(child -> inDocument(child, visitor));
                } else {
                    part.find(key).ifPresent(child -> inDocument(child, visitor));
                }
            }
        }
    }

    /** Visits the schemas inside a schema, and then the schema itself. */
    static void inSchema(SpecNode schema, Consumer<SpecNode> visitor) {
        ONE.forEach(key -> schema.find(key).ifPresent(child -> inSchema(child, visitor)));
        LISTED.forEach(key -> schema.nodes(key).forEach(child -> inSchema(child, visitor)));
        NAMED.forEach(key -> schema.children(key).values().forEach(child -> inSchema(child, visitor)));
        visitor.accept(schema);
    }

    /** Returns what one schema itself refers to. */
    static List<String> references(SpecNode schema) {
        List<String> found = new ArrayList<>();
        schema.text("$ref").ifPresent(found::add);
        schema.find("discriminator", "mapping")
                .ifPresent(mapping ->
                        mapping.keys().forEach(key -> mapping.text(key).ifPresent(found::add)));
        return found;
    }

    /** Changes what one schema itself refers to. */
    static void redirect(SpecNode schema, UnaryOperator<String> change) {
        schema.text("$ref").ifPresent(target -> schema.set("$ref", change.apply(target)));
        schema.find("discriminator", "mapping").ifPresent(mapping -> {
            for (String key : mapping.keys()) {
                mapping.text(key).ifPresent(target -> mapping.set(key, change.apply(target)));
            }
        });
    }
}
