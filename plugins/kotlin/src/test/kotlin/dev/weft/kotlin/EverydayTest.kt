package dev.weft.kotlin

import dev.weft.ErrorCode
import dev.weft.Get
import dev.weft.InvalidInputException
import dev.weft.Middleware
import dev.weft.RpcException
import dev.weft.client.CallResult
import dev.weft.client.Links
import dev.weft.http.Transport
import dev.weft.kotlin.ContractsTest.Api
import dev.weft.kotlin.ContractsTest.Books
import dev.weft.kotlin.ContractsTest.Id
import dev.weft.kotlin.ContractsTest.Library
import dev.weft.kotlin.ContractsTest.Missing
import dev.weft.kotlin.ContractsTest.Title
import dev.weft.server.LocalLink
import dev.weft.server.Mounts
import dev.weft.server.Router
import dev.weft.testing.TestServer
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.Deferred
import kotlinx.coroutines.flow.StateFlow
import kotlinx.coroutines.runBlocking
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Assertions.assertInstanceOf
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import org.junit.jupiter.api.extension.RegisterExtension

class EverydayTest {
    private val library = procedures<Any>().implement(Books::class.java, Library())
    private val router = Router.of("books", library)

    // docs:start kotlin-testing
    @RegisterExtension val server = TestServer.of(router)

    @Test
    fun findsABook(api: Api) = runBlocking {
        server.replace("books.find") { Title("Emma") }

        assertEquals(Title("Emma"), api.books.find(Id(1)))
    }

    // docs:end kotlin-testing

    @Test
    fun safeGivesTheOutcomeOfASuspendingCall(api: Api): Unit = runBlocking {
        assertEquals(CallResult.Success(Title("Dune 1")), safe { api.books.find(Id(1)) })
        assertInstanceOf(Missing::class.java, (safe { api.books.find(Id(3)) } as CallResult.Failure).error())
        assertThrows<CancellationException> { safe { throw CancellationException("left") } }
    }

    @Test
    fun middlewareWrittenInPlaceSeesTheTypedInput() = runBlocking {
        val guarded =
            library
                .on(Books::find) { next -> if (input().number == 7) Title("Seven") else next() }
                .on(Books::next) { Id(input().number + 10) }
                .on(Books::name) { throw RpcException("FORBIDDEN") }
                .on(Books::resumable) { throw RpcException("CONFLICT") }
        val books = LocalLink.of(guarded).client<Books>()

        assertEquals(listOf(Title("Seven"), Title("Dune 1")), listOf(books.find(Id(7)), books.find(Id(1))))
        assertEquals(Id(11), books.next(Id(1)))
        assertEquals(403, assertThrows<RpcException> { books.name() }.status())
        assertEquals(409, assertThrows<RpcException> { books.resumable().collect {} }.status())
    }

    @Test
    fun aMiddlewareForAnyInputFitsEveryKindOfFunction() = runBlocking {
        val seen = mutableListOf<Any>()
        val noting = middleware<Any, Any?> { next -> next().also { seen += procedure().name() } }
        val watched =
            library
                .on(Books::find, noting)
                .on(Books::next, noting)
                .on(Books::touch, noting)
                .on(Books::resumable, noting)
                .on(Books::find, Middleware.onStart { seen += it.input().number })
        val books = LocalLink.of(watched).client<Books>()

        books.find(Id(1))
        books.next(Id(1))
        books.touch()
        books.resumable().collect {}

        assertEquals(listOf(1, "find", "next", "touch", "resumable"), seen)
    }

    data class Setting(val value: Any, val former: Any?)

    interface Settings {
        fun show(value: Any): String
    }

    @Test
    fun nullIsNoAny() {
        val fields = schemaOf<Setting>()
        val show = procedures<Any>().procedure { value: Any -> value.toString() }
        val contract = Router.ofContract(Settings::class.java).procedures().single().input()

        assertEquals(Setting(1, null), fields.parse(mapOf("value" to 1, "former" to null)))
        assertEquals(listOf(false, false), listOf(mapOf("value" to null), mapOf()).map(fields::isValid))
        assertEquals(listOf(true, false), listOf(1, null).map(contract::isValid))
        assertThrows<InvalidInputException> { show.call(Unit, null) }
    }

    @ErrorCode("CONFLICT")
    class Taken(private val seat: Int) : RpcException() {
        override fun data() = seat
    }

    interface Seats {
        @Throws(Taken::class) fun book(seat: Int)
    }

    @Test
    fun theDataOfAnErrorMayBeANumber() {
        val seats =
            object : Seats {
                override fun book(seat: Int) = throw Taken(seat)
            }
        val mount = Mounts.rpc("/rpc", procedures<Any>().implement(Seats::class.java, seats)).build()
        val client = Links.rpc(Transport.to(mount)).build().client<Seats>()

        assertEquals(7, assertThrows<Taken> { client.book(7) }.data())
    }

    @JvmInline value class Seat(val number: Int)

    @ErrorCode("NOT_FOUND")
    class NoSuchSeat(private val seat: Seat) : RpcException() {
        override fun data() = seat
    }

    @Test
    fun aValueClassAsTheDataOfAnErrorIsNamedAsTheFault() {
        val router = Router.of("find", procedures<Any>().errors(NoSuchSeat::class.java).handle { "none" })

        assertEquals(
            """
            Cannot build the router (1 problem):
              find: the data of the error NoSuchSeat is a value class.
                Wrap it in a data class.
            """
                .trimIndent(),
            assertThrows<IllegalArgumentException> { LocalLink.of(router) }.message,
        )
    }

    interface Versions {
        @Deprecated("Use second") suspend fun first(): Int

        suspend fun second(): Int
    }

    @Test
    fun kotlinsDeprecatedMarksAProcedure() {
        val procedures = Router.ofContract(Versions::class.java).procedures()

        assertEquals(listOf(true, false), procedures.map { it.route().isDeprecated })
    }

    data class Search(val tag: String? = null, val owner: String? = "me")

    interface Searches {
        @Get("/search") fun search(search: Search): Search
    }

    @Test
    fun aNullInAQueryDoesNotTurnIntoTheDefault() {
        val echo =
            object : Searches {
                override fun search(search: Search) = search
            }
        val mount = Mounts.rest("/api", procedures<Any>().implement(Searches::class.java, echo)).build()
        val client = Links.rest(Transport.to(mount)).build().client<Searches>()

        assertEquals(Search(), client.search(Search()))
        assertEquals(
            listOf("owner"),
            assertThrows<InvalidInputException> { client.search(Search(owner = null)) }.issues().single().path(),
        )
    }

    interface Habits {
        suspend fun add(a: Int, b: Int): Int

        fun later(): Deferred<Int>

        fun many(): Sequence<Int>

        fun state(): StateFlow<Int>

        var total: Int
    }

    @Test
    fun kotlinsOwnInterfacesAreNotTakenForNestedContracts() {
        assertEquals(
            """
            Cannot build the router (5 problems):
              add: the method has 2 parameters, but a procedure has one input.
                Gather them in a data class.
              later: in the output, Deferred: it has no form on the wire. Make the function suspend, and return the value itself.
              many: in the output, Sequence: it has no form on the wire. Use a data class, a List or a Flow.
              setTotal: a contract cannot have a var.
                Make it a val, or a function.
              state: in the output, StateFlow: a client cannot receive it. Declare a Flow, which the implementation may narrow.
            """
                .trimIndent(),
            assertThrows<IllegalArgumentException> { LocalLink.of(Router.ofContract(Habits::class.java)) }.message,
        )
    }
}
