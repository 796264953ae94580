package dev.weft.server;

import dev.weft.Middleware;
import dev.weft.RpcException;
import dev.weft.Signature;
import dev.weft.internal.call.Step;
import dev.weft.internal.router.Blueprint;
import dev.weft.internal.router.Children;
import dev.weft.internal.router.Contracts;
import dev.weft.internal.router.Once;
import dev.weft.internal.router.Traits;
import dev.weft.internal.router.Tree;
import dev.weft.schema.Absent;
import dev.weft.types.Types;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Procedures and other routers, by key. Immutable: each step returns a new router, and what a step sets holds for all
 * of its procedures, whenever they were added.
 *
 * <pre>{@code
 * var router = Router.of("planet", planets).with("health", health).use(logging);
 * }</pre>
 *
 * <p>A router is checked when it is mounted, linked or described. An {@link IllegalArgumentException} then lists every problem.
 *
 * @param <C> the context that its procedures need; {@code Object} for none
 */
public sealed class Router<C> extends Routable<C> permits Implementation {
    private final Blueprint.Branch blueprint;
    private final Once<Tree> tree;

    Router(Blueprint.Branch blueprint) {
        this.blueprint = blueprint;
        this.tree = new Once<>(() -> Tree.build(blueprint, Traits.NONE));
    }

    /** Returns a router without procedures. */
    public static Router<Object> empty() {
        return new Router<>(new Blueprint.Branch(Traits.NONE, Children.NONE));
    }

    /** Returns a router with one procedure or router. */
    public static <C> Router<C> of(String key, Routable<C> child) {
        return empty().<C>with(key, child);
    }

    /**
     * Returns the router of a contract that has no implementation, for documents and mocks. Its procedures answer
     * {@code NOT_IMPLEMENTED}.
     */
    public static Router<Object> ofContract(Class<?> contract) {
        return ofContract(contract, Types.standard());
    }

    /** Like {@link #ofContract(Class)}, with custom types. */
    public static Router<Object> ofContract(Class<?> contract, Types types) {
        return new Router<>(Contracts.declare(contract, types));
    }

    /**
     * Returns a router that is made, once, when an RPC call first needs it. Its faults are found only then, and are logged.
     * A REST mount and the tools that describe a router load it at start-up.
     */
    public static <C> Routable<C> lazy(Supplier<? extends Router<C>> router) {
        return new LazyRouter<>(router);
    }

    @Override
    final Blueprint blueprint() {
        return blueprint;
    }

    final Tree tree() {
        return tree.get();
    }

    /** Adds a procedure or router. The result needs a context that suits both. */
    public final <D extends C> Router<D> with(String key, Routable<? super D> child) {
        return new Router<>(
                new Blueprint.Branch(blueprint.traits(), blueprint.children().plus(key, child.blueprint())));
    }

    /** Adds a middleware that runs before those of the procedures, and before their input is read. */
    public final Router<C> use(Middleware<? super C, ? super Absent> middleware) {
        return with(Traits.of(Step.use(middleware)));
    }

    /**
     * Puts a middleware directly around the handler of each procedure that the router has now: inside all other
     * middleware, with the input validated. By answering in a handler's place it replaces that procedure, as tests and
     * mocks do. The errors and metadata that the middleware declares are not added.
     */
    public final Router<C> aroundHandlers(Middleware<Object, @Nullable Object> middleware) {
        return new Router<>(blueprint.around(Objects.requireNonNull(middleware, "middleware")));
    }

    /** Declares typed errors for all procedures. One that a procedure declares with the same code wins. */
    @SafeVarargs
    public final Router<C> errors(Class<? extends RpcException>... errors) {
        Router<C> router = this;
        for (Class<? extends RpcException> error : errors) {
            router = router.with(Traits.error(error));
        }
        return router;
    }

    /** Adds metadata to all procedures. Their own of the same type wins. */
    public final Router<C> meta(Object value) {
        return with(Traits.meta(value));
    }

    /** Puts a prefix, such as {@code /v1}, before each declared REST path. */
    public final Router<C> prefix(String prefix) {
        return new Router<>(
                new Blueprint.Branch(Traits.routes(prefix, List.of()).then(blueprint.traits()), blueprint.children()));
    }

    /** Gives all procedures tags for the OpenAPI document. */
    public final Router<C> tags(String... tags) {
        return with(Traits.routes("", List.of(tags)));
    }

    /** Returns what is declared about each procedure, loading all lazy routers. */
    public final List<Signature> procedures() {
        return tree().signatures();
    }

    /**
     * Returns what is declared about a procedure at its first place in this router.
     *
     * @throws IllegalArgumentException if it is not in this router
     */
    @SuppressWarnings("ReferenceEquality")
    public final Signature signatureOf(Procedure<?, ?, ?> procedure) {
        return tree().leaves().stream()
                .filter(leaf -> leaf.source() == procedure.blueprint())
                .map(leaf -> leaf.endpoint().signature())
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("The procedure is not in this router"));
    }

    private Router<C> with(Traits inner) {
        return new Router<>(new Blueprint.Branch(blueprint.traits().then(inner), blueprint.children()));
    }
}
