package dev.weft.kotlin.internal

import dev.weft.Call
import dev.weft.CallOptions
import dev.weft.schema.Absent
import dev.weft.stream.EventStream
import dev.weft.types.spi.JavaType
import dev.weft.types.spi.MethodProvider
import java.lang.reflect.Method
import java.util.Optional
import java.util.function.BiFunction
import kotlin.coroutines.Continuation
import kotlin.coroutines.CoroutineContext
import kotlin.coroutines.EmptyCoroutineContext
import kotlin.coroutines.intrinsics.COROUTINE_SUSPENDED
import kotlin.coroutines.intrinsics.suspendCoroutineUninterceptedOrReturn
import kotlin.coroutines.startCoroutine
import kotlin.reflect.KCallable
import kotlin.reflect.KFunction
import kotlin.reflect.KParameter
import kotlin.reflect.KProperty
import kotlin.reflect.jvm.javaGetter
import kotlin.reflect.jvm.javaMethod
import kotlinx.coroutines.NonCancellable
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.emitAll
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.withContext

/** Reads the functions and properties of Kotlin contracts. */
internal class KotlinMethods : MethodProvider {
    override fun conventionOf(owner: Class<*>, method: Method): Optional<MethodProvider.Convention> {
        val declared = method.declaringClass.memberFor(method) ?: return Optional.empty()
        return Optional.of(KotlinConvention(owner.memberFor(method) ?: declared, declared, method))
    }

    private fun Class<*>.memberFor(method: Method) =
        if (isKotlin) kotlin.members.find { it.compiled == method } else null
}

internal val KCallable<*>.compiled: Method?
    get() = if (this is KProperty<*>) javaGetter else (this as? KFunction<*>)?.javaMethod

private val KCallable<*>.inputs
    get() = parameters.filter { it.kind != KParameter.Kind.INSTANCE }

/**
 * @param member the contract's view of the member, which has the type arguments of its supertypes filled in
 * @param declared the member as it is declared, which decides how it is compiled
 */
private class KotlinConvention(private val member: KCallable<*>, declared: KCallable<*>, private val method: Method) :
    MethodProvider.Convention {
    private val isSuspend = member.isSuspend
    private val input = member.inputs.firstOrNull()?.let { Carrier(it.type) }
    private val output = Carrier(member.returnType)
    private val inputSlot = declared.inputs.firstOrNull()?.let { Slot(it.type, method.parameterTypes[0]) }
    private val outputSlot = Slot(declared.returnType, method.returnType)

    init {
        method.trySetAccessible()
    }

    override fun name() = member.name

    override fun parameters(owner: JavaType) = member.inputs.map { it.type.toParameterType(owner).with(it.annotations) }

    override fun result(owner: JavaType): JavaType =
        member.returnType.toJavaType(owner).with(method.annotations.asList())

    override fun serve(implementation: Any, call: Call<*, *>): Any? {
        val arguments = if (input == null) arrayOf() else arrayOf(inputSlot?.toCompiled(input.toKotlin(call.input())))
        val value =
            if (isSuspend) {
                val result = call.await {
                    suspendCoroutineUninterceptedOrReturn<Any?> { unwrapped { method(implementation, *arguments, it) } }
                }
                outputSlot.resultToSource(result)
            } else {
                outputSlot.toSource(unwrapped { method(implementation, *arguments) })
            }
        return output.toEngine(value) { call.coroutineContext }
    }

    override fun call(
        arguments: Array<Any?>,
        options: CallOptions,
        procedure: BiFunction<Any?, CallOptions, Any?>,
    ): Any? {
        val blocking = { context: CoroutineContext ->
            val value =
                if (input == null) Absent.VALUE
                else input.toEngine(inputSlot?.toSource(arguments[0])) { context.values }
            procedure.apply(value, options.withAttribute(context))
        }
        return when {
            // The flow is cold: each collection makes the call.
            output.isFlow -> flow { emitAll(await(blocking) as Flow<*>) }
            isSuspend -> suspending(arguments.last()) { await(blocking) }
            else -> outputSlot.toCompiled(output.toKotlin(blocking(EmptyCoroutineContext)))
        }
    }

    /** Always suspends, so that a failure is not thrown through the proxy, which would wrap a checked one. */
    @Suppress("UNCHECKED_CAST")
    private fun suspending(continuation: Any?, block: suspend () -> Any?): Any {
        block.startCoroutine(continuation as Continuation<Any?>)
        return COROUTINE_SUSPENDED
    }

    private suspend fun await(blocking: (CoroutineContext) -> Any?): Any? {
        val context = currentCoroutineContext()
        var made: Any? = null
        try {
            return output.toKotlin(offload { blocking(context).also { made = it } })
        } catch (e: Throwable) {
            // Cancellation drops a result that has just arrived, and a stream must not stay open then.
            (made as? EventStream<*>)?.let { withContext(NonCancellable) { offload(it::close) } }
            throw e
        }
    }
}
