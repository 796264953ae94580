package dev.weft.openapi;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The operations of a document, and the checks of what they refer to. */
final class Operations {
    static final List<String> METHODS = List.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "TRACE");

    private Operations() {}

    /** Returns the operations under names such as {@code GET /planets/{id}}. */
    static Map<String, SpecNode> of(SpecNode document) {
        Map<String, SpecNode> operations = new LinkedHashMap<>();
        document.children("paths").forEach((path, item) -> {
            for (String method : METHODS) {
                item.find(method.toLowerCase(Locale.ROOT))
                        .ifPresent(found -> operations.put(method + ' ' + path, found));
            }
        });
        return operations;
    }

    /** Reports what hooks, overrides and annotations have left inconsistent. */
    static void check(SpecNode document, Problems problems) {
        Map<String, String> ids = new HashMap<>();
        of(document).forEach((route, operation) -> {
            operation.text("operationId").ifPresent(id -> {
                String earlier = ids.putIfAbsent(id, route);
                if (earlier != null) {
                    problems.add(
                            route,
                            "the operation id \"" + id + "\" is also that of " + earlier
                                    + ".\nGive each an id of its own.");
                }
            });
            if (operation.children("responses").isEmpty()) {
                problems.add(route, "it has no response.\nAdd one, such as response(204).");
            }
            checkSecurity(document, route, operation, problems);
        });
        checkSecurity(document, "the document", document, problems);
        SchemaWalk.inDocument(
                document,
                schema -> schema.text("$ref").flatMap(Components::nameIn).ifPresent(name -> {
                    if (document.find("components", "schemas")
                            .filter(schemas -> schemas.has(name))
                            .isEmpty()) {
                        problems.add(
                                "the document",
                                "it refers to the schema " + name
                                        + ", which it does not have.\nAdd it with OpenApi.schema.");
                    }
                }));
    }

    private static void checkSecurity(SpecNode document, String where, SpecNode secured, Problems problems) {
        for (SpecNode requirement : secured.nodes("security")) {
            for (String name : requirement.keys()) {
                if (document.find("components", "securitySchemes", name).isEmpty()) {
                    problems.add(
                            where,
                            "it needs the security scheme \"" + name
                                    + "\", which the document does not have.\nAdd it with OpenApi.securityScheme.");
                }
            }
        }
    }
}
