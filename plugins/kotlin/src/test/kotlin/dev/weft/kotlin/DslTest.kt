package dev.weft.kotlin

import dev.weft.CallOptions
import dev.weft.InvalidInputException
import dev.weft.Middleware
import dev.weft.RpcException
import dev.weft.schema.Absent
import dev.weft.server.LocalLink
import dev.weft.server.Procedures
import dev.weft.server.Router
import dev.weft.stream.Event
import dev.weft.stream.EventStream
import dev.weft.types.Types
import jakarta.validation.constraints.NotBlank
import java.time.Duration
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.asFlow
import kotlinx.coroutines.flow.flowOf
import kotlinx.coroutines.flow.map
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.runBlocking
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Assertions.assertTrue
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows

class DslTest {
    data class Env(val greeting: String)

    data class Person(@NotBlank val name: String)

    interface Api {
        suspend fun ping(): String

        suspend fun greet(person: Person): String

        val text: Text
    }

    interface Text {
        fun letters(word: String): Flow<String>

        fun upper(words: Flow<String>): Flow<String>
    }

    @Test
    fun `a router from the DSL serves a contract's client`() = runBlocking {
        val log = mutableListOf<String>()
        // docs:start kotlin-dsl
        val logging =
            middleware<Env, Any?> { next ->
                log += procedure().name()
                next()
            }
        val base = procedures<Env>()

        val router =
            router<Env> {
                use(logging)
                add("ping", base.get("/ping").handle { "pong" })
                add("greet", base.procedure { person: Person -> "${context().greeting}, ${person.name}" })
                nest("text") {
                    add("letters", base.procedure { word: String -> word.map(Char::toString).asFlow() })
                    add("upper", base.procedure { words: Flow<String> -> words.map { it.uppercase() } })
                }
            }
        // docs:end kotlin-dsl
        val api = LocalLink.of(router, Env("Hello")).client<Api>()

        assertEquals("pong", api.ping())
        assertEquals("Hello, Ada", api.greet(Person("Ada")))
        assertEquals(listOf("a", "b"), api.text.letters("ab").toList())
        assertEquals(listOf("A"), api.text.upper(flowOf("a")).toList())
        assertEquals(listOf("ping", "greet", "text.letters", "text.upper"), log)
        assertEquals(listOf("name"), assertThrows<InvalidInputException> { api.greet(Person("")) }.issues()[0].path())
    }

    @Test
    fun `a deadline cancels a handler under a suspending middleware`() {
        val started = CompletableDeferred<Unit>()
        val ended = CompletableDeferred<Unit>()
        val slow =
            procedures<Any>().deadline(Duration.ofMillis(50)).use(middleware<Any, Any?> { next -> next() }).handle<
                Any,
                Any,
                Absent,
                Unit,
            > {
                try {
                    started.complete(Unit)
                    awaitCancellation()
                } finally {
                    ended.complete(Unit)
                }
            }

        // On a busy machine the deadline may pass before the handler has started.
        while (!started.isCompleted) {
            assertEquals("TIMEOUT", assertThrows<RpcException> { slow.call(Unit, Absent.VALUE) }.code())
        }
        assertTrue(ended.isCompleted)
    }

    @Test
    fun `the DSL uses the builder's custom types`() {
        val types =
            Types.standard()
                .with(
                    StringBuilder::class.java,
                    schemaOf<String>().transform(StringBuilder::class.java, { StringBuilder(it) }) { "$it" },
                )
        val reverse =
            procedures<Any>().types(types).input(StringBuilder::class.java).handle {
                delay(1)
                input().reverse()
            }

        assertEquals("ba", reverse.call(Unit, StringBuilder("ab")).toString())
    }

    @Test
    fun `a procedure from the DSL can be called by itself`() {
        suspend fun findUser(token: String) = Env("Hello from $token").also { delay(1) }
        // docs:start kotlin-provide
        val authed = procedures<Any>().provide { call -> runBlocking { findUser(call.header("x-token").orElse("")) } }
        val greet = authed.procedure { person: Person -> "${context().greeting}, ${person.name}" }

        val greeting = greet.call(Unit, Person("Ada"), CallOptions.none().withHeader("x-token", "t1"))
        // docs:end kotlin-provide

        assertEquals("Hello from t1, Ada", greeting)
        assertThrows<InvalidInputException> { greet.call(Unit, 7) }
    }

    interface Greeter {
        fun greet(person: Person): String
    }

    @Test
    fun `the Java API needs no DSL`() {
        // docs:start kotlin-java-api
        val authed = Procedures.create().provide { call -> call.header("x-user").orElse("nobody") }
        val greet =
            authed.input(Person::class.java).output(String::class.java).handler { call ->
                "${call.context()} greets ${call.input().name}"
            }
        // docs:end kotlin-java-api
        val ticks = authed.events(Int::class.javaObjectType).generate { _, out -> out.emit(1) }
        val greeter =
            object : Greeter {
                override fun greet(person: Person) = person.name
            }
        val loud = Middleware<Any, Person> { call, next -> "${next.proceed()}${call.input().name.length}" }
        val router: Router<Any> = Procedures.create().implement(Greeter::class.java, greeter).use(Greeter::greet, loud)

        assertEquals("nobody greets Ada", greet.call(Unit, Person("Ada")))
        assertEquals(listOf(1), ticks.call(Unit, Absent.VALUE).use { it.toList() })
        assertEquals("Ada3", LocalLink.of(router).client<Greeter>().greet(Person("Ada")))
    }

    @Test
    fun `streams and flows turn into each other`() = runBlocking {
        assertEquals(listOf(1, 2), flowOf(1, 2).asEventStream().toList())
        assertEquals(listOf(1, 2), EventStream.of(listOf(1, 2)).asFlow().toList())
    }

    @Test
    fun `events keep their ids between flows and streams`() = runBlocking {
        val event = Event.of("a").withId("1")
        val stream: EventStream<String> = flowOf(event).asEventStream()

        assertEquals(listOf(event), stream.asEventFlow().toList())
    }
}
