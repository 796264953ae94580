package dev.weft.http.jdk;

import dev.weft.Link;
import dev.weft.client.Links;

/** The short way to a link over HTTP. For plugins, limits or your own client, give {@link Links} an {@link HttpTransport}. */
public final class HttpLink {
    private HttpLink() {}

    /**
     * Returns a link to an RPC mount, such as {@code http://localhost:3000/rpc}. Closing it frees its connections.
     *
     * @throws IllegalArgumentException if the URL is not an absolute HTTP one, or has a user, query or fragment
     */
    public static Link rpc(String url) {
        return Links.rpc(HttpTransport.of(url)).build();
    }

    /**
     * Returns a link to a REST mount, such as {@code http://localhost:3000/api}. Closing it frees its connections.
     *
     * @throws IllegalArgumentException if the URL is not an absolute HTTP one, or has a user, query or fragment
     */
    public static Link rest(String url) {
        return Links.rest(HttpTransport.of(url)).build();
    }
}
