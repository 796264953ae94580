package dev.weft.kotlin.internal

import dev.weft.schema.Absent
import dev.weft.stream.Event
import dev.weft.stream.EventStream
import kotlin.coroutines.CoroutineContext
import kotlin.reflect.KType
import kotlin.reflect.KTypeParameter
import kotlinx.coroutines.NonCancellable
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.map
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withContext

/** Converts a whole input or output between its Kotlin form and the engine's. */
internal class Carrier(type: KType) {
    private val isUnit = type.classifier == Unit::class
    val isFlow = type.classifier == Flow::class
    private val carriesEvents = isFlow && type.carriesEvents
    private val carried = (if (isFlow) type.eventType() else type)?.classifier

    /** A flow will be collected in [context]. */
    fun toEngine(value: Any?, context: () -> CoroutineContext): Any? =
        when {
            isUnit -> Absent.VALUE
            isFlow ->
                streamOf(value as Flow<*>, context()) {
                    if (carriesEvents) (it as Event<*>).widened() else Event.of(it)
                }
            else -> value
        }

    fun toKotlin(value: Any?): Any? =
        when {
            carriesEvents -> eventsOf(value as EventStream<*>).map { it.withValue(restore(it.value())) }
            isFlow -> eventsOf(value as EventStream<*>).map { restore(it.value()) }
            else -> restore(value)
        }

    /** Puts Kotlin's own value in place of the engine's "no value". */
    private fun restore(value: Any?): Any? =
        when (carried) {
            Unit::class -> Unit
            Nothing::class -> null
            // A nested contract's functions do not know its type arguments.
            is KTypeParameter if value is Absent -> Unit
            else -> value
        }

    private fun Event<*>.widened(): Event<Any?> = withValue(value())
}

/** Emitting is offloaded, so that the flow's other coroutines and timers go on while the reader is behind. */
internal fun <T, V> streamOf(flow: Flow<T>, context: CoroutineContext, toEvent: (T) -> Event<V>): EventStream<V> =
    EventStream.generate { out ->
        runBlocking(context) { flow.collect { offload { out.emitEvent(toEvent(it)) } } }
    }

internal fun <T> eventsOf(stream: EventStream<T>): Flow<Event<T>> = flow {
    try {
        val events = stream.events().iterator()
        while (offload(events::hasNext)) emit(events.next())
    } finally {
        withContext(NonCancellable) { offload(stream::close) }
    }
}
