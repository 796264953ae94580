package dev.weft.types.spi;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.AnnotatedTypeVariable;
import java.lang.reflect.AnnotatedWildcardType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A use of a type, with its type variables filled in.
 *
 * @param raw the class
 * @param arguments the type arguments; for an array, its component
 * @param annotations those of this use, and of the field, parameter or method that it is the type of
 * @param nullable whether {@code null} is a valid value
 */
public record JavaType(Class<?> raw, List<JavaType> arguments, List<Annotation> annotations, boolean nullable) {

    /** Copies the lists. */
    public JavaType {
        arguments = List.copyOf(arguments);
        annotations = List.copyOf(annotations);
    }

    /** Returns a class as a type without annotations. Its type arguments, if it has any, are untyped. */
    public static JavaType of(Class<?> raw) {
        return new JavaType(raw, raw.isArray() ? List.of(of(raw.getComponentType())) : List.of(), List.of(), false);
    }

    /** Returns a type argument, or {@code Object} if it was not given. */
    public JavaType argument(int index) {
        return index < arguments.size() ? arguments.get(index) : of(Object.class);
    }

    /** Returns the first annotation of a kind. */
    public <A extends Annotation> Optional<A> annotation(Class<A> kind) {
        return annotations.stream().filter(kind::isInstance).map(kind::cast).findFirst();
    }

    /** Returns this type with more annotations. Any that is named {@code Nullable} or {@code CheckForNull} counts. */
    public JavaType with(Collection<? extends Annotation> more) {
        var all = new LinkedHashSet<Annotation>(annotations);
        boolean allowsNull = nullable;
        for (Annotation annotation : more) {
            all.add(annotation);
            String name = annotation.annotationType().getSimpleName();
            allowsNull |= name.equals("Nullable") || name.equals("CheckForNull");
        }
        return new JavaType(raw, arguments, List.copyOf(all), allowsNull);
    }

    /** Returns a type that is written in this class or in a supertype of it, with this type's arguments filled in. */
    public JavaType resolve(AnnotatedType member) {
        return resolve(member, Set.of());
    }

    /** The bounds of {@code open} are being resolved, and may name them again, as {@code Comparable<T>} does. */
    private JavaType resolve(AnnotatedType member, Set<TypeVariable<?>> open) {
        JavaType bare = switch (member) {
            case AnnotatedParameterizedType generic ->
                new JavaType(
                        erase(generic.getType()),
                        Stream.of(generic.getAnnotatedActualTypeArguments())
                                .map(argument -> resolve(argument, open))
                                .toList(),
                        List.of(),
                        false);
            case AnnotatedArrayType array -> {
                JavaType component = resolve(array.getAnnotatedGenericComponentType(), open);
                Class<?> arrayClass = array.getType() instanceof Class<?> known ? known : component.raw.arrayType();
                yield new JavaType(arrayClass, List.of(component), List.of(), false);
            }
            case AnnotatedWildcardType wildcard -> resolve(wildcard.getAnnotatedUpperBounds()[0], open);
            case AnnotatedTypeVariable variable -> valueOf((TypeVariable<?>) variable.getType(), open);
            default -> of(erase(member.getType()));
        };
        return bare.with(List.of(member.getAnnotations()));
    }

    /** Returns this type as one of its supertypes, with that type's arguments, if it has such a supertype. */
    public Optional<JavaType> asSupertype(Class<?> supertype) {
        if (raw == supertype) {
            return Optional.of(this);
        }
        return Stream.concat(Stream.ofNullable(raw.getAnnotatedSuperclass()), Stream.of(raw.getAnnotatedInterfaces()))
                .filter(parent -> supertype.isAssignableFrom(erase(parent.getType())))
                .findFirst()
                .flatMap(parent -> resolve(parent).asSupertype(supertype));
    }

    private JavaType valueOf(TypeVariable<?> variable, Set<TypeVariable<?>> open) {
        if (variable.getGenericDeclaration() instanceof Class<?> owner) {
            List<JavaType> given = asSupertype(owner).map(JavaType::arguments).orElse(List.of());
            int index = List.of(owner.getTypeParameters()).indexOf(variable);
            if (index < given.size()) {
                return given.get(index);
            }
        } else if (!open.contains(variable)) {
            var inner = new HashSet<>(open);
            inner.add(variable);
            JavaType bound = resolve(variable.getAnnotatedBounds()[0], inner);
            return new JavaType(bound.raw, bound.arguments, List.of(), false);
        }
        return of(erase(variable));
    }

    private static Class<?> erase(Type type) {
        return switch (type) {
            case Class<?> plain -> plain;
            case ParameterizedType generic -> erase(generic.getRawType());
            case TypeVariable<?> variable -> erase(variable.getBounds()[0]);
            default -> Object.class;
        };
    }

    /** Returns the type with simple names, such as {@code Page<Planet>}. */
    @Override
    public String toString() {
        return arguments.isEmpty() || raw.isArray()
                ? raw.getSimpleName()
                : arguments.stream()
                        .map(JavaType::toString)
                        .collect(Collectors.joining(", ", raw.getSimpleName() + "<", ">"));
    }
}
