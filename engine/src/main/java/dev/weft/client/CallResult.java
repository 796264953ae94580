package dev.weft.client;

import org.jspecify.annotations.Nullable;

/** How a call ended, as a value. See {@link Clients#safe}. */
public sealed interface CallResult<T extends @Nullable Object> {
    /**
     * The call returned.
     *
     * @param value its output
     */
    record Success<T extends @Nullable Object>(T value) implements CallResult<T> {}

    /**
     * The call failed.
     *
     * @param error a {@link dev.weft.RpcException}, of its declared class if it has one, or a {@link dev.weft.http.TransportException}
     */
    record Failure<T extends @Nullable Object>(RuntimeException error) implements CallResult<T> {}
}
