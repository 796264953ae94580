package dev.weft.openapi;

import dev.weft.ErrorType;
import dev.weft.Signature;
import dev.weft.schema.Direction;
import dev.weft.schema.Shape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Makes one document. */
final class Generator {
    private static final List<String> ORDER =
            List.of("openapi", "info", "servers", "tags", "externalDocs", "security", "paths", "components");

    private final Recipe recipe;
    private final SpecNode document;
    private final ErrorSchemas errors;
    private final Problems problems = new Problems();
    private final Map<String, String> pathsByOutline = new HashMap<>();
    private final Map<String, String> owners = new HashMap<>();

    private record Entry(DocumentedRoute route, OperationSpec spec) {
        String name() {
            return route.procedure().map(Signature::name).orElse(route.toString());
        }
    }

    Generator(Recipe recipe) {
        this.recipe = recipe;
        this.document = recipe.head.copy();
        this.errors = new ErrorSchemas(recipe.errorFormat);
    }

    OpenApiDocument generate(List<Signature> procedures) {
        List<Entry> entries = new ArrayList<>();
        for (Signature procedure : procedures.stream().filter(recipe.filter).toList()) {
            problems.attempt(
                    procedure.name(), () -> entries.add(new Entry(RoutePaths.of(procedure), specOf(procedure))));
        }
        recipe.routes.forEach((route, spec) -> entries.add(new Entry(route, spec)));

        Components components = new Components(
                recipe.schemas, shapes(entries, Direction.INPUT), shapes(entries, Direction.OUTPUT), problems);
        recipe.schemaOverrides.forEach((type, change) -> override(type, change, components, procedures));
        Contents contents = new Contents(components);
        document.at("paths");
        entries.forEach(entry -> problems.attempt(entry.name(), () -> write(entry, contents)));
        components.usedBy(document).forEach((name, schema) -> {
            recipe.schemaHooks.forEach(hook -> hook.accept(name, schema));
            document.at("components", "schemas").set(name, schema);
        });
        document.startWith(ORDER);
        recipe.documentHooks.forEach(hook -> hook.accept(document));

        Set<String> unknown = new LinkedHashSet<>(recipe.operationOverrides.keySet());
        procedures.forEach(procedure -> unknown.remove(procedure.name()));
        unknown.forEach(name -> problems.add(
                name, "it has an override, but there is no such procedure.\nUse the router keys, joined by dots."));
        Operations.check(document, problems);
        problems.check();
        return new OpenApiDocument(document);
    }

    /** What is said nearer to the procedure comes later, and so wins. */
    private OperationSpec specOf(Signature procedure) {
        List<Object> sources = new ArrayList<>();
        for (ErrorType error : procedure.errors()) {
            sources.addAll(List.of(error.type().getAnnotations()));
            recipe.errorSpecs.forEach((type, spec) -> {
                if (type.isAssignableFrom(error.type())) {
                    sources.add(spec);
                }
            });
        }
        sources.addAll(procedure.meta().all(Object.class));
        sources.add(recipe.operationOverrides.getOrDefault(procedure.name(), OperationSpec.create()));
        return sources.stream()
                .map(source -> switch (source) {
                    case OperationSpec spec -> spec;
                    case SecurityRequirement requirement -> OperationSpec.of(requirement);
                    default -> OperationSpec.create();
                })
                .reduce(OperationSpec.create(), OperationSpec::then);
    }

    private List<Shape> shapes(List<Entry> entries, Direction direction) {
        List<Shape> shapes = new ArrayList<>();
        for (Entry entry : entries) {
            entry.route().procedure().ifPresent(procedure -> {
                if (direction == Direction.INPUT) {
                    shapes.add(procedure.input().shape());
                } else {
                    shapes.add(procedure.output().shape());
                    shapes.addAll(errors.shapes(procedure));
                }
            });
            shapes.addAll(entry.spec().shapes(direction));
        }
        return shapes;
    }

    /** It is no fault if only the filter has removed the type, so that one builder can serve several documents. */
    private void override(Class<?> type, Consumer<SpecNode> change, Components components, List<Signature> procedures) {
        List<SpecNode> definitions = components.definitionsOf(type);
        definitions.forEach(change);
        if (definitions.isEmpty()
                && procedures.stream()
                        .flatMap(procedure -> Stream.concat(
                                Stream.of(
                                        procedure.input().shape(),
                                        procedure.output().shape()),
                                errors.shapes(procedure).stream()))
                        .flatMap(shape -> shape.reachable().stream())
                        .noneMatch(shape -> shape instanceof Shape.Named named && Components.isOf(named, type))) {
            problems.add(
                    type.getName(),
                    "it has an override, but no schema of its own in this API.\n"
                            + "Override a record, enum or sealed interface that is in use; give any other class a schema with Types.with.");
        }
    }

    private void write(Entry entry, Contents contents) {
        DocumentedRoute declared = entry.route();
        String path = pathsByOutline.computeIfAbsent(RoutePaths.outline(declared.path()), outline -> declared.path());
        DocumentedRoute route = new DocumentedRoute(declared.method(), path, declared.procedure());
        String rival = owners.putIfAbsent(route.toString(), entry.name());
        if (rival != null) {
            throw new IllegalArgumentException("OpenAPI cannot tell its route " + declared + " from that of " + rival
                    + ".\nChange one, or leave one out with OpenApi.filter.");
        }
        OperationWriter writer = new OperationWriter(document, contents, declared);
        route.procedure().ifPresent(procedure -> {
            new ProcedureOperation(procedure, writer).write();
            errors.write(procedure, writer);
        });
        entry.spec().writeTo(writer);
        route.procedure().ifPresent(procedure -> errors.complete(writer));
        SpecNode operation = writer.finish();
        alignParameters(operation, writer.variables(), RoutePaths.variables(path));
        recipe.routeHooks.forEach(hook -> hook.accept(route, operation));
        document.at("paths", path).set(route.method().toLowerCase(Locale.ROOT), operation);
    }

    /** OpenAPI forbids paths that differ only in the names of their parameters, so the first one lends its names. */
    private static void alignParameters(SpecNode operation, List<String> declared, List<String> documented) {
        for (SpecNode parameter : operation.nodes("parameters")) {
            int index = declared.indexOf(parameter.text("name").orElse(""));
            if (index >= 0 && "path".equals(parameter.raw("in"))) {
                parameter.set("name", documented.get(index));
            }
        }
    }
}
