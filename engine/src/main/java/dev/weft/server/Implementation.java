package dev.weft.server;

import dev.weft.Middleware;
import dev.weft.internal.call.Step;
import dev.weft.internal.router.ContractMethod;
import dev.weft.internal.router.Contracts;
import dev.weft.internal.router.Draft;
import dev.weft.internal.router.MethodHandler;
import dev.weft.internal.router.MethodRecorder;
import dev.weft.internal.router.Traits;
import dev.weft.schema.Absent;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The router of a contract's methods, made by {@link Procedures#implement}. It can put middleware on single methods.
 *
 * @param <R> the context that a mount must supply
 * @param <C> the context that its methods' middleware sees
 * @param <T> the contract
 */
public final class Implementation<R, C, T> extends Router<R> {
    private final Class<T> contract;
    private final Draft base;
    private final Step.Body target;
    private final List<MethodStep> steps;

    private record MethodStep(List<String> keys, Step step) {
        boolean isFor(List<ContractMethod> methods) {
            return keys.equals(methods.stream().map(ContractMethod::key).toList());
        }
    }

    private Implementation(Class<T> contract, Draft base, Step.Body target, List<MethodStep> steps) {
        super(Contracts.read(
                contract,
                base,
                (methods, convention, draft) ->
                        MethodHandler.bind(methods, convention, withSteps(methods, draft, steps), target)));
        this.contract = contract;
        this.base = base;
        this.target = target;
        this.steps = steps;
    }

    static <R, C, T> Implementation<R, C, T> of(Class<T> contract, Draft base, Step.Body target) {
        return new Implementation<>(contract, base, target, List.of());
    }

    /**
     * Adds a middleware to one method, after its input has been validated: {@code use(Planets::create, ownersOnly)}.
     *
     * @throws IllegalArgumentException if {@code method} does not call exactly one procedure of the contract
     */
    public <I extends @Nullable Object> Implementation<R, C, T> use(
            BiConsumer<T, I> method, Middleware<? super C, I> middleware) {
        // Without a wildcard on I, the compiler hands the input's type on to a factory such as Middleware.onStart.
        return with(MethodRecorder.record(contract, method), middleware);
    }

    /**
     * Adds middleware to one method, in this order, after its input has been validated. Each may be written for a
     * supertype of the input, such as {@code Object}.
     *
     * @throws IllegalArgumentException if {@code method} does not call exactly one procedure of the contract
     */
    @SafeVarargs
    public final <I extends @Nullable Object> Implementation<R, C, T> use(
            BiConsumer<T, I> method, Middleware<? super C, ? super I> first, Middleware<? super C, ? super I>... more) {
        List<String> keys = MethodRecorder.record(contract, method);
        Implementation<R, C, T> result = with(keys, first);
        for (Middleware<?, ?> middleware : more) {
            result = result.with(keys, middleware);
        }
        return result;
    }

    /**
     * Adds middleware to one method that has no input, in this order.
     *
     * @throws IllegalArgumentException if {@code method} does not call exactly one procedure of the contract
     */
    @SafeVarargs
    @SuppressWarnings("varargs") // The array is only read.
    public final Implementation<R, C, T> use(
            Consumer<T> method,
            Middleware<? super C, ? super Absent> first,
            Middleware<? super C, ? super Absent>... more) {
        return this.<Absent>use((recorder, unused) -> method.accept(recorder), first, more);
    }

    private Implementation<R, C, T> with(List<String> keys, Middleware<?, ?> middleware) {
        return new Implementation<>(
                contract, base, target, Traits.concat(steps, List.of(new MethodStep(keys, Step.use(middleware)))));
    }

    private static Draft withSteps(List<ContractMethod> methods, Draft draft, List<MethodStep> steps) {
        Draft complete = draft;
        for (MethodStep step : steps) {
            complete = step.isFor(methods) ? complete.with(Traits.of(step.step())) : complete;
        }
        return complete;
    }
}
