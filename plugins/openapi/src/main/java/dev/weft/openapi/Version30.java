package dev.weft.openapi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Rewrites a 3.1 document as 3.0.3. What 3.0 has no words for is kept as an extension, so a schema never gets stricter. */
final class Version30 {
    private static final Set<String> KEYWORDS = Set.of(
            "$ref",
            "title",
            "description",
            "type",
            "format",
            "default",
            "enum",
            "nullable",
            "example",
            "deprecated",
            "readOnly",
            "writeOnly",
            "multipleOf",
            "minimum",
            "maximum",
            "exclusiveMinimum",
            "exclusiveMaximum",
            "minLength",
            "maxLength",
            "pattern",
            "items",
            "minItems",
            "maxItems",
            "uniqueItems",
            "properties",
            "additionalProperties",
            "required",
            "minProperties",
            "maxProperties",
            "allOf",
            "anyOf",
            "oneOf",
            "not",
            "discriminator",
            "xml",
            "externalDocs");

    /** Without these a schema accepts more, which turns the meaning of a {@code not} or a {@code oneOf} around it. */
    private static final List<String> LOST = List.of(
            "x-prefixItems",
            "x-propertyNames",
            "x-patternProperties",
            "x-contains",
            "x-if",
            "x-dependentRequired",
            "x-dependentSchemas",
            "x-unevaluatedItems",
            "x-unevaluatedProperties");

    private static final List<String> COMPOSITIONS = List.of("allOf", "anyOf", "oneOf", "not");

    private Version30() {}

    static SpecNode convert(SpecNode document) {
        SchemaWalk.inDocument(document, Version30::schema);
        document.set("openapi", "3.0.3").remove("jsonSchemaDialect").rename("webhooks", "x-webhooks");
        document.find("info").ifPresent(info -> info.rename("summary", "x-summary"));
        document.find("info", "license").ifPresent(license -> license.rename("identifier", "x-identifier"));
        document.find("components").ifPresent(components -> components.rename("pathItems", "x-pathItems"));
        document.at("paths");
        document.find("components", "securitySchemes").ifPresent(schemes -> security(document, schemes));
        return document;
    }

    /** Only OAuth 2 and OpenID Connect may list scopes in 3.0. */
    private static void security(SpecNode document, SpecNode schemes) {
        List<SpecNode> requirements = new ArrayList<>(document.nodes("security"));
        Operations.of(document).values().forEach(operation -> requirements.addAll(operation.nodes("security")));
        schemes.children().forEach((name, scheme) -> {
            String type = scheme.text("type").orElse("");
            if (type.equals("mutualTLS")) {
                throw new IllegalStateException(
                        "OpenAPI 3.0 cannot describe the security scheme " + name + ", whose type is mutualTLS");
            }
            if (!type.equals("oauth2") && !type.equals("openIdConnect")) {
                requirements.stream().filter(needed -> needed.has(name)).forEach(needed -> needed.set(name, List.of()));
            }
        });
    }

    /** The schemas inside this one have been converted already. */
    private static void schema(SpecNode schema) {
        booleans(schema);
        if (schema.has("const")) {
            schema.set("enum", Collections.singletonList(schema.raw("const"))).remove("const");
        }
        if (!schema.items("examples").isEmpty()) {
            schema.set("example", schema.items("examples").getFirst());
        }
        schema.remove("examples");
        if (schema.items("required").isEmpty()) {
            schema.remove("required");
        }
        exclusive(schema, "exclusiveMinimum", "minimum", 1);
        exclusive(schema, "exclusiveMaximum", "maximum", -1);
        tuple(schema);
        if (schema.has("patternProperties")) {
            schema.rename("additionalProperties", "x-additionalProperties");
        }
        if (schema.has("format")) {
            schema.remove("contentMediaType").remove("contentEncoding");
        }
        types(schema);
        loosen(schema);
        nullable(schema, "anyOf");
        nullable(schema, "oneOf");
        for (String key : schema.keys()) {
            if (!KEYWORDS.contains(key) && !key.startsWith("x-")) {
                schema.rename(key, "x-" + key);
            }
        }
        if (schema.has("$ref") && schema.keys().size() > 1) {
            schema.add("allOf", SpecNode.of("$ref", schema.raw("$ref"))).remove("$ref");
        }
    }

    /** Spells out the schemas {@code true} and {@code false}. */
    private static void booleans(SpecNode schema) {
        schema.find("properties").ifPresent(fields -> fields.keys().forEach(name -> spellOut(fields, name)));
        spellOut(schema, "not");
        if (schema.has("prefixItems") && Boolean.FALSE.equals(schema.raw("items"))) {
            int size = schema.items("prefixItems").size();
            schema.set(
                    "maxItems", schema.raw("maxItems") instanceof Number most ? Math.min(most.intValue(), size) : size);
        }
        spellOut(schema, "items");
        for (String key : List.of("allOf", "anyOf", "oneOf", "prefixItems")) {
            List<? extends @Nullable Object> branches = schema.items(key);
            if (branches.stream().anyMatch(Boolean.class::isInstance)) {
                schema.remove(key);
                branches.forEach(
                        branch -> schema.add(key, branch instanceof Boolean any ? SpecNode.ofBoolean(any) : branch));
            }
        }
    }

    private static void spellOut(SpecNode parent, String key) {
        if (parent.raw(key) instanceof Boolean any) {
            parent.set(key, SpecNode.ofBoolean(any));
        }
    }

    /** In 3.0 a bound is one number and a flag, so the tighter of the two stays. */
    private static void exclusive(SpecNode schema, String exclusive, String inclusive, int tighter) {
        if (schema.raw(exclusive) instanceof Number bound) {
            if (schema.raw(inclusive) instanceof Number other
                    && Math.signum(other.doubleValue() - bound.doubleValue()) == tighter) {
                schema.remove(exclusive);
            } else {
                schema.set(inclusive, bound).set(exclusive, true);
            }
        }
    }

    private static void tuple(SpecNode schema) {
        List<SpecNode> members = new ArrayList<>(schema.nodes("prefixItems"));
        if (members.isEmpty()) {
            return;
        }
        if (!(schema.raw("maxItems") instanceof Number most) || most.intValue() > members.size()) {
            members.add(schema.find("items").orElse(new SpecNode()));
        }
        schema.set("items", ObjectSchemas.combine("anyOf", members));
    }

    private static void types(SpecNode schema) {
        List<@Nullable Object> types = new ArrayList<>(schema.items("type"));
        schema.text("type").ifPresent(types::add);
        boolean nullable = types.remove("null");
        List<SpecNode> branches = new ArrayList<>();
        if (types.isEmpty() && nullable) {
            schema.setAll(onlyNull());
        } else if (types.size() == 1) {
            branches.add(schema.set("type", types.getFirst()));
        } else if (!types.isEmpty()) {
            types.forEach(type -> branches.add(SpecNode.of("type", type)));
        }
        for (SpecNode branch : branches) {
            if ("array".equals(branch.raw("type"))) {
                branch.at("items");
            }
        }
        if (nullable && !branches.isEmpty()) {
            branches.getFirst().set("nullable", true);
        }
        if (branches.size() > 1) {
            schema.remove("type");
            if (schema.has("anyOf")) {
                schema.add("allOf", SpecNode.of("anyOf", branches));
            } else {
                schema.set("anyOf", branches);
            }
        }
    }

    /** A {@code nullable} counts only beside a {@code type}, so next to a reference null stays a branch of its own. */
    private static void nullable(SpecNode schema, String keyword) {
        List<SpecNode> branches = new ArrayList<>(schema.nodes(keyword));
        if (!branches.removeIf(branch -> branch.toMap().equals(onlyNull().toMap())) || branches.size() != 1) {
            return;
        }
        SpecNode value = branches.getFirst();
        if (value.has("type")
                && COMPOSITIONS.stream().noneMatch(value::has)
                && value.keys().stream().noneMatch(schema::has)) {
            schema.remove(keyword).setAll(value).set("nullable", true);
            if (schema.has("enum")) {
                schema.add("enum", null);
            }
        }
    }

    private static SpecNode onlyNull() {
        return SpecNode.of("type", "object").set("nullable", true).add("enum", null);
    }

    private static void loosen(SpecNode schema) {
        if (schema.find("not").filter(Version30::isLoosened).isPresent()) {
            schema.rename("not", "x-not");
        }
        if (!schema.has("discriminator") && schema.nodes("oneOf").stream().anyMatch(Version30::isLoosened)) {
            schema.add("allOf", SpecNode.of("anyOf", schema.nodes("oneOf"))).remove("oneOf");
        }
    }

    private static boolean isLoosened(SpecNode schema) {
        List<SpecNode> parts = new ArrayList<>();
        SchemaWalk.inSchema(schema, parts::add);
        return parts.stream().anyMatch(part -> LOST.stream().anyMatch(part::has));
    }
}
