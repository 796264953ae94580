package dev.weft.kotlin

import dev.weft.Call
import dev.weft.kotlin.internal.Carrier
import dev.weft.kotlin.internal.await
import dev.weft.kotlin.internal.coroutineContext
import dev.weft.kotlin.internal.toJavaType
import dev.weft.kotlin.internal.toParameterType
import dev.weft.server.OutputChoice
import dev.weft.server.Procedure
import dev.weft.server.Procedures
import kotlin.reflect.KType
import kotlin.reflect.typeOf

/** Starts procedures whose mount must supply a context of type [C], which is `Any` if they need none. */
public inline fun <reified C : Any> procedures(): Procedures<C, C> = Procedures.withContext(C::class.java)

/**
 * Completes a procedure whose input and output are those of a suspending handler. Either may be a `Flow` or `Unit`.
 *
 * ```
 * val find = base.get("/planets/{id}").procedure { id: PlanetId -> context().store.find(id) }
 * ```
 *
 * The result is untyped, since [Procedure.call] takes and gives a flow as an `EventStream` and `Unit` as
 * `Absent.VALUE`.
 */
public inline fun <R : Any, C : Any, reified I, reified O> Procedures<R, C>.procedure(
    noinline handler: suspend Call<C, *>.(input: I) -> O
): Procedure<R, Any?, Any?> = procedure(typeOf<I>(), typeOf<O>(), handler)

/**
 * Completes a procedure that has no input, or whose input has been set. Its output is that of the suspending handler,
 * and may be a `Flow` or `Unit`.
 */
public inline fun <R : Any, C : Any, I, reified O> OutputChoice<*, R, C, I>.handle(
    noinline handler: suspend Call<C, I>.() -> O
): Procedure<R, I, Any?> = handle(typeOf<O>(), handler)

@PublishedApi
@Suppress("UNCHECKED_CAST") // The input has been validated as an I.
internal fun <R : Any, C : Any, I> Procedures<R, C>.procedure(
    input: KType,
    output: KType,
    handler: suspend Call<C, *>.(I) -> Any?,
): Procedure<R, Any?, Any?> {
    val carrier = Carrier(input)
    return input(input.toParameterType()).handle(output) { handler(carrier.toKotlin(input()) as I) }
}

@PublishedApi
internal fun <R : Any, C : Any, I> OutputChoice<*, R, C, I>.handle(
    output: KType,
    handler: suspend Call<C, I>.() -> Any?,
): Procedure<R, I, Any?> {
    val carrier = Carrier(output)
    return output(output.toJavaType()).handler { call ->
        carrier.toEngine(call.await { call.handler() }) { call.coroutineContext }
    }
}
