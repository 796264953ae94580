package dev.weft.openapi;

import dev.weft.ErrorCodes;
import dev.weft.openapi.ObjectSchemas.Field;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes the parts of one operation. A faulty declaration is an {@link IllegalArgumentException}. */
final class OperationWriter {
    private static final List<String> ORDER = List.of(
            "operationId",
            "summary",
            "description",
            "tags",
            "deprecated",
            "security",
            "parameters",
            "requestBody",
            "responses");

    private static final Map<String, String> PHRASES = Map.ofEntries(
            Map.entry("200", "OK"),
            Map.entry("201", "Created"),
            Map.entry("202", "Accepted"),
            Map.entry("204", "No Content"),
            Map.entry("301", "Moved Permanently"),
            Map.entry("302", "Found"),
            Map.entry("303", "See Other"),
            Map.entry("304", "Not Modified"),
            Map.entry("307", "Temporary Redirect"),
            Map.entry("308", "Permanent Redirect"),
            Map.entry("2XX", "Success"),
            Map.entry("3XX", "Redirection"),
            Map.entry("default", "Any other error"));

    private final SpecNode operation = new SpecNode();
    private final SpecNode document;
    private final Contents contents;
    private final DocumentedRoute route;
    private final List<String> variables;

    OperationWriter(SpecNode document, Contents contents, DocumentedRoute route) {
        this.document = document;
        this.contents = contents;
        this.route = route;
        this.variables = RoutePaths.variables(route.path());
        variables.forEach(name -> parameter("path", new Field(name, SpecNode.of("type", "string"), true)));
    }

    SpecNode operation() {
        return operation;
    }

    Contents contents() {
        return contents;
    }

    List<String> variables() {
        return variables;
    }

    /** Adds a parameter for each field of an object. None is required if the object itself is not. */
    void parameters(String place, SpecNode schema, boolean required) {
        ObjectSchemas objects = contents.objects();
        if (!objects.isObject(schema)) {
            if (schema.keys().stream().allMatch(List.of("description", "examples")::contains)) {
                return;
            }
            throw new IllegalArgumentException(
                    "its " + place + " parameters must be the fields of an object.\nGather them in a record.");
        }
        Map<String, Field> fields = objects.fields(schema);
        fields.values()
                .forEach(field ->
                        parameter(place, new Field(field.name(), field.schema(), required && field.required())));
        if (place.equals("query")
                && fields.isEmpty()
                && objects.resolve(schema).find("additionalProperties").isPresent()) {
            // OpenAPI's way to say that any name will do.
            put(SpecNode.of("name", "query")
                    .set("in", place)
                    .set("style", "form")
                    .set("explode", true)
                    .set("schema", ObjectSchemas.withoutNull(schema)));
        }
    }

    void parameter(String place, Field field) {
        boolean inPath = place.equals("path");
        if (inPath && !variables.contains(field.name())) {
            throw new IllegalArgumentException("the path has no parameter \"" + field.name() + "\", but " + variables
                    + ".\nRename the field or the path parameter.");
        }
        SpecNode parameter = SpecNode.of("name", field.name()).set("in", place);
        SpecNode schema = described(parameter, field.schema());
        if (inPath || field.required()) {
            parameter.set("required", true);
        }
        if (place.equals("query")) {
            style(parameter, field.name(), schema);
        }
        put(parameter.set("schema", schema));
    }

    void body(SpecNode content, boolean required) {
        if (!content.keys().isEmpty()) {
            operation.at("requestBody").set("required", required).at("content").setAll(content);
        }
    }

    /** Returns the response of a status, which is made if it is missing. */
    SpecNode response(String status) {
        SpecNode response = operation.at("responses", status);
        return response.has("description") ? response : response.set("description", phrase(status));
    }

    void header(SpecNode response, Field field) {
        SpecNode header = response.at("headers", field.name()).clear();
        SpecNode schema = described(header, field.schema());
        if (field.required() && !field.schema().has("anyOf")) {
            header.set("required", true);
        }
        header.set("schema", schema);
    }

    /** Adds a need that any one of {@code choices} meets. OpenAPI lists whole alternatives, so they multiply. */
    void require(List<SecurityScheme> schemes, List<SpecNode> choices) {
        schemes.forEach(scheme -> scheme.addTo(document));
        List<SpecNode> earlier = operation.nodes("security");
        Set<Map<String, @Nullable Object>> combined = new LinkedHashSet<>();
        for (SpecNode before : earlier.isEmpty() ? List.of(new SpecNode()) : earlier) {
            for (SpecNode choice : choices) {
                SpecNode both = before.copy();
                for (String name : choice.keys()) {
                    Set<@Nullable Object> scopes = new LinkedHashSet<>(both.items(name));
                    scopes.addAll(choice.items(name));
                    both.set(name, new ArrayList<>(scopes));
                }
                combined.add(both.toMap());
            }
        }
        operation.set("security", List.copyOf(combined));
    }

    /** Returns the operation in the order in which people read it. */
    SpecNode finish() {
        operation
                .find("responses")
                .ifPresent(responses ->
                        responses.startWith(responses.keys().stream().sorted().toList()));
        return operation.startWith(ORDER);
    }

    private void put(SpecNode parameter) {
        Optional<SpecNode> same = operation.nodes("parameters").stream()
                .filter(other -> other.text("name").equals(parameter.text("name"))
                        && other.text("in").equals(parameter.text("in")))
                .findFirst();
        if (same.isPresent()) {
            same.get().clear().setAll(parameter);
        } else {
            operation.add("parameters", parameter);
        }
    }

    /** Moves the description of a field to its parameter or header, where tools show it, and returns the rest. */
    private static SpecNode described(SpecNode target, SpecNode field) {
        SpecNode schema = ObjectSchemas.withoutNull(field);
        schema.text("description").ifPresent(text -> target.set("description", text));
        return schema.remove("description");
    }

    private void style(SpecNode parameter, String name, SpecNode schema) {
        ObjectSchemas objects = contents.objects();
        if (objects.isArray(schema)) {
            parameter.set("style", "form").set("explode", true);
            SpecNode item = objects.resolve(schema).find("items").orElse(new SpecNode());
            if (route.procedure().isPresent() && (objects.isObject(item) || objects.isArray(item))) {
                // No style of OpenAPI covers nested items.
                String key = objects.isArray(item)
                        ? "0"
                        : objects.fields(item).keySet().stream().findFirst().orElse("key");
                parameter.set(
                        "description",
                        parameter.text("description").map(text -> text + "\n\n").orElse("")
                                + "Send it in bracket notation, as in `" + name + "[0][" + key + "]=value`.");
            }
        } else if (objects.isObject(schema)) {
            parameter.set("style", "deepObject").set("explode", true);
        }
    }

    private static String phrase(String status) {
        String known = PHRASES.get(status);
        return known != null
                ? known
                : ErrorCodes.forStatus(Integer.parseInt(status))
                        .map(ErrorCodes::message)
                        .orElse("Status " + status);
    }
}
