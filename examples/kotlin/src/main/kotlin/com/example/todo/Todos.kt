package com.example.todo

import dev.weft.ErrorCode
import dev.weft.Get
import dev.weft.Post
import dev.weft.RpcException
import jakarta.validation.constraints.Min
import jakarta.validation.constraints.NotBlank
import jakarta.validation.constraints.Size
import kotlinx.coroutines.flow.Flow

// docs:start kotlin-contract
@JvmInline value class TodoId(@Min(1) val number: Int)

data class NewTodo(@NotBlank val title: String, val tags: List<@Size(max = 20) String> = listOf())

data class Todo(val id: TodoId, val title: String, val tags: List<String>, val done: Boolean)

data class Which(val id: TodoId)

@ErrorCode("NOT_FOUND")
class NoSuchTodo(private val which: Which) : RpcException() {
    override fun data() = which
}

interface Todos {
    @Post("/todos", status = 201) suspend fun add(todo: NewTodo): Todo

    @Post("/todos/{id}/finish") @Throws(NoSuchTodo::class) suspend fun finish(which: Which): Todo

    @Get("/todos/open") fun open(): Flow<List<Todo>>
}
// docs:end kotlin-contract
