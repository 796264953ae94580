package dev.weft.types;

import dev.weft.internal.codec.Compiler;
import dev.weft.schema.Schema;
import dev.weft.schema.Shape;
import dev.weft.schema.ShapeException;
import dev.weft.schema.TypeRef;
import dev.weft.schema.ValidationException;
import java.lang.invoke.MethodType;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes schemas with the {@linkplain Types#standard() standard types}. Each method throws {@link ShapeException}, with
 * every problem at once, for a type or shape that cannot be put on the wire.
 */
public final class Schemas {

    private Schemas() {}

    /** Returns the schema of a class. */
    public static <T> Schema<T> of(Class<T> type) {
        return Types.standard().schema(type);
    }

    /** Returns the schema of a type with arguments or annotations. */
    public static <T extends @Nullable Object> Schema<T> of(TypeRef<T> type) {
        return Types.standard().<T>schema(type);
    }

    /** Returns the schema of a shape that was built at run time. Its values are whatever the shape binds them to. */
    public static Schema<@Nullable Object> of(Shape shape) {
        return Types.standard().schema(shape);
    }

    /**
     * Returns a function as a schema. It is given an untyped value, and refuses it with an
     * {@link IllegalArgumentException} or a {@link ValidationException}. A {@code T} is written by its run-time class,
     * after the function has accepted what will be written. Documents show the value as untyped.
     */
    public static <T> Schema<T> of(Class<T> type, Function<@Nullable Object, ? extends T> parse) {
        Class<?> boxed = MethodType.methodType(type).wrap().returnType();
        return Compiler.STANDARD.<T>schema(new Shape.Foreign(Map.of(), boxed, parse::apply, value -> value));
    }
}
