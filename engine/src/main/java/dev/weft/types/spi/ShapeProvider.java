package dev.weft.types.spi;

import dev.weft.schema.Shape;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.UnaryOperator;

/**
 * Gives shapes to classes that are neither records nor beans, such as Kotlin's. Providers are found by
 * {@link ServiceLoader}, and are asked about each class that is not in the table of built-in types and is no enum.
 */
public interface ShapeProvider {

    /**
     * Returns the shape of a class, or nothing to leave it to others. The engine adds the name, the description and the
     * class-level constraints, and takes care of recursion. A variant of a union must be a {@link Shape.Struct}.
     */
    Optional<Shape> shapeOf(JavaType type, Context context);

    /**
     * The derivation that is under way. Its shapes may hold a {@link Shape.Ref} that cannot be followed until it ends.
     */
    interface Context {

        /** Returns the shape of a value, such as the content of a value class, with its nullness and constraints. */
        Shape value(JavaType type);

        /** Returns a field as a record's component would give it, with its wire name, default and description. */
        Shape.Field field(String name, JavaType type);

        /** Returns the class in question as a union of these classes, with discriminators as for a sealed interface. */
        Shape union(List<Class<?>> variants);

        /**
         * Returns a union whose variants' supertypes Java's reflection cannot tell, as when Kotlin writes
         * {@code Either<L, Nothing>} as a raw type.
         *
         * @param asParent returns a variant as the class in question, like {@link JavaType#asSupertype}
         */
        Shape union(List<Class<?>> variants, UnaryOperator<JavaType> asParent);

        /** Reports what is wrong with the class and how to fix it. Start-up fails with all problems together. */
        void problem(String problem);
    }
}
