package dev.weft.openapi;

import dev.weft.ErrorCodes;
import dev.weft.ErrorType;
import dev.weft.Signature;
import dev.weft.http.ErrorFormat;
import dev.weft.schema.Description;
import dev.weft.schema.Direction;
import dev.weft.schema.Shape;
import dev.weft.schema.TypeName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The bodies of errors in one format. They are shapes, so that their names are kept apart from all others. */
final class ErrorSchemas {
    private static final Function<@Nullable Object, @Nullable Object> UNCHANGED = Function.identity();
    private static final Shape TEXT = literal(SpecNode.of("type", "string"));
    private static final Shape STATUS = literal(SpecNode.of("type", "integer"));
    private static final Shape ISSUE = new Shape.Named(
            own("ValidationIssue"),
            Shape.Struct.of(List.of(
                    new Shape.Field(
                            "path", new Shape.ListOf(literal(SpecNode.of("type", List.of("string", "integer"))))),
                    new Shape.Field("code", TEXT),
                    new Shape.Field("message", TEXT))));

    /** The error that ends a stream, which is in the standard format on every mount. */
    static final Shape IN_STREAM =
            body(ErrorFormat.standard(), literal(SpecNode.of("type", "boolean")), TEXT, STATUS, TEXT, new Shape.Any());

    private final ErrorFormat format;
    private final Shape undefined;
    private final Shape validation;

    ErrorSchemas(ErrorFormat format) {
        this.format = format;
        this.undefined = named(
                own("UndefinedError"),
                "An error that the operation does not declare.",
                body(format, constant("boolean", false), TEXT, STATUS, TEXT, new Shape.Any()));
        this.validation = named(
                own("ValidationError"),
                "The input does not fit its schema.",
                body(
                        format,
                        constant("boolean", false),
                        constant("string", ErrorCodes.BAD_REQUEST),
                        constant("integer", 400),
                        TEXT,
                        Shape.Struct.of(List.of(new Shape.Field("issues", new Shape.ListOf(ISSUE))))));
    }

    List<Shape> shapes(Signature procedure) {
        List<Shape> shapes = new ArrayList<>(List.of(undefined, validation));
        procedure.errors().forEach(error -> shapes.add(declared(error)));
        return shapes;
    }

    /** Writes a response for each declared status, for invalid input, and for all that is unexpected. */
    void write(Signature procedure, OperationWriter writer) {
        Map<Integer, List<Shape>> bodies = new TreeMap<>();
        Map<Integer, Set<String>> texts = new HashMap<>();
        for (ErrorType error : procedure.errors()) {
            bodies.computeIfAbsent(error.status(), status -> new ArrayList<>()).add(declared(error));
            texts.computeIfAbsent(error.status(), status -> new LinkedHashSet<>())
                    .add(description(error));
        }
        Shape input = procedure.input().shape().unwrap();
        if (!(input instanceof Shape.Nothing || input instanceof Shape.Any)) {
            bodies.computeIfAbsent(400, status -> new ArrayList<>()).add(validation);
            texts.computeIfAbsent(400, status -> new LinkedHashSet<>()).add("Input validation failed");
        }
        bodies.forEach((status, shapes) -> writer.response(status.toString())
                .set("description", String.join("\n\n", texts.getOrDefault(status, Set.of())))
                .set("content", content(shapes, writer)));
        writer.response("default");
    }

    /** Gives the error body to each error response that has none, such as one that a middleware has added. */
    void complete(OperationWriter writer) {
        writer.operation().children("responses").forEach((status, response) -> {
            if (status.compareTo("400") >= 0 && !response.has("content") && !response.has("$ref")) {
                response.set("content", content(List.of(), writer));
            }
        });
    }

    /** An undeclared error can have any status. */
    private SpecNode content(List<Shape> shapes, OperationWriter writer) {
        List<SpecNode> schemas = new ArrayList<>();
        shapes.forEach(shape -> schemas.add(writer.contents().schemaOf(shape, Direction.OUTPUT)));
        schemas.add(writer.contents().schemaOf(undefined, Direction.OUTPUT));
        return Contents.single(format.mediaType(), ObjectSchemas.combine("anyOf", schemas));
    }

    private Shape declared(ErrorType error) {
        Shape message = new Shape.Described(TEXT, Optional.empty(), List.of(error.message()));
        return named(
                Components.nameOf(error.type()),
                description(error),
                body(
                        format,
                        constant("boolean", true),
                        constant("string", error.code()),
                        constant("integer", error.status()),
                        message,
                        error.data().shape()));
    }

    private Shape named(TypeName name, String description, Shape body) {
        return format instanceof ErrorFormat.Custom<?> custom
                ? custom.body().shape()
                : new Shape.Named(name, new Shape.Described(body, Optional.of(description), List.of()));
    }

    private static String description(ErrorType error) {
        Description description = error.type().getAnnotation(Description.class);
        return description == null ? error.message() : description.value();
    }

    private static Shape body(ErrorFormat format, Shape defined, Shape code, Shape status, Shape message, Shape data) {
        return Shape.Struct.of(
                format instanceof ErrorFormat.ProblemDetails
                        ? List.of(
                                new Shape.Field("type", TEXT),
                                new Shape.Field("title", TEXT),
                                new Shape.Field("status", status),
                                new Shape.Field("detail", message),
                                new Shape.Field("code", code),
                                new Shape.Field("defined", defined),
                                new Shape.Field("data", data))
                        : List.of(
                                new Shape.Field("defined", defined),
                                new Shape.Field("code", code),
                                new Shape.Field("status", status),
                                new Shape.Field("message", message),
                                new Shape.Field("data", data)));
    }

    private static TypeName own(String name) {
        return new TypeName("dev.weft", name, List.of());
    }

    private static Shape constant(String type, Object value) {
        return literal(SpecNode.of("type", type).set("const", value));
    }

    @SuppressWarnings("NullAway") // It misses the nullness of a record's type arguments in another module.
    private static Shape literal(SpecNode schema) {
        Map<String, Object> keywords = new LinkedHashMap<>();
        schema.keys().forEach(key -> keywords.put(key, schema.get(key).orElseThrow()));
        return new Shape.Foreign(keywords, Object.class, UNCHANGED, UNCHANGED);
    }
}
