package dev.weft.kotlin

import dev.weft.Call
import dev.weft.Middleware
import dev.weft.kotlin.internal.CurrentCall
import dev.weft.kotlin.internal.await
import dev.weft.kotlin.internal.compiled
import dev.weft.kotlin.internal.inherited
import dev.weft.kotlin.internal.values
import dev.weft.schema.Absent
import dev.weft.server.Implementation
import kotlin.reflect.KFunction
import kotlin.reflect.KFunction1
import kotlin.reflect.KFunction2
import kotlin.reflect.KSuspendFunction1
import kotlin.reflect.KSuspendFunction2
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.runInterruptible

/**
 * Returns the call that this coroutine serves: in a handler, a middleware, or a flow that a handler has returned.
 *
 * @throws IllegalStateException if it serves none
 */
public suspend fun currentCall(): Call<*, *> =
    checkNotNull(currentCoroutineContext()[CurrentCall]) { "This coroutine does not serve a call" }.call

/**
 * Returns a middleware that can suspend. What it adds to the coroutine context around `next()` reaches the handler and
 * its flow.
 *
 * @param C the context that it needs; `Any` for any
 * @param I the input that it needs; `Any?` for any or none
 */
public fun <C : Any, I> middleware(handle: suspend Call<C, I>.(next: suspend () -> Any?) -> Any?): Middleware<C, I> =
    Middleware { call, next ->
        call.await {
            call.handle {
                val inherited = call.inherited
                val outer = inherited.context
                inherited.context = currentCoroutineContext().values
                try {
                    runInterruptible { runCatching { next.proceed() } }.getOrThrow()
                } finally {
                    inherited.context = outer
                }
            }
        }
    }

/**
 * Adds a middleware to one function of a contract, after its input has been validated: `on(Planets::create, audit)`.
 *
 * @throws IllegalArgumentException if the function is no procedure of the contract
 */
public fun <R : Any, C : Any, T : Any, I> Implementation<R, C, T>.on(
    function: KFunction2<T, I, *>,
    middleware: Middleware<in C, in I>,
): Implementation<R, C, T> = attach(function, middleware)

/** Like the other [on], for a suspending function. */
@JvmName("onSuspending")
public fun <R : Any, C : Any, T : Any, I> Implementation<R, C, T>.on(
    function: KSuspendFunction2<T, I, *>,
    middleware: Middleware<in C, in I>,
): Implementation<R, C, T> = attach(function, middleware)

/** Like the other [on], for a function without input. */
@JvmName("onNoInput")
public fun <R : Any, C : Any, T : Any> Implementation<R, C, T>.on(
    function: KFunction1<T, *>,
    middleware: Middleware<in C, in Absent>,
): Implementation<R, C, T> = attach(function, middleware)

/** Like the other [on], for a suspending function without input. */
@JvmName("onSuspendingNoInput")
public fun <R : Any, C : Any, T : Any> Implementation<R, C, T>.on(
    function: KSuspendFunction1<T, *>,
    middleware: Middleware<in C, in Absent>,
): Implementation<R, C, T> = attach(function, middleware)

/** Like the other [on], with the [middleware] written in place: `on(Planets::create) { next -> ... }`. */
public fun <R : Any, C : Any, T : Any, I> Implementation<R, C, T>.on(
    function: KFunction2<T, I, *>,
    handle: suspend Call<C, I>.(next: suspend () -> Any?) -> Any?,
): Implementation<R, C, T> = attach(function, middleware(handle))

/** Like the other [on], for a suspending function and a [middleware] written in place. */
@JvmName("onSuspending")
public fun <R : Any, C : Any, T : Any, I> Implementation<R, C, T>.on(
    function: KSuspendFunction2<T, I, *>,
    handle: suspend Call<C, I>.(next: suspend () -> Any?) -> Any?,
): Implementation<R, C, T> = attach(function, middleware(handle))

/** Like the other [on], for a function without input and a [middleware] written in place. */
@JvmName("onNoInput")
public fun <R : Any, C : Any, T : Any> Implementation<R, C, T>.on(
    function: KFunction1<T, *>,
    handle: suspend Call<C, Any?>.(next: suspend () -> Any?) -> Any?,
): Implementation<R, C, T> = attach(function, middleware(handle))

/** Like the other [on], for a suspending function without input and a [middleware] written in place. */
@JvmName("onSuspendingNoInput")
public fun <R : Any, C : Any, T : Any> Implementation<R, C, T>.on(
    function: KSuspendFunction1<T, *>,
    handle: suspend Call<C, Any?>.(next: suspend () -> Any?) -> Any?,
): Implementation<R, C, T> = attach(function, middleware(handle))

private fun <R : Any, C : Any, T : Any, I> Implementation<R, C, T>.attach(
    function: KFunction<*>,
    middleware: Middleware<in C, in I>,
): Implementation<R, C, T> {
    val method = requireNotNull(function.compiled) { "$function is not a function of a contract" }
    method.trySetAccessible()
    val arguments =
        method.parameterTypes.map { java.lang.reflect.Array.get(java.lang.reflect.Array.newInstance(it, 1), 0) }
    return use({ contract: T, _: I -> method.invoke(contract, *arguments.toTypedArray()) }, middleware)
}
