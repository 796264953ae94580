package dev.weft.http.helidon;

import dev.weft.http.Attributes;
import dev.weft.http.Headers;
import dev.weft.http.helidon.internal.ConnectionFinder;
import dev.weft.transport.Exchange;
import io.helidon.common.buffers.DataReader;
import io.helidon.common.socket.SocketWriterException;
import io.helidon.http.Header;
import io.helidon.http.HeaderNames;
import io.helidon.http.HeaderValues;
import io.helidon.http.HttpPrologue;
import io.helidon.http.ServerRequestHeaders;
import io.helidon.http.ServerResponseHeaders;
import io.helidon.http.Status;
import io.helidon.http.media.ReadableEntity;
import io.helidon.webserver.CloseConnectionException;
import io.helidon.webserver.http.RoutingResponse;
import io.helidon.webserver.http.ServerRequest;
import io.helidon.webserver.http.ServerResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.SocketAddress;
import java.time.Duration;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A request and response of Helidon. */
final class HelidonExchange implements Exchange {
    /** How long a watched connection waits for its next request. */
    private static final Duration IDLE = Duration.ofSeconds(10);

    private static final Header JSON = HeaderValues.createCached(HeaderNames.CONTENT_TYPE, "application/json");

    private final ServerRequest request;
    private final ServerResponse response;
    private volatile @Nullable Thread watcher;

    HelidonExchange(ServerRequest request, ServerResponse response) {
        this.request = request;
        this.response = response;
    }

    @Override
    public String method() {
        return request.prologue().method().text();
    }

    @Override
    public String target() {
        HttpPrologue prologue = request.prologue();
        String query = prologue.query().rawValue();
        String path = prologue.uriPath().rawPath();
        return query.isEmpty() ? path : path + '?' + query;
    }

    @Override
    public void forEachHeader(BiConsumer<String, String> action) {
        boolean decoded = isDecoded();
        for (Header header : request.headers()) {
            String name = header.headerName().lowerCase();
            if (decoded && (name.equals("content-encoding") || name.equals("content-length"))) {
                continue;
            }
            if (header.valueCount() == 1) {
                action.accept(name, header.get());
            } else {
                header.allValues().forEach(value -> action.accept(name, value));
            }
        }
    }

    @Override
    public Attributes attributes() {
        Attributes attributes = Attributes.empty().with(request);
        SocketAddress peer = request.remotePeer().address();
        return peer == null ? attributes : attributes.with(peer);
    }

    @Override
    public long bodyLength() {
        ServerRequestHeaders headers = request.headers();
        if (!request.content().hasEntity()) {
            return 0;
        }
        return isDecoded() ? -1 : headers.contentLength().orElse(-1);
    }

    @Override
    public InputStream openBody() throws IOException {
        if (response.isSent() && !request.continueSent()) {
            throw new IOException("The client was not asked to send its body");
        }
        ReadableEntity content = request.content();
        boolean chunked = isHttp1() && request.headers().contains(HeaderNames.TRANSFER_ENCODING);
        if (chunked && !isDecoded() && !content.consumed()) {
            return new ChunkedInput(ConnectionFinder.find(response).dataReader(), content.inputStream());
        }
        return content.inputStream();
    }

    @Override
    public void respond(int status, Headers headers, byte[] body) throws IOException {
        prepare(status, headers);
        onConnection(() -> response.send(body));
    }

    @Override
    public OutputStream respond(int status, Headers headers, long length) {
        prepare(status, headers);
        if (length >= 0) {
            response.contentLength(length);
        }
        return new Output(response.outputStream());
    }

    /** Helidon reports no disconnect, so a thread waits for the next byte of the connection, or for its end. */
    @Override
    public void watch(Runnable onLeave) {
        if (!isHttp1()) {
            return;
        }
        DataReader reader = ConnectionFinder.find(response).dataReader();
        watcher = Thread.ofVirtual().name("weft-watch").start(() -> {
            try {
                reader.ensureAvailable();
            } catch (RuntimeException e) {
                onLeave.run();
            }
        });
    }

    /** Returns when Helidon may read the connection again, which two threads must never do at once. */
    void awaitWatcher() {
        Thread thread = watcher;
        try {
            if (thread != null && !thread.join(IDLE)) {
                throw new CloseConnectionException("The connection is idle");
            }
        } catch (InterruptedException e) {
            throw new CloseConnectionException("The server is stopping", e);
        }
    }

    void passOn() {
        if (watcher != null) {
            response.header(HeaderValues.CONNECTION_CLOSE).whenSent(this::awaitWatcher);
        }
        response.next();
    }

    private void prepare(int status, Headers headers) {
        response.status(status == 200 ? Status.OK_200 : Status.create(status));
        ServerResponseHeaders out = response.headers();
        headers.forEach((name, value) -> {
            if (name.equals("content-type")) {
                out.set(value.equals("application/json") ? JSON : HeaderValues.create(HeaderNames.CONTENT_TYPE, value));
            } else if (!name.equals("connection") || isHttp1()) {
                // Helidon drops the connection over leading white space, which HTTP does not count as part of a value.
                out.add(HeaderNames.create(name), value.stripLeading());
            }
        });
        if (watcher != null) {
            // The client then closes at once, which frees the watcher, and the filters around this request finish.
            out.set(HeaderValues.CONNECTION_CLOSE);
        }
    }

    private boolean isHttp1() {
        return request.prologue().protocolVersion().equals("1.1");
    }

    private boolean isDecoded() {
        return request.headers().contains(HeaderNames.CONTENT_ENCODING)
                && request.listenerContext().contentEncodingContext().contentDecodingEnabled();
    }

    private static void onConnection(Write write) throws IOException {
        try {
            write.run();
        } catch (CloseConnectionException | SocketWriterException | UncheckedIOException e) {
            throw new IOException("Cannot write to the connection", e);
        }
    }

    private interface Write {
        void run() throws IOException;
    }

    private final class Output extends OutputStream {
        private final OutputStream out;

        Output(OutputStream out) {
            this.out = out;
        }

        @Override
        public void write(int b) throws IOException {
            onConnection(() -> out.write(b));
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            onConnection(() -> out.write(bytes, offset, length));
        }

        @Override
        public void flush() throws IOException {
            onConnection(out::flush);
        }

        @Override
        public void close() throws IOException {
            onConnection(() -> {
                out.close();
                ((RoutingResponse) response).commit();
            });
        }
    }
}
