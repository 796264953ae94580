package dev.weft.http;

import java.net.URI;

/**
 * Carries a client's requests to a server. {@link #handle} throws {@link TransportException} when no response arrives,
 * and {@link java.util.concurrent.CancellationException} when its thread is interrupted, which cancels the request.
 */
@FunctionalInterface
public interface Transport extends Handler, AutoCloseable {
    /** Returns a transport that hands requests straight to a mount: the whole protocol, with no network. */
    static Transport to(Mount mount) {
        return new Transport() {
            @Override
            public Response handle(Request request) {
                return mount.handle(Request.of(
                        request.method(), mount.prefix() + request.target(), request.headers(), request.body()));
            }

            @Override
            public URI address() {
                return URI.create("http://localhost" + mount.prefix());
            }
        };
    }

    /** Returns the absolute URL that the paths of requests follow, without a trailing slash. */
    default URI address() {
        return URI.create("http://localhost");
    }

    /** Frees connections. Calls in progress fail. */
    @Override
    default void close() {}
}
