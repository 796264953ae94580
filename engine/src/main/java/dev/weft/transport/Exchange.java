package dev.weft.transport;

import dev.weft.http.Attributes;
import dev.weft.http.Headers;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.BiConsumer;

/**
 * One request and its response, as an HTTP server presents them to a {@link HttpDispatcher}.
 *
 * <p>The body may be read on one thread while the response is written on another. A read or write that takes too long is
 * interrupted, and should then fail. None is in progress, and none starts, once {@link HttpDispatcher#serve} has returned.
 * A broken connection is reported with an {@link IOException}.
 */
public interface Exchange {
    /** Returns the method, in upper case. */
    String method();

    /** Returns the path and the query exactly as they were sent, without decoding or normalising them. */
    String target();

    /** Passes each name and value of the request's headers to an action. */
    void forEachHeader(BiConsumer<String, String> action);

    /** Returns what handlers find on the request: the server's own request object, and the peer's address. */
    Attributes attributes();

    /** Returns the length of the request's body, 0 if it has none, or -1 if the length is not known. */
    long bodyLength();

    /** Opens the request's body. It is called at most once, and the stream is never closed. */
    InputStream openBody() throws IOException;

    /**
     * Starts a response of {@code length} bytes, or of an unknown length if that is -1. Flushing the stream sends what
     * was written, and closing it completes the response. It is not closed when the response fails.
     */
    OutputStream respond(int status, Headers headers, long length) throws IOException;

    /** Sends a whole response. For HEAD the body is empty, and the headers may hold a {@code content-length} to keep. */
    void respond(int status, Headers headers, byte[] body) throws IOException;

    /**
     * Starts to watch the connection, without blocking, and runs an action if the client leaves. It is called at most once,
     * for a call that has lasted a while and whose body has been read. By default nothing is watched, and a client that
     * has left is noticed only when a write fails.
     */
    default void watch(Runnable onLeave) {}

    /** Returns a new builder of the threads that read and write beside the serving one. By default they are virtual. */
    default Thread.Builder threads() {
        return Thread.ofVirtual().name("weft-io");
    }
}
