package dev.weft.kotlin

import dev.weft.RpcException
import dev.weft.client.Clients
import dev.weft.client.Links
import dev.weft.http.Transport
import dev.weft.schema.ValidationException
import dev.weft.server.Mounts
import dev.weft.stream.Event
import dev.weft.stream.EventStream
import java.util.concurrent.CompletionException
import java.util.concurrent.atomic.AtomicInteger
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.flowOf
import kotlinx.coroutines.flow.map
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.runBlocking
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Assertions.assertNull
import org.junit.jupiter.api.Assertions.assertTrue
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows

/** Declarations and failures that are rare, but that Kotlin allows. */
class UnusualTest {
    private inline fun <reified T : Any> served(implementation: T): T {
        val mount = Mounts.rpc("/rpc", procedures<Any>().implement(T::class.java, implementation)).build()
        return Links.rpc(Transport.to(mount)).build().client<T>()
    }

    data class Reply<T>(val value: T, val note: String = "")

    @Test
    fun `a property without a value on the wire is Unit or null`() {
        assertEquals(Reply(Unit, "a"), schemaOf<Reply<Unit>>().parseJson("""{"note":"a"}"""))
        assertEquals(Reply(null), schemaOf<Reply<Nothing?>>().parseJson("{}"))
    }

    fun interface Action<I, O> {
        suspend fun run(input: I): O
    }

    interface Signals {
        val refresh: Action<Unit, String>

        fun ticks(given: Flow<Unit>): Flow<Event<Unit>>

        fun none(): Nothing?
    }

    @Test
    fun `Unit arrives as an event and as a type argument`() = runBlocking {
        val signals =
            served<Signals>(
                object : Signals {
                    override val refresh = Action<Unit, String> { "$it" }

                    override fun ticks(given: Flow<Unit>) = given.map { Event.of(it) }

                    override fun none() = null
                }
            )

        assertEquals("kotlin.Unit", signals.refresh.run(Unit))
        assertEquals(listOf(Unit), signals.ticks(flowOf(Unit)).toList().map<Event<*>, Any?> { it.value() })
        assertNull(signals.none())
    }

    interface Feeds {
        val names: Action<String, Flow<String>>
    }

    @Test
    fun `a flow as the type argument of a nested contract fails at start-up`() {
        val refusal = assertThrows<IllegalArgumentException> { Clients.create(Feeds::class.java) { null } }

        assertTrue("Flow: it cannot be a type argument" in refusal.message.orEmpty(), refusal.message)
    }

    @JvmInline value class Box<T>(val content: T)

    data class Parcel(val box: Box<Box<String>>)

    @Test
    fun `a value class can hold its own kind`() {
        val echo = procedures<Any>().procedure { parcel: Parcel -> parcel }

        assertEquals(Parcel(Box(Box("a"))), echo.call(Unit, Parcel(Box(Box("a")))))
    }

    data class Bounded<T : Any>(val value: T)

    data class Definite<T>(val value: T & Any)

    @Test
    fun `null is an issue where a type parameter rules it out`() {
        assertThrows<ValidationException> { schemaOf<Bounded<Any>>().parseJson("""{"value":null}""") }
        assertThrows<ValidationException> { schemaOf<Definite<String?>>().parseJson("""{"value":null}""") }
        assertEquals(Definite<String?>("a"), schemaOf<Definite<String?>>().parseJson("""{"value":"a"}"""))
        assertEquals(Reply(null), schemaOf<Reply<String?>>().parseJson("""{"value":null}"""))
    }

    interface Failing {
        suspend fun handler()

        suspend fun task()

        fun events(): Flow<Int>
    }

    @Test
    fun `a bare Throwable is a 500 and ends its call`() = runBlocking {
        val closed = AtomicInteger()
        val failing =
            served<Failing>(
                object : Failing {
                    override suspend fun handler() {
                        currentCall().own(AutoCloseable { closed.incrementAndGet() })
                        throw Throwable("in a handler")
                    }

                    override suspend fun task() = currentCall().fork<Unit> { throw Throwable("in a task") }.await()

                    override fun events() = flow<Int> { throw Throwable("in a flow") }
                }
            )

        assertEquals(500, assertThrows<RpcException> { failing.handler() }.status())
        assertEquals(1, closed.get())
        assertEquals(500, assertThrows<RpcException> { failing.task() }.status())
        assertEquals(500, assertThrows<RpcException> { failing.events().toList() }.status())
    }

    @Test
    fun `a bare Throwable does not pass for the end of a stream`() {
        val stream = EventStream.generate<Int> { throw Throwable("in a generator") }

        assertEquals("in a generator", assertThrows<CompletionException> { stream.iterator().hasNext() }.cause?.message)
    }
}
