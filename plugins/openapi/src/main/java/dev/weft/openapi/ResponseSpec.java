package dev.weft.openapi;

import dev.weft.schema.Direction;
import dev.weft.schema.Schema;
import dev.weft.schema.Shape;
import dev.weft.types.Schemas;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A response in full, with its headers and one or more media types. Immutable: each step returns a new one. */
public final class ResponseSpec {
    private final String description;
    private final Map<String, Shape> content;
    private final Map<String, Shape> headers;

    private ResponseSpec(String description, Map<String, Shape> content, Map<String, Shape> headers) {
        this.description = description;
        this.content = content;
        this.headers = headers;
    }

    /** Starts a response that has a description, in CommonMark, and no content. */
    public static ResponseSpec of(String description) {
        return new ResponseSpec(Objects.requireNonNull(description, "description"), Map.of(), Map.of());
    }

    /**
     * Adds a media type. Use {@code Blob.class} for binary content.
     *
     * @throws IllegalArgumentException if it is not of the form {@code type/subtype}
     */
    public ResponseSpec content(String mediaType, Class<?> type) {
        return content(mediaType, Schemas.of(type));
    }

    /** Like {@link #content(String, Class)}, with any schema. */
    public ResponseSpec content(String mediaType, Schema<?> schema) {
        return new ResponseSpec(description, with(content, Contents.requireMediaType(mediaType), schema), headers);
    }

    /** Adds a header that is always sent. */
    public ResponseSpec header(String name, Class<?> type) {
        return header(name, Schemas.of(type));
    }

    /** Adds a header, which is optional if its schema allows an absent value. */
    public ResponseSpec header(String name, Schema<?> schema) {
        return new ResponseSpec(description, content, with(headers, name, schema));
    }

    List<Shape> shapes() {
        return Stream.concat(content.values().stream(), headers.values().stream())
                .toList();
    }

    void writeTo(SpecNode response, OperationWriter writer) {
        response.set("description", description);
        headers.forEach((name, shape) -> writer.header(
                response,
                new ObjectSchemas.Field(
                        name,
                        writer.contents().schemaOf(shape, Direction.OUTPUT),
                        !shape.allowsAbsent(Direction.OUTPUT))));
        content.forEach((mediaType, shape) -> response.at("content", mediaType)
                .set("schema", writer.contents().schemaOf(shape, Direction.OUTPUT)));
    }

    private static Map<String, Shape> with(Map<String, Shape> shapes, String key, Schema<?> schema) {
        Map<String, Shape> more = new LinkedHashMap<>(shapes);
        more.put(Objects.requireNonNull(key), schema.shape());
        return more;
    }
}
