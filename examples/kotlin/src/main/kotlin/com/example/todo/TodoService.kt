package com.example.todo

import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.map
import kotlinx.coroutines.flow.updateAndGet

class TodoService : Todos {
    private val todos = MutableStateFlow(listOf<Todo>())

    override suspend fun add(todo: NewTodo) =
        todos.updateAndGet { it + Todo(TodoId(it.size + 1), todo.title, todo.tags, done = false) }.last()

    override suspend fun finish(which: Which) =
        todos
            .updateAndGet { all -> all.map { if (it.id == which.id) it.copy(done = true) else it } }
            .find { it.id == which.id } ?: throw NoSuchTodo(which)

    override fun open() = todos.map { all -> all.filterNot(Todo::done) }
}
