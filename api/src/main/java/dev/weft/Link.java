package dev.weft;

import org.jspecify.annotations.Nullable;

/**
 * Takes a client's calls to where they run: over HTTP, over a WebSocket, or in this process. A link that chooses another
 * for each call is a lambda:
 *
 * <pre>{@code
 * Link link = call -> (call.procedure().path().getFirst().equals("chat") ? socket : http).call(call);
 * }</pre>
 */
@FunctionalInterface
public interface Link extends AutoCloseable {
    /**
     * Makes a call and returns its output: {@link dev.weft.schema.Absent#VALUE} for none, and a
     * {@link dev.weft.stream.ResultStream} for any stream.
     *
     * @throws RpcException if the server answered with an error
     * @throws dev.weft.http.TransportException if there was no usable answer
     * @throws java.util.concurrent.CancellationException if the thread was interrupted, which cancels the call
     */
    @Nullable
    Object call(Invocation invocation);

    /** Frees the link's connections. */
    @Override
    default void close() {}
}
