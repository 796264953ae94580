package dev.weft.kotlin.internal

import dev.weft.Call
import java.util.concurrent.CompletionException
import kotlin.coroutines.AbstractCoroutineContextElement
import kotlin.coroutines.ContinuationInterceptor
import kotlin.coroutines.CoroutineContext
import kotlin.coroutines.EmptyCoroutineContext
import kotlinx.coroutines.CoroutineDispatcher
import kotlinx.coroutines.Job
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.runInterruptible

/** The call that a coroutine serves. */
internal class CurrentCall(val call: Call<*, *>) : AbstractCoroutineContextElement(CurrentCall) {
    companion object Key : CoroutineContext.Key<CurrentCall>
}

/** The coroutine context that a call's next suspending code starts from: what the caller and middleware have set. */
internal class Inherited(@Volatile var context: CoroutineContext)

internal val Call<*, *>.inherited: Inherited
    get() =
        state(Inherited::class.java) {
            Inherited(attributes().find(CoroutineContext::class.java).orElse(EmptyCoroutineContext).values)
        }

/** Returns the context without its job and dispatcher, which belong to the thread that waits. */
internal val CoroutineContext.values: CoroutineContext
    get() = minusKey(Job).minusKey(ContinuationInterceptor)

internal val Call<*, *>.coroutineContext: CoroutineContext
    get() = inherited.context + CurrentCall(this)

/** Runs suspending code on the call's own thread. The interrupt that cancels the call cancels the coroutine. */
internal fun <T> Call<*, *>.await(block: suspend () -> T): T = runBlocking(coroutineContext) { block() }

/** Runs blocking code on a virtual thread, which is interrupted when the calling coroutine is cancelled. */
internal suspend fun <T> offload(block: () -> T): T =
    // The failure crosses as a value, so that it stays the same instance when stack traces are being recovered.
    runInterruptible(VirtualThreads) { runCatching(block) }
        .getOrElse { throw (it as? CompletionException)?.cause ?: it }

private object VirtualThreads : CoroutineDispatcher() {
    override fun dispatch(context: CoroutineContext, block: Runnable) {
        Thread.startVirtualThread(block)
    }
}
