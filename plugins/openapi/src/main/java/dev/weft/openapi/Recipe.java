package dev.weft.openapi;

import dev.weft.RpcException;
import dev.weft.Signature;
import dev.weft.http.ErrorFormat;
import dev.weft.schema.Shape;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** What has been said about a document so far. {@link OpenApi} changes only a fresh copy. */
final class Recipe {
    SpecNode head = new SpecNode();
    Predicate<Signature> filter = procedure -> true;
    ErrorFormat errorFormat = ErrorFormat.standard();
    final Map<String, Shape> schemas = new LinkedHashMap<>();
    final Map<DocumentedRoute, OperationSpec> routes = new LinkedHashMap<>();
    final Map<String, OperationSpec> operationOverrides = new LinkedHashMap<>();
    final Map<Class<? extends RpcException>, OperationSpec> errorSpecs = new LinkedHashMap<>();
    final Map<Class<?>, Consumer<SpecNode>> schemaOverrides = new LinkedHashMap<>();
    final List<BiConsumer<DocumentedRoute, SpecNode>> routeHooks = new ArrayList<>();
    final List<BiConsumer<String, SpecNode>> schemaHooks = new ArrayList<>();
    final List<Consumer<SpecNode>> documentHooks = new ArrayList<>();

    Recipe copy() {
        Recipe copy = new Recipe();
        copy.head = head.copy();
        copy.filter = filter;
        copy.errorFormat = errorFormat;
        copy.schemas.putAll(schemas);
        copy.routes.putAll(routes);
        copy.operationOverrides.putAll(operationOverrides);
        copy.errorSpecs.putAll(errorSpecs);
        copy.schemaOverrides.putAll(schemaOverrides);
        copy.routeHooks.addAll(routeHooks);
        copy.schemaHooks.addAll(schemaHooks);
        copy.documentHooks.addAll(documentHooks);
        return copy;
    }
}
