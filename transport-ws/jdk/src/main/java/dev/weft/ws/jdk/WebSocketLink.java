package dev.weft.ws.jdk;

import dev.weft.Link;
import dev.weft.client.Links;

/** The short way to a link over WebSocket. For headers, plugins or limits, give {@link Links} a {@link WebSocketTransport}. */
public final class WebSocketLink {
    private WebSocketLink() {}

    /**
     * Returns a link to an endpoint, such as {@code ws://localhost:3000/ws}. It connects at the first call, and again at
     * the first call after a connection has ended. Closing it closes the socket.
     *
     * @throws IllegalArgumentException if the URL is not an absolute {@code ws} or {@code wss} one, or has a user or fragment
     */
    public static Link rpc(String url) {
        return Links.rpc(WebSocketTransport.of(url)).build();
    }
}
