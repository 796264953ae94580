package dev.weft.kotlin

import dev.weft.kotlin.internal.eventsOf
import dev.weft.kotlin.internal.streamOf
import dev.weft.stream.Event
import dev.weft.stream.EventStream
import kotlin.coroutines.CoroutineContext
import kotlin.coroutines.EmptyCoroutineContext
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.map

/** Returns the values as a flow that can be collected once. The stream is closed when that ends, however it ends. */
public fun <T> EventStream<T>.asFlow(): Flow<T> = asEventFlow().map { it.value() }

/** Like [asFlow], with the id and other metadata of each event. */
public fun <T> EventStream<T>.asEventFlow(): Flow<Event<T>> = eventsOf(this)

/** Returns a stream that collects this flow in [context], at its reader's pace. Closing the stream cancels the flow. */
public fun <T> Flow<T>.asEventStream(context: CoroutineContext = EmptyCoroutineContext): EventStream<T> =
    streamOf(this, context) { Event.of(it) }

/** Like the other [asEventStream], for a flow whose events bring their own ids and other metadata. */
@JvmName("eventsAsEventStream")
public fun <T> Flow<Event<T>>.asEventStream(context: CoroutineContext = EmptyCoroutineContext): EventStream<T> =
    streamOf(this, context) { it }
