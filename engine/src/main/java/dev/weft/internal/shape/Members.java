package dev.weft.internal.shape;

import dev.weft.schema.BigInt;
import dev.weft.schema.OneOf;
import dev.weft.types.spi.JavaType;
import dev.weft.types.spi.MethodProvider;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the types of parameters, results and fields, with all the annotations that speak of them. */
public final class Members {

    private Members() {}

    /** Returns the convention of a method that is not Java's. */
    public static Optional<MethodProvider.Convention> convention(Class<?> owner, Method method) {
        return Providers.METHODS.stream()
                .flatMap(provider -> provider.conventionOf(owner, method).stream())
                .findFirst();
    }

    public static boolean hasConventions() {
        return !Providers.METHODS.isEmpty();
    }

    public static boolean isKotlin(Class<?> type) {
        return Stream.of(type.getAnnotations())
                .anyMatch(a -> a.annotationType().getName().equals("kotlin.Metadata"));
    }

    /** Returns the parameters of a contract's method, in any language, with the constraints that they inherit. */
    public static List<JavaType> inputs(JavaType owner, Method method) {
        return Overrides.declarations(owner, method).stream()
                .map(declaration -> declaredInputs(owner, declaration))
                .reduce((own, inherited) -> IntStream.range(0, own.size())
                        .mapToObj(
                                i -> i < inherited.size() ? Inherited.merge(own.get(i), inherited.get(i)) : own.get(i))
                        .toList())
                .orElseThrow();
    }

    private static List<JavaType> declaredInputs(JavaType owner, Method method) {
        Optional<MethodProvider.Convention> other = convention(owner.raw(), method);
        return other.isPresent()
                ? other.get().parameters(owner)
                : IntStream.range(0, method.getParameterCount())
                        .mapToObj(i -> parameter(owner, method, i))
                        .toList();
    }

    /** Returns the result of a contract's method, in any language, with the constraints that it inherits. */
    public static JavaType output(JavaType owner, Method method) {
        return Overrides.declarations(owner, method).stream()
                .map(declaration -> declaredOutput(owner, declaration))
                .reduce(Inherited::merge)
                .orElseThrow();
    }

    private static JavaType declaredOutput(JavaType owner, Method method) {
        Optional<MethodProvider.Convention> other = convention(owner.raw(), method);
        return other.isPresent() ? other.get().result(owner) : result(owner, method);
    }

    /** Returns the contract that a method nests, with the type arguments that the method gives it. */
    public static JavaType nested(JavaType owner, Method method) {
        return TypeArguments.withinBounds(output(owner, method));
    }

    static JavaType parameter(JavaType owner, Executable method, int index) {
        Parameter parameter = method.getParameters()[index];
        return of(owner, parameter.getAnnotatedType(), List.of(parameter));
    }

    static JavaType result(JavaType owner, Method method) {
        return of(owner, method.getAnnotatedReturnType(), List.of(method));
    }

    /** Returns a type with the annotations of the declarations that it belongs to. */
    static JavaType of(JavaType owner, AnnotatedType type, List<? extends AnnotatedElement> declarations) {
        var declared = new ArrayList<Annotation>();
        for (AnnotatedElement declaration : declarations) {
            for (Annotation annotation : declaration.getAnnotations()) {
                // These two can only mean the numbers in an array, and are on its component too.
                if (!(type instanceof AnnotatedArrayType
                        && (annotation instanceof BigInt || annotation instanceof OneOf))) {
                    declared.add(annotation);
                }
            }
        }
        JavaType resolved = withoutOnComponent(owner.resolve(type), declared).with(declared);
        for (AnnotatedElement declaration : declarations) {
            Set<List<Integer>> paths = ClassFileNullness.of(declaration);
            for (List<Integer> path : paths) {
                boolean onComponent =
                        !path.isEmpty() && path.stream().allMatch(step -> step == ClassFileNullness.COMPONENT);
                if (!(onComponent && paths.contains(List.<Integer>of()))) {
                    resolved = nullableAt(resolved, path);
                }
            }
        }
        return resolved;
    }

    private static JavaType nullableAt(JavaType type, List<Integer> path) {
        var arguments = new ArrayList<>(type.arguments());
        if (!path.isEmpty()) {
            int index = Math.max(path.get(0), 0);
            if (index < arguments.size()) {
                arguments.set(index, nullableAt(arguments.get(index), path.subList(1, path.size())));
            }
        }
        return new JavaType(type.raw(), arguments, type.annotations(), type.nullable() || path.isEmpty());
    }

    /** In {@code @Size(max = 3) String[] names}, the compiler marks the strings too, but only the array is meant. */
    private static JavaType withoutOnComponent(JavaType type, List<Annotation> declared) {
        if (!type.raw().isArray()) {
            return type;
        }
        JavaType component = withoutOnComponent(type.argument(0), declared);
        var kept = new ArrayList<>(component.annotations());
        if (kept.removeAll(declared)) {
            component = new JavaType(component.raw(), component.arguments(), List.of(), false).with(kept);
        }
        return new JavaType(type.raw(), List.of(component), type.annotations(), type.nullable());
    }
}
