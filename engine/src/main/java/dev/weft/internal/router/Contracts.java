package dev.weft.internal.router;

import dev.weft.Call;
import dev.weft.Deadline;
import dev.weft.ErrorCodes;
import dev.weft.Route;
import dev.weft.Routes;
import dev.weft.RpcException;
import dev.weft.internal.shape.Lookalikes;
import dev.weft.internal.shape.Members;
import dev.weft.types.Types;
import dev.weft.types.spi.MethodProvider;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.json.bind.annotation.JsonbTypeInfo;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Flow;

/** Reads a contract interface into a blueprint. Servers and clients share this, so they cannot disagree. */
public final class Contracts {
    private final Draft base;
    private final Binder binder;

    /** Completes the procedures of a contract. */
    @FunctionalInterface
    public interface Binder {
        /**
         * Returns the procedure of a method.
         *
         * @param methods the methods that lead to it from the outermost contract, itself last
         * @param convention how it is called, unless that is as in Java
         */
        Blueprint bind(List<Method> methods, Optional<MethodProvider.Convention> convention, Draft draft);
    }

    private Contracts(Draft base, Binder binder) {
        this.base = base;
        this.binder = binder;
    }

    /**
     * Reads a contract. Each procedure starts from {@code base}.
     *
     * @throws IllegalArgumentException if the class is not an interface
     */
    public static Blueprint.Branch read(Class<?> contract, Draft base, Binder binder) {
        if (!contract.isInterface() || contract.isSealed()) {
            throw new IllegalArgumentException(
                    "A contract must be an interface that is not sealed, but is " + contract.getName());
        }
        return new Contracts(base, binder).branch(List.of(contract), List.of(), Traits.NONE);
    }

    /** Reads a contract whose procedures answer {@code NOT_IMPLEMENTED}. */
    public static Blueprint.Branch declare(Class<?> contract, Types types) {
        return read(
                contract,
                Draft.empty().with(types),
                (methods, convention, draft) -> new Blueprint.Leaf(draft, call -> {
                    throw new RpcException(ErrorCodes.NOT_IMPLEMENTED);
                }));
    }

    /**
     * Checks a contract for a client.
     *
     * @throws IllegalArgumentException with every problem
     */
    public static Tree forClient(Class<?> contract, Types types) {
        return TreeBuilder.build(
                declare(contract, types), Traits.NONE, List.of(), "a client of " + contract.getSimpleName());
    }

    /** Returns the methods that are procedures or nested contracts, by name. Default and static methods are neither. */
    public static List<Method> members(Class<?> contract) {
        return Arrays.stream(contract.getMethods())
                .filter(method ->
                        Modifier.isAbstract(method.getModifiers()) && !method.isSynthetic() && !isOfObject(method))
                .sorted(Comparator.comparing(Contracts::key).thenComparing(Method::toString))
                .toList();
    }

    public static String key(Method method) {
        JsonbProperty name = method.getAnnotation(JsonbProperty.class);
        if (name != null && !name.value().isEmpty()) {
            return name.value();
        }
        return Members.convention(method.getDeclaringClass(), method)
                .map(MethodProvider.Convention::name)
                .orElse(method.getName());
    }

    /** Returns whether a method nests another contract: an interface that is no union, stream or type of the JDK or Kotlin. */
    public static boolean nests(Method method) {
        Class<?> type = method.getReturnType();
        return method.getParameterCount() == 0
                && type.isInterface()
                && !type.isSealed()
                && !type.isAnnotationPresent(JsonbTypeInfo.class)
                && !type.getName().startsWith("java.")
                && !type.getName().startsWith("kotlin.")
                && !type.getName().startsWith("kotlinx.")
                && Lookalikes.remedyFor(type).isEmpty()
                && !Flow.Publisher.class.isAssignableFrom(
                        Members.output(method.getDeclaringClass(), method).raw());
    }

    private static boolean isOfObject(Method method) {
        return Arrays.stream(Object.class.getMethods()).anyMatch(other -> sameSignature(method, other));
    }

    private static boolean sameSignature(Method one, Method other) {
        return one.getName().equals(other.getName())
                && Arrays.equals(one.getParameterTypes(), other.getParameterTypes());
    }

    private Blueprint.Branch branch(List<Class<?>> contracts, List<Method> way, Traits outer) {
        Class<?> contract = contracts.getLast();
        Children children = Children.NONE;
        Method previous = null;
        for (Method method : members(contract)) {
            // Two super-interfaces may declare the same method.
            if (previous == null || !sameSignature(previous, method)) {
                children = children.plus(key(method), member(contracts, Traits.concat(way, List.of(method)), outer));
            }
            previous = method;
        }
        return new Blueprint.Branch(Traits.NONE, children);
    }

    private Blueprint member(List<Class<?>> contracts, List<Method> way, Traits outer) {
        Class<?> contract = contracts.getLast();
        Method method = way.getLast();
        Traits traits = outer;
        for (Annotation annotation :
                Traits.concat(List.of(contract.getAnnotations()), List.of(method.getAnnotations()))) {
            if (annotation instanceof Deadline deadline && deadline.millis() < 1) {
                return new Blueprint.Faulty("the deadline is " + deadline.millis() + " ms.\nMake it at least 1.");
            }
            traits = traits.then(traits(annotation));
        }
        for (Class<?> thrown : method.getExceptionTypes()) {
            if (RpcException.class.isAssignableFrom(thrown) && !thrown.equals(RpcException.class)) {
                traits = traits.then(Traits.error(thrown.asSubclass(RpcException.class)));
            }
        }
        Optional<MethodProvider.Convention> convention = Members.convention(contract, method);
        if (convention.isEmpty() && Members.isKotlin(method.getDeclaringClass())) {
            return new Blueprint.Faulty(
                    Members.hasConventions() && method.getName().startsWith("set")
                            ? "a contract cannot have a var.\nMake it a val, or a function."
                            : method.getDeclaringClass().getSimpleName()
                                    + " is a Kotlin interface.\nAdd the dependency dev.weft:weft-kotlin.");
        }
        if (nests(method)) {
            Class<?> nested = method.getReturnType();
            return contracts.contains(nested)
                    ? new Blueprint.Faulty("the contract " + nested.getSimpleName()
                            + " nests itself.\nIf it is data, make it a record or a sealed interface.")
                    : branch(Traits.concat(contracts, List.of(nested)), way, traits);
        }
        int parameters = Members.inputs(contract, method).size();
        if (parameters > 1) {
            return new Blueprint.Faulty("the method has " + parameters + " parameters, but a procedure has one input.\n"
                    + remedyForParameters(method));
        }
        Route route;
        try {
            route = AnnotatedRoutes.of(method, base.route());
        } catch (IllegalArgumentException e) {
            return new Blueprint.Faulty(String.valueOf(e.getMessage()));
        }
        Draft draft = base.with(traits)
                .with(route)
                .withInput(types -> types.inputOf(method, Members.ownerOf(contracts.getFirst(), way)))
                .withOutput(types -> types.outputOf(method, Members.ownerOf(contracts.getFirst(), way)));
        return binder.bind(way, convention, draft);
    }

    private static String remedyForParameters(Method method) {
        if (List.of(method.getParameterTypes()).contains(Call.class)) {
            return Lookalikes.remedyFor(Call.class).orElseThrow();
        }
        return Members.isKotlin(method.getDeclaringClass())
                ? "Gather them in a data class."
                : "Gather them in a record.";
    }

    private static Traits traits(Annotation annotation) {
        return Traits.meta(annotation)
                .then(
                        switch (annotation) {
                            case Routes routes -> Traits.routes(routes.prefix(), List.of(routes.tags()));
                            case Deadline deadline -> Traits.deadline(Duration.ofMillis(deadline.millis()));
                            default -> Traits.NONE;
                        });
    }
}
