package dev.weft.kotlin

import dev.weft.Link
import dev.weft.client.Clients
import dev.weft.types.Types

/**
 * Returns a client of the contract [T] over this link. Cancelling a coroutine cancels its call on the server.
 *
 * @throws IllegalArgumentException with every problem of the contract
 */
public inline fun <reified T : Any> Link.client(types: Types = Types.standard()): T =
    Clients.create(T::class.java, this, types)
