package dev.weft.internal.shape;

import dev.weft.types.spi.JavaType;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Works out the type arguments that a declaration leaves unsaid, so that no value is read as less than its type. */
final class TypeArguments {

    /** Stands for a type variable. The number of its own arguments is the variable's index. */
    private interface Variable {}

    private static final JavaType UNTYPED = JavaType.of(Object.class);

    private TypeArguments() {}

    /** Narrows each argument to its variable's bound: {@code Cage<?>} holds a pet if it is {@code Cage<T extends Pet>}. */
    static JavaType withinBounds(JavaType type) {
        TypeVariable<?>[] variables = type.raw().getTypeParameters();
        var arguments = new ArrayList<>(type.arguments());
        for (int i = 0; i < Math.min(variables.length, arguments.size()); i++) {
            JavaType given = arguments.get(i);
            JavaType bound = type.resolve(variables[i].getAnnotatedBounds()[0]);
            if (given.raw() != bound.raw() && given.raw().isAssignableFrom(bound.raw())) {
                arguments.set(i, new JavaType(bound.raw(), bound.arguments(), given.annotations(), given.nullable()));
            }
        }
        return new JavaType(type.raw(), arguments, type.annotations(), type.nullable());
    }

    /**
     * Returns a subtype with the arguments that make it a {@code parent}, or nothing if none do: a class that
     * implements {@code Setting<Boolean>} is no {@code Setting<String>}.
     */
    static Optional<JavaType> ofSubtype(JavaType parent, Class<?> raw, UnaryOperator<JavaType> asParent) {
        if (raw == parent.raw()) {
            return Optional.of(parent);
        }
        int count = raw.getTypeParameters().length;
        List<JavaType> variables = IntStream.range(0, count)
                .mapToObj(index -> new JavaType(Variable.class, Collections.nCopies(index, UNTYPED), List.of(), false))
                .toList();
        JavaType declared = asParent.apply(new JavaType(raw, variables, List.of(), false));
        var arguments = new ArrayList<>(Collections.nCopies(count, UNTYPED));
        return matchArguments(declared, parent, arguments)
                ? Optional.of(new JavaType(raw, arguments, List.of(), false))
                : Optional.empty();
    }

    private static boolean matchArguments(JavaType declared, JavaType actual, List<JavaType> found) {
        return IntStream.range(
                        0,
                        Math.min(declared.arguments().size(), actual.arguments().size()))
                .allMatch(i -> match(declared.argument(i), actual.argument(i), found));
    }

    /** Wildcards and Kotlin's variance are not known here, so only unrelated classes rule a match out. */
    private static boolean match(JavaType declared, JavaType actual, List<JavaType> found) {
        if (declared.raw() == Variable.class) {
            if (actual.raw() != Object.class
                    || found.get(declared.arguments().size()).equals(UNTYPED)) {
                found.set(declared.arguments().size(), actual);
            }
            return true;
        } else if (declared.raw().isArray() && actual.raw().isArray()) {
            return matchArguments(declared, actual, found);
        } else if (actual.raw().isAssignableFrom(declared.raw())) {
            return matchArguments(declared.asSupertype(actual.raw()).orElse(UNTYPED), actual, found);
        } else if (declared.raw().isAssignableFrom(actual.raw())) {
            return matchArguments(declared, actual.asSupertype(declared.raw()).orElse(UNTYPED), found);
        }
        return declared.raw() == Void.class; // Kotlin's Nothing, which fits every type.
    }
}
