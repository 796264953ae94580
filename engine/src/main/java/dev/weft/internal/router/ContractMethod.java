package dev.weft.internal.router;

import dev.weft.RpcException;
import dev.weft.internal.shape.Lookalikes;
import dev.weft.internal.shape.Members;
import dev.weft.internal.shape.Overrides;
import dev.weft.types.spi.JavaType;
import dev.weft.types.spi.MethodProvider;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.json.bind.annotation.JsonbTypeInfo;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Flow;
import java.util.stream.Stream;

/**
 * A procedure or a nested contract, with all that the contract and the interfaces it extends declare about it.
 *
 * @param contract the contract, with its type arguments
 * @param methods the declarations that nothing overrides, one with the narrowest result first; several in a diamond
 * @param annotations those of all its declarations, overridden ones included
 */
public record ContractMethod(JavaType contract, List<Method> methods, List<Annotation> annotations) {

    /** Returns those of a contract, by key. Default and static methods are not among them. */
    public static List<ContractMethod> of(JavaType contract) {
        var groups = new ArrayList<List<Method>>();
        Stream.of(contract.raw().getMethods())
                .filter(method ->
                        Modifier.isAbstract(method.getModifiers()) && !method.isSynthetic() && !isOfObject(method))
                .sorted(Comparator.comparing(Method::toString))
                .forEach(method -> groups.stream()
                        .filter(group -> Overrides.same(contract, group.getFirst(), method))
                        .findFirst()
                        .ifPresentOrElse(
                                group -> group.add(isNarrower(contract, method, group.getFirst()) ? 0 : 1, method),
                                () -> groups.add(new ArrayList<>(List.of(method)))));
        return groups.stream()
                .map(group -> new ContractMethod(
                        contract,
                        List.copyOf(group),
                        Overrides.annotations(
                                Overrides.declarations(contract, group.getFirst()), AnnotatedRoutes::kind)))
                .sorted(Comparator.comparing(ContractMethod::key))
                .toList();
    }

    private static boolean isOfObject(Method method) {
        return Stream.of(Object.class.getMethods())
                .anyMatch(other -> Overrides.same(JavaType.of(Object.class), method, other));
    }

    private static boolean isNarrower(JavaType contract, Method one, Method other) {
        Class<?> own = resultOf(contract, one);
        Class<?> others = resultOf(contract, other);
        return own == others
                ? other.getDeclaringClass().isAssignableFrom(one.getDeclaringClass())
                : others.isAssignableFrom(own);
    }

    private static Class<?> resultOf(JavaType contract, Method method) {
        return method.getGenericReturnType() instanceof TypeVariable<?>
                ? contract.resolve(method.getAnnotatedReturnType()).raw()
                : method.getReturnType();
    }

    /** Returns the declaration whose types count. */
    public Method method() {
        return methods.getFirst();
    }

    /** Returns its name in the router. */
    public String key() {
        for (Annotation annotation : annotations) {
            if (annotation instanceof JsonbProperty name && !name.value().isEmpty()) {
                return name.value();
            }
        }
        return Members.convention(method().getDeclaringClass(), method())
                .map(MethodProvider.Convention::name)
                .orElse(method().getName());
    }

    /** Returns the contract that it nests: an interface that is no union, stream or type of the JDK or Kotlin. */
    public Optional<JavaType> nested() {
        Class<?> type = resultOf(contract, method());
        boolean candidate = method().getParameterCount() == 0
                && type.isInterface()
                && !type.isSealed()
                && !type.isAnnotationPresent(JsonbTypeInfo.class)
                && !type.getName().startsWith("java.")
                && !type.getName().startsWith("kotlin.")
                && !type.getName().startsWith("kotlinx.")
                && Lookalikes.remedyFor(type).isEmpty();
        return candidate
                ? Optional.of(Members.nested(contract, method()))
                        .filter(result -> !Flow.Publisher.class.isAssignableFrom(result.raw()))
                : Optional.empty();
    }

    /** Returns the annotations of the contract, and of the interfaces through which it has this method. */
    List<Annotation> annotationsOfInterfaces() {
        return Overrides.annotations(
                Overrides.holders(contract.raw(), Overrides.declarations(contract, method())),
                Annotation::annotationType);
    }

    /** Returns the typed errors that it throws. */
    List<Class<? extends RpcException>> errors() {
        return methods.stream()
                .flatMap(method -> Stream.of(method.getAnnotatedExceptionTypes()))
                .<Class<?>>map(thrown -> contract.resolve(thrown).raw())
                .filter(thrown -> RpcException.class.isAssignableFrom(thrown) && thrown != RpcException.class)
                .distinct()
                .<Class<? extends RpcException>>map(thrown -> thrown.asSubclass(RpcException.class))
                .toList();
    }
}
