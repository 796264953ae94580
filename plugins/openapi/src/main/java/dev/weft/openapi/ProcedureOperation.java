package dev.weft.openapi;

import dev.weft.Route;
import dev.weft.Signature;
import dev.weft.openapi.ObjectSchemas.Field;
import dev.weft.schema.Description;
import dev.weft.schema.Direction;
import dev.weft.schema.Shape;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Describes the request and the successes of a procedure as a REST mount serves it. */
final class ProcedureOperation {
    private static final Set<String> NO_CONTENT = Set.of("204", "205", "304");

    private final Signature procedure;
    private final Route route;
    private final OperationWriter writer;
    private final Contents contents;
    private final ObjectSchemas objects;

    ProcedureOperation(Signature procedure, OperationWriter writer) {
        this.procedure = procedure;
        this.route = procedure.route();
        this.writer = writer;
        this.contents = writer.contents();
        this.objects = contents.objects();
    }

    void write() {
        SpecNode operation =
                writer.operation().set("operationId", route.operationId().orElse(procedure.name()));
        route.summary().ifPresent(summary -> operation.set("summary", summary));
        route.description()
                .or(() -> procedure.meta().find(Description.class).map(Description::value))
                .ifPresent(description -> operation.set("description", description));
        route.tags().forEach(tag -> operation.add("tags", tag));
        if (route.isDeprecated()) {
            operation.set("deprecated", true);
        }
        input(procedure.input().shape());
        output(procedure.output().shape());
        if (!route.mediaTypes().isEmpty()) {
            writer.response("406");
        }
    }

    private void input(Shape shape) {
        boolean required = !shape.allowsAbsent(Direction.INPUT);
        if (shape.unwrap() instanceof Shape.Nothing || shape.unwrap() instanceof Shape.Stream) {
            writer.body(contents.of(shape, Direction.INPUT), true);
        } else if (route.hasDetailedInput()) {
            detailedInput(objects.fields(contents.schemaOf(shape, Direction.INPUT)));
        } else {
            compactInput(contents.schemaOf(shape, Direction.INPUT), required);
        }
    }

    private void compactInput(SpecNode schema, boolean required) {
        Map<String, Field> fields = objects.fields(schema);
        pathParameters(schema);
        SpecNode rest = objects.without(schema, Set.copyOf(writer.variables()));
        if (route.method().equals("GET")) {
            // An empty query is an empty object, so its fields are needed even if the input itself is not.
            writer.parameters("query", rest, true);
        } else if (writer.variables().isEmpty() || fields.isEmpty()) {
            writer.body(
                    contents.of(schema, Direction.INPUT),
                    required && (writer.variables().isEmpty() || !objects.isObject(schema)));
        } else if (!objects.fields(rest).isEmpty()) {
            writer.body(
                    contents.of(rest, Direction.INPUT),
                    objects.branches(rest).stream()
                            .allMatch(branch ->
                                    objects.fields(branch).values().stream().anyMatch(Field::required)));
        }
    }

    private void detailedInput(Map<String, Field> parts) {
        part(parts, "params").ifPresent(params -> pathParameters(params.schema()));
        part(parts, "query").ifPresent(query -> writer.parameters("query", query.schema(), true));
        part(parts, "headers").ifPresent(headers -> writer.parameters("header", headers.schema(), true));
        part(parts, "body")
                .ifPresent(body -> writer.body(contents.of(body.schema(), Direction.INPUT), body.required()));
    }

    /** A parameter of an input without declared fields stays a string. */
    private void pathParameters(SpecNode schema) {
        Map<String, Field> fields = objects.fields(schema);
        for (String name : writer.variables()) {
            Field field = fields.get(name);
            if (field != null) {
                writer.parameter("path", field);
            } else if (!fields.isEmpty()) {
                throw new IllegalArgumentException("the path " + procedure.template() + " needs a field \"" + name
                        + "\", but the input has " + fields.keySet() + ".\nRename the field or the path parameter.");
            }
        }
    }

    private void output(Shape shape) {
        String status = Integer.toString(route.status());
        if (shape.unwrap() instanceof Shape.Nothing || shape.unwrap() instanceof Shape.Stream) {
            success(status, contents.of(shape, Direction.OUTPUT));
        } else if (route.hasDetailedOutput()) {
            detailedOutput(contents.schemaOf(shape, Direction.OUTPUT), shape.allowsAbsent(Direction.OUTPUT));
        } else {
            success(status, content(contents.schemaOf(shape, Direction.OUTPUT)));
        }
    }

    private void detailedOutput(SpecNode schema, boolean optional) {
        Map<String, List<SpecNode>> byStatus = new LinkedHashMap<>();
        for (SpecNode branch : objects.branches(schema)) {
            for (String status : statuses(objects.fields(branch).get("status"))) {
                byStatus.computeIfAbsent(status, key -> new ArrayList<>()).add(branch);
            }
        }
        if (optional) {
            byStatus.computeIfAbsent(Integer.toString(route.status()), key -> new ArrayList<>())
                    .add(new SpecNode());
        }
        byStatus.forEach((status, branches) -> {
            Map<String, Field> parts = objects.fields(SpecNode.of("anyOf", branches));
            SpecNode response = writer.response(status);
            part(parts, "status")
                    .flatMap(field -> field.schema().text("description"))
                    .ifPresent(text -> response.set("description", text));
            part(parts, "headers")
                    .ifPresent(headers -> objects.fields(headers.schema())
                            .forEach((name, header) -> writer.header(
                                    response,
                                    new Field(name, header.schema(), headers.required() && header.required()))));
            part(parts, "body").ifPresent(body -> success(status, content(body.schema())));
        });
    }

    /** A status that is not limited to some values can be any success or redirection. */
    private Set<String> statuses(@Nullable Field status) {
        Set<String> statuses = new LinkedHashSet<>();
        if (status == null || !status.required() || status.schema().has("anyOf")) {
            statuses.add(Integer.toString(route.status()));
        }
        if (status != null) {
            SpecNode schema = objects.resolve(status.schema());
            List<@Nullable Object> values = new ArrayList<>(schema.items("enum"));
            schema.get("const").ifPresent(values::add);
            for (Object value : values) {
                if (!(value instanceof Number number) || number.longValue() < 200 || number.longValue() > 399) {
                    throw new IllegalArgumentException("its output can have the status " + value
                            + ", which is not from 200 to 399.\nThrow an RpcException for a failure.");
                }
                statuses.add(Integer.toString(number.intValue()));
            }
            if (values.isEmpty()) {
                statuses.addAll(List.of("2XX", "3XX"));
            }
        }
        return statuses;
    }

    private SpecNode content(SpecNode schema) {
        return route.mediaTypes().isEmpty()
                ? contents.of(schema, Direction.OUTPUT)
                : contents.negotiated(schema, route.mediaTypes());
    }

    private void success(String status, SpecNode content) {
        SpecNode response = writer.response(status);
        if (!content.keys().isEmpty()
                && !NO_CONTENT.contains(status)
                && !route.method().equals("HEAD")) {
            response.set("content", content);
        }
    }

    private static Optional<Field> part(Map<String, Field> parts, String name) {
        return Optional.ofNullable(parts.get(name));
    }
}
