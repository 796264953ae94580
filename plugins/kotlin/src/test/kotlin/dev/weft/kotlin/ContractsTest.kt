package dev.weft.kotlin

import dev.weft.ErrorCode
import dev.weft.InvalidInputException
import dev.weft.Link
import dev.weft.RpcException
import dev.weft.http.helidon.WeftServer
import dev.weft.http.jdk.HttpLink
import dev.weft.server.LocalLink
import dev.weft.server.Mounts
import dev.weft.server.Router
import dev.weft.stream.Event
import jakarta.validation.constraints.Min
import java.util.concurrent.Executors
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.CoroutineName
import kotlinx.coroutines.asCoroutineDispatcher
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.flowOf
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withContext
import kotlinx.coroutines.yield
import org.junit.jupiter.api.AfterEach
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Assertions.assertSame
import org.junit.jupiter.api.Assertions.assertTrue
import org.junit.jupiter.api.Nested
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows

class ContractsTest {
    @JvmInline value class Id(@Min(1) val number: Int)

    @JvmInline value class Title(val text: String)

    @ErrorCode("NOT_FOUND")
    class Missing(private val id: Problem) : RpcException() {
        override fun data() = id
    }

    data class Problem(val id: Id)

    interface Finder<T> {
        suspend fun all(): List<T>
    }

    interface Books : Finder<Title> {
        @Throws(Missing::class) suspend fun find(id: Id): Title

        suspend fun maybe(title: Title?): Id?

        fun next(id: Id): Id

        fun same(title: Title?): Title?

        suspend fun touch()

        suspend fun hang(): String

        suspend fun name(): String?

        fun count(@Min(1) to: Int): Flow<Int>

        fun resumable(): Flow<Event<Problem>>

        suspend fun endless(): Flow<String?>

        suspend fun sum(numbers: Flow<Int>): Int

        suspend fun first() = find(Id(1))
    }

    interface Api {
        val books: Books
    }

    class Library : Books {
        val started = CompletableDeferred<Unit>()
        val cancelled = CompletableDeferred<Unit>()

        override suspend fun all() = listOf(Title("Dune"))

        override suspend fun find(id: Id): Title {
            if (id.number == 2) yield()
            return if (id.number <= 2) Title("Dune ${id.number}") else throw Missing(Problem(id))
        }

        override suspend fun maybe(title: Title?) = title?.let { Id(it.text.length) }

        override fun next(id: Id) = Id(id.number + 1)

        override fun same(title: Title?) = title

        override suspend fun touch() {
            started.complete(Unit)
        }

        override suspend fun hang(): String =
            try {
                started.complete(Unit)
                awaitCancellation()
            } finally {
                cancelled.complete(Unit)
            }

        override suspend fun name() = currentCoroutineContext()[CoroutineName]?.name

        override fun count(to: Int) = flow {
            repeat(to) { emit(it) }
            if (to == 2) throw RpcException("CONFLICT")
        }

        override fun resumable() = flow { emit(Event.of(Problem(Id(1))).withId(currentCall().procedure().name())) }

        override suspend fun endless() = flow {
            emit(name())
            hang()
        }

        override suspend fun sum(numbers: Flow<Int>) = numbers.toList().sum()
    }

    abstract class Suite {
        val library = Library()
        private val implementation = procedures<Any>().implement(Books::class.java, library)
        private val named = middleware<Any, Any?> { next -> withContext(CoroutineName("inner")) { next() } }
        private val router =
            Router.of(
                "books",
                implementation
                    .on(Books::endless, named)
                    .on(
                        Books::maybe,
                        middleware<Any, Title?> { next ->
                            if (input() == Title("skip")) Id(99) else next()
                        },
                    ),
            )
        val books by lazy { link(router).client<Api>().books }

        abstract fun link(router: Router<Any>): Link

        @Test
        fun `value classes cross in every position`() = runBlocking {
            assertEquals(Title("Dune 1"), books.find(Id(1)))
            assertEquals(Title("Dune 2"), books.find(Id(2)))
            assertEquals(Title("Dune 1"), books.first())
            assertEquals(listOf(Id(4), null), listOf(books.maybe(Title("Dune")), books.maybe(null)))
            assertEquals(Id(2), books.next(Id(1)))
            assertEquals(listOf(Title("a"), null), listOf(books.same(Title("a")), books.same(null)))
            assertEquals(listOf(Title("Dune")), books.all())
        }

        @Test
        fun `a function without input or output runs`() = runBlocking {
            assertEquals(Unit, books.touch())
            assertTrue(library.started.isCompleted)
        }

        @Test
        fun `errors arrive as their own classes`() = runBlocking {
            assertEquals(Problem(Id(3)), assertThrows<Missing> { books.find(Id(3)) }.data())
            assertEquals(1, assertThrows<InvalidInputException> { books.find(Id(0)) }.issues().size)
            assertEquals(1, assertThrows<InvalidInputException> { books.count(0).toList() }.issues().size)
        }

        @Test
        fun `a middleware on one function sees its typed input`() = runBlocking {
            assertEquals(Id(99), books.maybe(Title("skip")))
        }

        @Test
        fun `cancelling the caller cancels the handler`() = runBlocking {
            val caller = launch { books.hang() }
            library.started.await()
            caller.cancelAndJoin()
            library.cancelled.await()
            assertTrue(caller.isCancelled)
        }

        @Test
        fun `a flow is cold and its failure follows its items`() = runBlocking {
            val three = books.count(3)
            assertEquals(listOf(0, 1, 2, 0, 1, 2), three.toList() + three.toList())

            val seen = mutableListOf<Int>()
            assertEquals("CONFLICT", assertThrows<RpcException> { books.count(2).toList(seen) }.code())
            assertEquals(listOf(0, 1), seen)
        }

        @Test
        fun `a flow of events carries ids and knows its call`() = runBlocking {
            assertEquals(Event.of(Problem(Id(1))).withId("books.resumable"), books.resumable().first())
        }

        @Test
        fun `leaving a flow cancels it, and it runs in the context of its middleware`() = runBlocking {
            val names = mutableListOf<String?>()
            val collector = launch { books.endless().toList(names) }
            library.started.await()
            while (names.isEmpty()) yield()
            collector.cancelAndJoin()
            library.cancelled.await()
            assertEquals(listOf("inner"), names)
        }

        @Test fun `a flow can be the input`() = runBlocking { assertEquals(6, books.sum(flowOf(1, 2, 3))) }

        @Test
        fun `the caller resumes on its own dispatcher`() =
            Executors.newSingleThreadExecutor().asCoroutineDispatcher().use { dispatcher ->
                runBlocking(dispatcher) {
                    val thread = Thread.currentThread()
                    books.all()
                    books.count(1).collect { assertSame(thread, Thread.currentThread()) }
                    assertSame(thread, Thread.currentThread())
                }
            }
    }

    @Nested
    inner class InProcess : Suite() {
        override fun link(router: Router<Any>) = LocalLink.of(router)

        @Test
        fun `the caller's context reaches the handler`() =
            runBlocking(CoroutineName("outer")) { assertEquals("outer", books.name()) }
    }

    @Nested
    inner class OverHttp : Suite() {
        private val open = mutableListOf<AutoCloseable>()

        override fun link(router: Router<Any>): Link {
            val mount = Mounts.rpc("/rpc", router).build()
            val server = WeftServer.start(0, mount).also(open::add)
            return HttpLink.rpc("${server.uri()}/rpc").also(open::add)
        }

        @AfterEach fun stop() = open.asReversed().forEach(AutoCloseable::close)
    }

    interface TooMany {
        suspend fun add(a: Int, b: Int): Int
    }

    @Test
    fun `a continuation does not count as a parameter`() {
        val error = assertThrows<IllegalArgumentException> { Router.ofContract(TooMany::class.java).procedures() }

        assertTrue("the method has 2 parameters" in error.message.orEmpty(), error.message)
    }
}
