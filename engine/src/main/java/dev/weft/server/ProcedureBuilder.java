package dev.weft.server;

import dev.weft.Middleware;
import dev.weft.Route;
import dev.weft.RpcException;
import dev.weft.internal.call.Step;
import dev.weft.internal.router.Draft;
import dev.weft.internal.router.Traits;
import java.time.Duration;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The steps that are open at every stage of declaring a procedure. Builders are immutable: each step returns a new one,
 * so a base can be shared. Faults are reported together, when the router is built.
 *
 * @param <B> the builder at this stage
 * @param <C> the context at this point of the chain
 * @param <I> the input at this point of the chain
 */
public abstract sealed class ProcedureBuilder<B, C, I extends @Nullable Object>
        permits OutputChoice, Procedures.WithOutput, Procedures.WithEvents {
    final Draft draft;

    ProcedureBuilder(Draft draft) {
        this.draft = draft;
    }

    abstract B with(Draft changed);

    @SuppressWarnings("unchecked") // The builder's types guarantee what the function will be given.
    static Step.Body erase(CallFunction<?, ?, ?> function) {
        return ((CallFunction<Object, @Nullable Object, @Nullable Object>) function)::apply;
    }

    /** Adds a middleware around the rest of the chain. It sees the validated input if it comes after {@code input}. */
    public final B use(Middleware<? super C, ? super I> middleware) {
        return with(draft.with(Traits.of(Step.use(middleware))));
    }

    /** Declares typed errors, so that clients and documents know them. */
    @SafeVarargs
    public final B errors(Class<? extends RpcException>... errors) {
        Draft changed = draft;
        for (Class<? extends RpcException> error : errors) {
            changed = changed.with(Traits.error(error));
        }
        return with(changed);
    }

    /** Adds metadata, which middleware and plugins find by its type. */
    public final B meta(Object value) {
        return with(draft.with(Traits.meta(value)));
    }

    /**
     * Limits how long a call may take, its stream included. It is then interrupted and answered with {@code TIMEOUT}.
     * The default is the deadline of the mount.
     */
    public final B deadline(Duration time) {
        return with(draft.with(Traits.deadline(time)));
    }

    /** Sets a GET route. RPC clients may then call the procedure with GET too, so it must change nothing. */
    public final B get(String path) {
        return route(route -> route.at("GET", path));
    }

    /** Sets a POST route. The default is a POST to the procedure's router path. */
    public final B post(String path) {
        return route(route -> route.at("POST", path));
    }

    /** Sets a PUT route. */
    public final B put(String path) {
        return route(route -> route.at("PUT", path));
    }

    /** Sets a PATCH route. */
    public final B patch(String path) {
        return route(route -> route.at("PATCH", path));
    }

    /** Sets a DELETE route. */
    public final B delete(String path) {
        return route(route -> route.at("DELETE", path));
    }

    /** Changes the rest of the route, as in {@code route(r -> r.withStatus(201).withSummary("Adds a planet"))}. */
    public final B route(UnaryOperator<Route> change) {
        return with(draft.with(change.apply(draft.route())));
    }
}
