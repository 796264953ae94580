package dev.weft.server;

import dev.weft.internal.router.Blueprint;
import dev.weft.internal.router.Once;
import java.util.function.Supplier;

/** A router that is made when it is first needed. */
final class LazyRouter<C> extends Routable<C> {
    private final Blueprint blueprint;

    LazyRouter(Supplier<? extends Router<C>> router) {
        this.blueprint = new Blueprint.Lazy(new Once<>(() -> router.get().blueprint()));
    }

    @Override
    Blueprint blueprint() {
        return blueprint;
    }
}
