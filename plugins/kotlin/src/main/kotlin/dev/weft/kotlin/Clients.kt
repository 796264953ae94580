package dev.weft.kotlin

import dev.weft.Link
import dev.weft.RpcException
import dev.weft.client.CallResult
import dev.weft.client.Clients
import dev.weft.http.TransportException
import dev.weft.types.Types

/**
 * Returns a client of the contract [T] over this link. Cancelling a coroutine cancels its call on the server.
 *
 * @throws IllegalArgumentException with every problem of the contract
 */
public inline fun <reified T : Any> Link.client(types: Types = Types.standard()): T =
    Clients.create(T::class.java, this, types)

/**
 * Makes a call, which may suspend, and returns its error instead of throwing it. Unlike `runCatching`, it still throws
 * cancellation and other exceptions.
 */
public inline fun <T> safe(call: () -> T): CallResult<T> =
    try {
        CallResult.Success(call())
    } catch (e: RpcException) {
        CallResult.Failure(e)
    } catch (e: TransportException) {
        CallResult.Failure(e)
    }
