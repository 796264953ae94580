package dev.weft.types;

import dev.weft.Experimental;
import dev.weft.internal.shape.JsonSchemaWriter;
import dev.weft.schema.Direction;
import dev.weft.schema.Shape;
import dev.weft.schema.ShapeException;
import java.util.Collection;
import java.util.Map;

/**
 * Writes JSON Schema 2020-12 for the shapes of one document, such as an OpenAPI description, with each named shape
 * defined once. Results are maps and lists that the caller may change. An instance is for one thread.
 */
@Experimental
public final class JsonSchemas {

    private final JsonSchemaWriter writer;

    private JsonSchemas(JsonSchemaWriter writer) {
        this.writer = writer;
    }

    /**
     * Starts a document. Definitions are named as by {@link ShapeNames}, which is why all shapes are given up front. A
     * shape that is used in both directions and has two forms gets {@code Input} behind the name of its input form.
     *
     * @param refPrefix what a {@code $ref} has before a name, such as {@code #/components/schemas/}
     */
    public static JsonSchemas of(
            String refPrefix, Collection<? extends Shape> inputs, Collection<? extends Shape> outputs) {
        return new JsonSchemas(new JsonSchemaWriter(refPrefix, inputs, outputs));
    }

    /**
     * Returns the schema of any shape, and adds what it refers to to the {@link #definitions()}.
     *
     * @throws ShapeException for a stream; ask for the shapes of its events and its result
     */
    public Map<String, Object> schemaOf(Shape shape, Direction direction) {
        return writer.write(shape, direction);
    }

    /** Returns the definitions that the schemas so far refer to, sorted by name. */
    public Map<String, Map<String, Object>> definitions() {
        return writer.definitions();
    }
}
