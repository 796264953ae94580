package com.example.todo

import dev.weft.http.helidon.WeftServer
import dev.weft.kotlin.procedures
import dev.weft.server.Mounts

fun start(port: Int): WeftServer {
    // docs:start kotlin-serve
    val router = procedures<Any>().implement(Todos::class.java, TodoService())
    val server = WeftServer.start(port, Mounts.rpc("/rpc", router).build())
    // docs:end kotlin-serve
    return server
}

fun main() = println("Listening on ${start(3000).uri()}")
