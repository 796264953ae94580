package dev.weft.kotlin

import dev.weft.Middleware
import dev.weft.schema.Absent
import dev.weft.server.Routable
import dev.weft.server.Router

/**
 * Builds a router whose procedures need the context [C], which is `Any` if they need none.
 *
 * ```
 * val router = router<Env> {
 *     use(logging)
 *     add("ping", base.handle { "pong" })
 *     nest("admin") { add("stats", stats) }
 * }
 * ```
 */
public fun <C : Any> router(build: RouterBuilder<C>.() -> Unit): Router<C> = RouterBuilder<C>().apply(build).build()

/** Keeps the functions of an outer [router] block out of an inner one. */
@DslMarker public annotation class RouterDsl

/** The inside of a [router] block. */
@RouterDsl
public class RouterBuilder<C : Any> internal constructor() {
    // A router that needs no context can be given any.
    @Suppress("UNCHECKED_CAST") private var router = Router.empty() as Router<C>

    /** Adds a procedure, a router or the implementation of a contract. */
    public fun add(key: String, child: Routable<in C>) {
        router = router.with(key, child)
    }

    /** Adds a nested router. */
    public fun nest(key: String, build: RouterBuilder<C>.() -> Unit): Unit = add(key, router(build))

    /** Adds a middleware to all procedures of this router, wherever in the block they are added. */
    public fun use(middleware: Middleware<in C, in Absent>) {
        router = router.use(middleware)
    }

    internal fun build(): Router<C> = router
}
