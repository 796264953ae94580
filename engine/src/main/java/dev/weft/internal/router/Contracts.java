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
import dev.weft.types.spi.JavaType;
import dev.weft.types.spi.MethodProvider;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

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
        Blueprint bind(List<ContractMethod> methods, Optional<MethodProvider.Convention> convention, Draft draft);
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
        return new Contracts(base, binder).branch(JavaType.of(contract), List.of(), Traits.NONE);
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

    private Blueprint.Branch branch(JavaType contract, List<ContractMethod> way, Traits outer) {
        Children children = Children.NONE;
        for (ContractMethod member : ContractMethod.of(contract)) {
            children = children.plus(member.key(), member(Traits.concat(way, List.of(member)), outer));
        }
        return new Blueprint.Branch(Traits.NONE, children);
    }

    private Blueprint member(List<ContractMethod> way, Traits outer) {
        ContractMethod member = way.getLast();
        JavaType contract = member.contract();
        Method method = member.method();
        List<Annotation> annotations = Traits.concat(member.annotationsOfInterfaces(), member.annotations());
        if (annotations.stream().filter(Routes.class::isInstance).count() > 1) {
            return new Blueprint.Faulty("the method is inherited with more than one @Routes.\nGive "
                    + contract.raw().getSimpleName() + " its own.");
        }
        Traits traits = outer;
        for (Annotation annotation : annotations) {
            if (annotation instanceof Deadline deadline && deadline.millis() < 1) {
                return new Blueprint.Faulty("the deadline is " + deadline.millis() + " ms.\nMake it at least 1.");
            }
            traits = traits.then(traits(annotation));
        }
        for (Class<? extends RpcException> error : member.errors()) {
            traits = traits.then(Traits.error(error));
        }
        Optional<MethodProvider.Convention> convention = Members.convention(contract.raw(), method);
        if (convention.isEmpty() && Members.isKotlin(method.getDeclaringClass())) {
            return new Blueprint.Faulty(
                    Members.hasConventions() && method.getName().startsWith("set")
                            ? "a contract cannot have a var.\nMake it a val, or a function."
                            : method.getDeclaringClass().getSimpleName()
                                    + " is a Kotlin interface.\nAdd the dependency dev.weft:weft-kotlin.");
        }
        JavaType nested = member.nested().orElse(null);
        if (nested != null) {
            return way.stream().anyMatch(step -> step.contract().raw() == nested.raw())
                    ? new Blueprint.Faulty("the contract " + nested.raw().getSimpleName()
                            + " nests itself.\nIf it is data, make it a record or a sealed interface.")
                    : branch(nested, way, traits);
        }
        int parameters = Members.inputs(contract, method).size();
        if (parameters > 1) {
            return new Blueprint.Faulty("the method has " + parameters + " parameters, but a procedure has one input.\n"
                    + remedyForParameters(method));
        }
        Route route;
        try {
            route = AnnotatedRoutes.of(member.annotations(), base.route());
        } catch (IllegalArgumentException e) {
            return new Blueprint.Faulty(String.valueOf(e.getMessage()));
        }
        Draft draft = base.with(traits)
                .with(route)
                .withInput(types -> types.inputOf(method, contract))
                .withOutput(types -> types.outputOf(method, contract));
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
