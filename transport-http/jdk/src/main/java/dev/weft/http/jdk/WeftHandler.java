package dev.weft.http.jdk;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import dev.weft.http.Mount;
import dev.weft.transport.HttpDispatcher;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;

/**
 * Mounts in a {@link com.sun.net.httpserver.HttpServer} of your own. Give that server an executor with a thread for each
 * request, since a stream holds its thread.
 *
 * <p>The prefix of a mount is the whole start of the path, whatever the path of the context. Each request has the
 * {@link HttpExchange} and the peer's {@link java.net.InetSocketAddress} among its attributes.
 */
public final class WeftHandler implements HttpHandler {
    private final HttpDispatcher dispatcher;
    private final HttpHandler fallback;

    private WeftHandler(HttpDispatcher dispatcher, HttpHandler fallback) {
        this.dispatcher = dispatcher;
        this.fallback = fallback;
    }

    /** Returns a handler that offers each request to these mounts in order, and answers the others with an empty 404. */
    public static WeftHandler of(Mount... mounts) {
        return new WeftHandler(HttpDispatcher.of(List.of(mounts)), exchange -> {
            try (exchange) {
                exchange.sendResponseHeaders(404, -1);
            }
        });
    }

    /** Returns a handler that passes a request for no procedure on to another, with its body unread. */
    public WeftHandler orElse(HttpHandler fallback) {
        return new WeftHandler(dispatcher, Objects.requireNonNull(fallback, "fallback"));
    }

    /**
     * Ends the mounts: streams end so that clients reconnect, and other calls may finish within the grace period. Call it
     * before stopping the server, which would cut them.
     */
    public void shutdown(Duration grace) {
        dispatcher.shutdown(grace);
    }

    @Override
    public void handle(HttpExchange exchange) throws IOException {
        JdkExchange adapted = new JdkExchange(exchange);
        switch (dispatcher.serve(adapted)) {
            case ANSWERED -> exchange.close();
            case UNMATCHED -> fallback.handle(exchange);
            case CUT -> {
                if (!adapted.isFinished()) {
                    throw new IOException("The exchange was cut");
                }
            }
        }
    }
}
