package dev.weft.types.spi;

import dev.weft.schema.Schema;
import dev.weft.schema.Shape;
import java.util.Optional;

/** Makes schemas from the validators of one library. {@link dev.weft.types.Validators} tries converters in order. */
public interface SchemaConverter {
    /**
     * Returns a schema that runs a validator, or nothing if the validator is of another library.
     *
     * <p>For a library that checks Java objects, this is {@code derived.refine(...)}. One that checks untyped values
     * makes a {@link Shape.Foreign}, with a JSON Schema for documents if it can give one.
     *
     * @param derived the schema that the Java type has by itself
     */
    <T> Optional<Schema<T>> convert(Object validator, Schema<T> derived);
}
