package dev.weft.server;

import dev.weft.CallOptions;
import dev.weft.internal.call.Endpoint;
import dev.weft.internal.call.Failures;
import dev.weft.internal.call.LocalCalls;
import dev.weft.internal.call.Step;
import dev.weft.internal.router.Blueprint;
import dev.weft.internal.router.Draft;
import dev.weft.internal.router.Once;
import dev.weft.internal.router.Traits;
import dev.weft.internal.router.Tree;
import org.jspecify.annotations.Nullable;

/**
 * A complete procedure, made by {@link Procedures}. Put it in a {@link Router} to serve it.
 *
 * @param <C> the context that it needs
 * @param <I> its input, or {@link dev.weft.schema.Absent}
 * @param <O> its output, or {@link dev.weft.schema.Absent}
 */
public final class Procedure<C, I extends @Nullable Object, O extends @Nullable Object> extends Routable<C> {
    private final Blueprint.Leaf blueprint;
    private final Once<Endpoint> alone;

    Procedure(Draft draft, Step.Body handler) {
        Blueprint.Leaf leaf = new Blueprint.Leaf(draft, handler);
        this.blueprint = leaf;
        this.alone = new Once<>(
                () -> Tree.build(leaf, Traits.NONE).leaves().getFirst().endpoint());
    }

    @Override
    Blueprint blueprint() {
        return blueprint;
    }

    /**
     * Calls this procedure on this thread, with its own middleware and validation, and no server or serialization.
     * Exceptions are not hidden: a checked one arrives inside a {@link java.util.concurrent.CompletionException}.
     *
     * @throws IllegalArgumentException if the declaration is faulty
     */
    public O call(C context, I input) {
        return call(context, input, CallOptions.none());
    }

    /** Like {@link #call(Object, Object)}, with request headers or a deadline. */
    @SuppressWarnings({"unchecked", "NullAway"}) // The output has been validated as an O.
    public O call(C context, I input, CallOptions options) {
        return (O) LocalCalls.limited(
                options, () -> LocalCalls.call(alone.get(), context, input, options, Failures::unchecked));
    }
}
