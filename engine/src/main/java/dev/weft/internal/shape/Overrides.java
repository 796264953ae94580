package dev.weft.internal.shape;

import dev.weft.types.spi.JavaType;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds all that a class and its supertypes say about one method, since Java lets no method inherit an annotation. */
public final class Overrides {
    private Overrides() {}

    /** Returns a method, and then its other declarations in a class and its supertypes. */
    public static List<Method> declarations(JavaType owner, Method method) {
        Stream<Method> others = Inherited.lineage(owner.raw())
                .filter(type -> type != method.getDeclaringClass())
                .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                .filter(other -> !other.isSynthetic()
                        && (other.getModifiers() & (Modifier.STATIC | Modifier.PRIVATE)) == 0
                        && same(owner, method, other));
        return Stream.concat(Stream.of(method), others).toList();
    }

    /** Tells whether two methods are one to a class that has both, as {@code put(T)} and {@code put(User)} can be. */
    public static boolean same(JavaType owner, Method one, Method other) {
        return one.getName().equals(other.getName()) && parameters(owner, one).equals(parameters(owner, other));
    }

    private static List<Class<?>> parameters(JavaType owner, Method method) {
        return Stream.of(method.getAnnotatedParameterTypes())
                .<Class<?>>map(type -> owner.resolve(type).raw())
                .toList();
    }

    /** Returns a class and those of its supertypes that declare or inherit a method, given its declarations. */
    public static List<Class<?>> holders(Class<?> raw, List<Method> declarations) {
        return Inherited.lineage(raw)
                .filter(type -> declarations.stream()
                        .anyMatch(method -> method.getDeclaringClass().isAssignableFrom(type)))
                .toList();
    }

    /**
     * Returns the annotations of some types, or of the declarations of one method, each once. One on a subtype hides
     * those of its kind on a supertype.
     */
    public static List<Annotation> annotations(
            List<? extends AnnotatedElement> places, Function<Annotation, Class<?>> kind) {
        return places.stream()
                .flatMap(place -> Stream.of(place.getAnnotations())
                        .filter(annotation -> places.stream()
                                .filter(other -> isBelow(other, place))
                                .flatMap(other -> Stream.of(other.getAnnotations()))
                                .noneMatch(nearer -> kind.apply(nearer) == kind.apply(annotation))))
                .distinct()
                .toList();
    }

    private static boolean isBelow(AnnotatedElement one, AnnotatedElement other) {
        return typeOf(one) != typeOf(other) && typeOf(other).isAssignableFrom(typeOf(one));
    }

    private static Class<?> typeOf(AnnotatedElement place) {
        return place instanceof Member member ? member.getDeclaringClass() : (Class<?>) place;
    }
}
