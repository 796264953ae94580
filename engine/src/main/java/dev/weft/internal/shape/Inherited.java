package dev.weft.internal.shape;

import dev.weft.types.spi.JavaType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the constraints that supertypes declare, which Jakarta Validation applies to their subtypes too. */
final class Inherited {
    private Inherited() {}

    /** Returns a class and all its supertypes but {@code Object}, nearest first. */
    static Stream<Class<?>> lineage(Class<?> raw) {
        Stream<Class<?>> parents =
                Stream.<Class<?>>concat(Stream.ofNullable(raw.getSuperclass()), Stream.of(raw.getInterfaces()));
        return Stream.concat(
                        Stream.of(raw),
                        parents.filter(parent -> parent != Object.class).flatMap(Inherited::lineage))
                .distinct();
    }

    /** Returns the instance methods without parameters of a class and of its supertypes, overridden ones included. */
    static Stream<Method> getters(Class<?> raw) {
        return lineage(raw)
                .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                .filter(method -> method.getParameterCount() == 0
                        && !method.isSynthetic()
                        && !Modifier.isStatic(method.getModifiers()));
    }

    /** Returns the type of a getter with the constraints of the methods that it overrides, at any depth of the type. */
    static JavaType constrained(JavaType owner, Method getter, JavaType type) {
        return getters(owner.raw())
                .filter(method -> method.getName().equals(getter.getName()) && !method.equals(getter))
                .filter(method -> !Modifier.isPrivate(method.getModifiers()))
                .map(method -> Members.result(owner, method))
                .reduce(type, Inherited::merge);
    }

    /** Returns a type with the constraints of the same or a wider one, at any depth. */
    static JavaType merge(JavaType own, JavaType inherited) {
        List<JavaType> arguments = IntStream.range(0, own.arguments().size())
                .mapToObj(i -> merge(own.argument(i), inherited.argument(i)))
                .toList();
        return new JavaType(own.raw(), arguments, own.annotations(), own.nullable())
                .with(JakartaConstraints.among(inherited.annotations()));
    }
}
