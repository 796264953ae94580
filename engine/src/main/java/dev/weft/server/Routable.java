package dev.weft.server;

import dev.weft.internal.router.Blueprint;

/**
 * What a router can hold under a key: a procedure or another router.
 *
 * @param <C> the context that it needs
 */
public abstract sealed class Routable<C> permits Procedure, Router, LazyRouter {
    Routable() {}

    abstract Blueprint blueprint();
}
