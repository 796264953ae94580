package com.example.todo

import dev.weft.InvalidInputException
import dev.weft.http.jdk.HttpLink
import dev.weft.kotlin.client
import kotlinx.coroutines.async
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.runBlocking
import org.junit.jupiter.api.AfterEach
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows

class TodosTest {
    private val server = start(0)

    // docs:start kotlin-client
    private val link = HttpLink.rpc("${server.uri()}/rpc")
    private val todos = link.client<Todos>()

    // docs:end kotlin-client

    @AfterEach
    fun stop() {
        link.close()
        server.close()
    }

    @Test
    fun `the flow follows the list`() = runBlocking {
        // docs:start kotlin-client
        val todo = todos.add(NewTodo("Water the plants"))
        val nothingLeft = async { todos.open().first { it.isEmpty() } }
        val finished = todos.finish(Which(todo.id))
        // docs:end kotlin-client

        assertEquals(todo.copy(done = true), finished)
        assertEquals(listOf<Todo>(), nothingLeft.await())
    }

    @Test
    fun `refusals are typed`() = runBlocking {
        val tooLong = NewTodo("Read", listOf("a".repeat(21)))

        assertEquals(listOf("tags", 0), assertThrows<InvalidInputException> { todos.add(tooLong) }.issues()[0].path())
        assertEquals(Which(TodoId(7)), assertThrows<NoSuchTodo> { todos.finish(Which(TodoId(7))) }.data())
    }
}
