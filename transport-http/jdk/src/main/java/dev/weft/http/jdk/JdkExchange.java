package dev.weft.http.jdk;

import com.sun.net.httpserver.HttpExchange;
import dev.weft.http.Attributes;
import dev.weft.http.Headers;
import dev.weft.transport.Exchange;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** An exchange of the JDK's server. */
final class JdkExchange implements Exchange {
    private static final String EVENTS = "text/event-stream";

    private final HttpExchange exchange;
    private final @Nullable EventInput events;
    private volatile boolean finished;

    JdkExchange(HttpExchange exchange) {
        this.exchange = exchange;
        String type = exchange.getRequestHeaders().getFirst("content-type");
        this.events = type != null && type.regionMatches(true, 0, EVENTS, 0, EVENTS.length())
                ? new EventInput(exchange.getRequestBody())
                : null;
    }

    /** Returns whether the server has taken the connection back, as it does at the end of an empty or chunked response. */
    boolean isFinished() {
        return finished;
    }

    @Override
    public String method() {
        return exchange.getRequestMethod();
    }

    @Override
    public String target() {
        URI uri = exchange.getRequestURI();
        if (!uri.isAbsolute()) {
            // The parts would read a path that starts with two slashes as a host.
            return uri.toString();
        }
        return uri.getRawPath() + (uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery());
    }

    @Override
    public void forEachHeader(BiConsumer<String, String> action) {
        exchange.getRequestHeaders().forEach((name, values) -> values.forEach(value -> action.accept(name, value)));
    }

    @Override
    public Attributes attributes() {
        return Attributes.empty().with(exchange).with(exchange.getRemoteAddress());
    }

    @Override
    public long bodyLength() {
        if (exchange.getRequestHeaders().containsKey("transfer-encoding")) {
            return -1;
        }
        String length = exchange.getRequestHeaders().getFirst("content-length");
        return length == null ? 0 : Long.parseLong(length);
    }

    @Override
    public InputStream openBody() {
        return events == null ? exchange.getRequestBody() : events;
    }

    @Override
    public void respond(int status, Headers headers, byte[] body) throws IOException {
        if (body.length == 0) {
            prepare(headers);
            finish(() -> exchange.sendResponseHeaders(status, -1));
        } else {
            OutputStream out = respond(status, headers, body.length);
            out.write(body);
            out.close();
        }
    }

    @Override
    public OutputStream respond(int status, Headers headers, long length) throws IOException {
        prepare(headers);
        exchange.sendResponseHeaders(status, Math.max(length, 0));
        return new FilterOutputStream(exchange.getResponseBody()) {
            @Override
            public void write(byte[] bytes, int offset, int count) throws IOException {
                out.write(bytes, offset, count);
            }

            @Override
            public void close() throws IOException {
                // Closing also closes the request's body, whose rest may still have to be discarded.
                out.flush();
                if (length < 0) {
                    finish(out::close);
                }
            }
        };
    }

    private void prepare(Headers headers) {
        headers.forEach(exchange.getResponseHeaders()::add);
        if (events != null) {
            exchange.getResponseHeaders().set("connection", "close");
        }
    }

    private void finish(EventInput.Ending ending) throws IOException {
        if (events == null) {
            ending.run();
        } else {
            events.betweenReads(ending);
        }
        finished = true;
    }

    @Override
    public Thread.Builder threads() {
        return newThreads();
    }

    /** The server blocks inside {@code synchronized}, which pins a virtual thread's carrier before Java 24. */
    static Thread.Builder newThreads() {
        return (Runtime.version().feature() >= 24
                        ? Thread.ofVirtual()
                        : Thread.ofPlatform().daemon())
                .name("weft-http");
    }
}
