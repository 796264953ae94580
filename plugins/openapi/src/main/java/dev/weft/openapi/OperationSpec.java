package dev.weft.openapi;

import dev.weft.schema.Direction;
import dev.weft.schema.Schema;
import dev.weft.schema.Shape;
import dev.weft.types.Schemas;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * What to say about an operation. Immutable: each step returns a new one, so a base can be shared.
 *
 * <p>Given to {@link OpenApi#route}, it is a whole operation. As metadata of a middleware, a router or a procedure, it
 * adds to what is generated, and replaces the parameters and media types that it names again.
 *
 * {@snippet :
 * var auth = middleware.withMeta(OperationSpec.create().security(SecurityScheme.bearer("token")));
 * }
 *
 * <p>A method that takes a class uses the standard types. Give it a schema for generics, constraints or custom types.
 */
public final class OperationSpec {
    private static final OperationSpec EMPTY = new OperationSpec(List.of());

    private final List<Step> steps;

    /** The shapes are known before anything is written, so that the names of all components can be chosen together. */
    private record Step(Direction direction, List<Shape> shapes, Consumer<OperationWriter> action) {}

    private OperationSpec(List<Step> steps) {
        this.steps = steps;
    }

    /** Returns one that says nothing. */
    public static OperationSpec create() {
        return EMPTY;
    }

    /** Sets the operation id. A route that is not a procedure has none by default. */
    public OperationSpec id(String id) {
        return text("operationId", id);
    }

    /** Sets the one-line summary. */
    public OperationSpec summary(String summary) {
        return text("summary", summary);
    }

    /** Sets the description, in CommonMark. */
    public OperationSpec description(String description) {
        return text("description", description);
    }

    /** Adds tags. */
    public OperationSpec tags(String... tags) {
        List<String> all = List.of(tags);
        return edit(operation -> all.stream()
                .filter(tag -> !operation.items("tags").contains(tag))
                .forEach(tag -> operation.add("tags", tag)));
    }

    /** Marks the operation as deprecated. */
    public OperationSpec deprecated() {
        return edit(operation -> operation.set("deprecated", true));
    }

    /** Describes path parameters by the fields of an object. Those that it lacks are strings. */
    public OperationSpec params(Class<?> type) {
        return params(Schemas.of(type));
    }

    /** Like {@link #params(Class)}, with any schema of an object. */
    public OperationSpec params(Schema<?> schema) {
        return parameters("path", schema);
    }

    /** Adds a query parameter for each field of an object. */
    public OperationSpec query(Class<?> type) {
        return query(Schemas.of(type));
    }

    /** Like {@link #query(Class)}, with any schema of an object. */
    public OperationSpec query(Schema<?> schema) {
        return parameters("query", schema);
    }

    /** Adds a request header for each field of an object. */
    public OperationSpec headers(Class<?> type) {
        return headers(Schemas.of(type));
    }

    /** Like {@link #headers(Class)}, with any schema of an object. */
    public OperationSpec headers(Schema<?> schema) {
        return parameters("header", schema);
    }

    /** Adds a request body: JSON, unless it is a file, holds files or is a stream. */
    public OperationSpec body(Class<?> type) {
        return body(Schemas.of(type));
    }

    /** Like {@link #body(Class)}, with any schema. */
    public OperationSpec body(Schema<?> schema) {
        Shape shape = schema.shape();
        return with(
                Direction.INPUT,
                List.of(shape),
                writer -> writer.body(
                        writer.contents().of(shape, Direction.INPUT), !shape.allowsAbsent(Direction.INPUT)));
    }

    /**
     * Adds a request body in a media type of your choice. Call it once for each type.
     *
     * @throws IllegalArgumentException if the media type is not of the form {@code type/subtype}
     */
    public OperationSpec body(String mediaType, Schema<?> schema) {
        Contents.requireMediaType(mediaType);
        Shape shape = schema.shape();
        return with(
                Direction.INPUT,
                List.of(shape),
                writer -> writer.body(
                        Contents.single(mediaType, writer.contents().schemaOf(shape, Direction.INPUT)),
                        !shape.allowsAbsent(Direction.INPUT)));
    }

    /**
     * Adds a response without content. On a procedure, one of 400 or more has the error body of its mount.
     *
     * @throws IllegalArgumentException if the status is not from 100 to 599, here and in the overloads
     */
    public OperationSpec response(int status) {
        String key = key(status);
        return with(Direction.OUTPUT, List.of(), writer -> writer.response(key));
    }

    /** Adds a response: JSON, unless it is a file, holds files or is a stream. */
    public OperationSpec response(int status, Class<?> type) {
        return response(status, Schemas.of(type));
    }

    /** Like {@link #response(int, Class)}, with any schema. */
    public OperationSpec response(int status, Schema<?> schema) {
        String key = key(status);
        Shape shape = schema.shape();
        return with(
                        Direction.OUTPUT,
                        List.of(shape),
                        writer -> writer.contents()
                                .of(shape, Direction.OUTPUT)
                                .children()
                                .forEach((type, media) ->
                                        writer.response(key).at("content").set(type, media)))
                .response(status);
    }

    /** Adds a response with its own description, headers and media types. */
    public OperationSpec response(int status, ResponseSpec response) {
        String key = key(status);
        return with(Direction.OUTPUT, response.shapes(), writer -> response.writeTo(writer.response(key), writer));
    }

    /** Adds the response for every status that has none of its own. */
    public OperationSpec defaultResponse(ResponseSpec response) {
        return with(
                Direction.OUTPUT, response.shapes(), writer -> response.writeTo(writer.response("default"), writer));
    }

    /** States that callers need a scheme, with these scopes or roles, besides those needed so far. The document gets the scheme. */
    public OperationSpec security(SecurityScheme scheme, String... scopes) {
        SpecNode requirement = SpecNode.of(scheme.name(), List.of(scopes));
        return with(Direction.INPUT, List.of(), writer -> writer.require(List.of(scheme), List.of(requirement)));
    }

    /** States that callers need one of several schemes, besides those needed so far. The document gets the schemes. */
    public OperationSpec securityAnyOf(SecurityScheme first, SecurityScheme... others) {
        List<SecurityScheme> schemes =
                Stream.concat(Stream.of(first), Stream.of(others)).toList();
        List<SpecNode> choices = schemes.stream()
                .map(scheme -> SpecNode.of(scheme.name(), List.of()))
                .toList();
        return with(Direction.INPUT, List.of(), writer -> writer.require(schemes, choices));
    }

    /** Changes the operation as it stands at this step, in any way. After {@link SpecNode#clear()} it is yours to replace. */
    public OperationSpec edit(Consumer<SpecNode> change) {
        Objects.requireNonNull(change, "change");
        return with(Direction.INPUT, List.of(), writer -> change.accept(writer.operation()));
    }

    static OperationSpec of(SecurityRequirement annotation) {
        SpecNode requirement = SpecNode.of(annotation.value(), List.of(annotation.scopes()));
        return EMPTY.with(Direction.INPUT, List.of(), writer -> writer.require(List.of(), List.of(requirement)));
    }

    OperationSpec then(OperationSpec other) {
        return new OperationSpec(
                Stream.concat(steps.stream(), other.steps.stream()).toList());
    }

    List<Shape> shapes(Direction direction) {
        return steps.stream()
                .filter(step -> step.direction() == direction)
                .flatMap(step -> step.shapes().stream())
                .toList();
    }

    void writeTo(OperationWriter writer) {
        steps.forEach(step -> step.action().accept(writer));
    }

    private OperationSpec text(String key, String value) {
        Objects.requireNonNull(value, key);
        return edit(operation -> operation.set(key, value));
    }

    private OperationSpec parameters(String place, Schema<?> schema) {
        Shape shape = schema.shape();
        return with(
                Direction.INPUT,
                List.of(shape),
                writer -> writer.parameters(
                        place,
                        writer.contents().schemaOf(shape, Direction.INPUT),
                        !shape.allowsAbsent(Direction.INPUT)));
    }

    private OperationSpec with(Direction direction, List<Shape> shapes, Consumer<OperationWriter> action) {
        return then(new OperationSpec(List.of(new Step(direction, shapes, action))));
    }

    private static String key(int status) {
        if (status < 100 || status > 599) {
            throw new IllegalArgumentException("A status must be from 100 to 599, but is " + status);
        }
        return Integer.toString(status);
    }
}
