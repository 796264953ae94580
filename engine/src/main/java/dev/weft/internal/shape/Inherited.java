package dev.weft.internal.shape;

import dev.weft.types.spi.JavaType;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.json.bind.annotation.JsonbTypeAdapter;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the annotations of supertypes that Jakarta Validation and JSON-B apply to their subtypes too. */
final class Inherited {
    /** Those that hide or rename a property, or change its form. Jackson's are here so as to be refused. */
    private static final Set<String> WIRE_ANNOTATIONS = Set.of(
            JsonbTransient.class.getName(),
            JsonbProperty.class.getName(),
            JsonbTypeAdapter.class.getName(),
            "com.fasterxml.jackson.annotation.JsonIgnore",
            "com.fasterxml.jackson.annotation.JsonProperty");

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

    /** Returns what the methods that an accessor overrides say about its property's place on the wire. */
    static List<Annotation> onWire(JavaType owner, Method accessor) {
        return Overrides.annotations(Overrides.declarations(owner, accessor), Annotation::annotationType).stream()
                .filter(annotation ->
                        WIRE_ANNOTATIONS.contains(annotation.annotationType().getName())
                                && !accessor.isAnnotationPresent(annotation.annotationType()))
                .toList();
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
