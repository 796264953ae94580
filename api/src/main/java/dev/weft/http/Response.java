package dev.weft.http;

import dev.weft.stream.EventStream;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * An immutable response. Whoever takes it from a {@link Handler} closes it, or passes on a copy made by a {@code with}
 * method. Closing ends the call behind a streamed body on a server, and frees the connection on a client.
 */
public final class Response implements AutoCloseable {
    private static final Response UNMATCHED = new Response(404, Headers.empty(), Body.empty(), false, null);

    private final int status;
    private final Headers headers;
    private final Body body;
    private final boolean matched;
    private final @Nullable Runnable closer;

    private Response(int status, Headers headers, Body body, boolean matched, @Nullable Runnable closer) {
        if (status < 100 || status > 999) {
            throw new IllegalArgumentException("status must have three digits, but is " + status);
        }
        this.status = status;
        this.headers = Objects.requireNonNull(headers, "headers");
        this.body = Objects.requireNonNull(body, "body");
        this.matched = matched;
        this.closer = closer;
    }

    /** Returns a response without headers or body. */
    public static Response of(int status) {
        return of(status, Headers.empty(), Body.empty());
    }

    /** Returns a response. */
    public static Response of(int status, Headers headers, Body body) {
        return new Response(status, headers, body, true, null);
    }

    /** Returns the answer to a request that is for no procedure, which lets the host application answer it. */
    public static Response unmatched() {
        return UNMATCHED;
    }

    /** Returns false for {@link #unmatched()} and its copies. */
    public boolean isMatched() {
        return matched;
    }

    /** Returns the status. */
    public int status() {
        return status;
    }

    /** Returns the headers. A transport adds the length and its own. */
    public Headers headers() {
        return headers;
    }

    /** Returns the first value of a header. */
    public Optional<String> header(String name) {
        return headers.first(name);
    }

    /** Returns the body. */
    public Body body() {
        return body;
    }

    /** Returns this response with another status. */
    public Response withStatus(int status) {
        return new Response(status, headers, body, matched, closer);
    }

    /** Returns this response with other headers. */
    public Response withHeaders(Headers headers) {
        return new Response(status, headers, body, matched, closer);
    }

    /** Returns this response with the only value of a header. */
    public Response withHeader(String name, String value) {
        return withHeaders(headers.with(name, value));
    }

    /** Returns this response with the name of a request header in its {@code vary} header, unless that covers it already. */
    public Response withVary(String requestHeader) {
        String names = String.join(", ", headers.all("vary"));
        for (String name : names.split(",", -1)) {
            if (name.strip().equalsIgnoreCase(requestHeader) || name.strip().equals("*")) {
                return this;
            }
        }
        return withHeader("vary", names.isBlank() ? requestHeader : names + ", " + requestHeader);
    }

    /** Returns this response with another body. */
    public Response withBody(Body body) {
        return new Response(status, headers, body, matched, closer);
    }

    /** Returns this response with an action that runs once, after earlier ones, when it or a copy is closed. */
    public Response withCloser(Runnable action) {
        Runnable earlier = closer;
        AtomicBoolean done = new AtomicBoolean();
        return new Response(status, headers, body, matched, () -> {
            if (done.compareAndSet(false, true)) {
                try {
                    if (earlier != null) {
                        earlier.run();
                    }
                } finally {
                    action.run();
                }
            }
        });
    }

    @Override
    public void close() {
        if (body instanceof Body.Events(EventStream<Frame> frames)) {
            frames.close();
        }
        if (closer != null) {
            closer.run();
        }
    }

    @Override
    public String toString() {
        return matched ? "Response " + status : "Response (unmatched)";
    }
}
