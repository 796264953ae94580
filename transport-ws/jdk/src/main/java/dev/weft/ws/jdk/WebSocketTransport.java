package dev.weft.ws.jdk;

import dev.weft.http.Headers;
import dev.weft.http.Limits;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.http.Transport;
import dev.weft.http.TransportException;
import dev.weft.peer.MessageChannel;
import dev.weft.peer.PeerTransport;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Carries any number of concurrent calls over one WebSocket, with streams in both directions. Thread-safe.
 *
 * <p>It connects at the first call. When the connection ends, its calls fail with {@link TransportException}, a stream after
 * the events that had arrived, and the next call opens a new one. No call is ever sent again. A refused handshake is a
 * {@code TransportException} with its {@link TransportException#status() status}.
 *
 * <p>When a connection is cut with no close frame, the JDK's client can drop the message that came just before the cut.
 */
public final class WebSocketTransport implements Transport {
    private final URI url;
    private final HttpClient client;
    private final boolean ownsClient;
    private final Supplier<Headers> headers;
    private final Limits limits;
    private final Duration connectTimeout;
    private final Duration pingInterval;
    private final PeerTransport peer;

    private WebSocketTransport(Builder builder) {
        this.url = builder.url;
        this.ownsClient = builder.client == null;
        this.client = builder.client == null ? HttpClient.newHttpClient() : builder.client;
        this.headers = builder.headers;
        this.limits = builder.limits;
        this.connectTimeout = builder.connectTimeout;
        this.pingInterval = builder.pingInterval;
        this.peer = PeerTransport.connecting(limits, this::connect);
    }

    /**
     * Returns a transport with the default settings to an endpoint, such as {@code ws://localhost:3000/ws}.
     *
     * @throws IllegalArgumentException if the URL is not an absolute {@code ws} or {@code wss} one, or has a user or fragment
     */
    public static WebSocketTransport of(String url) {
        return builder(url).build();
    }

    /** Returns a builder for a URL, which is checked as by {@link #of}. */
    public static Builder builder(String url) {
        URI uri = URI.create(url);
        boolean webSocket = "ws".equalsIgnoreCase(uri.getScheme()) || "wss".equalsIgnoreCase(uri.getScheme());
        if (!webSocket || uri.getHost() == null || uri.getRawUserInfo() != null || uri.getRawFragment() != null) {
            throw new IllegalArgumentException(
                    "A WebSocket URL looks like ws://localhost:3000/ws or wss://example.com/ws, with no user or fragment");
        }
        return new Builder(
                uri, null, Headers::empty, Limits.defaults(), Duration.ofSeconds(10), Duration.ofSeconds(15));
    }

    /** Returns the scheme, host and port. The path of a call does not follow that of the socket. */
    @Override
    public URI address() {
        return URI.create(url.getScheme() + "://" + url.getRawAuthority());
    }

    @Override
    public Response handle(Request request) {
        return peer.handle(request);
    }

    @Override
    public void close() {
        peer.close();
        if (ownsClient) {
            client.shutdownNow();
        }
    }

    private MessageChannel connect() throws InterruptedException {
        WebSocket.Builder handshake = client.newWebSocketBuilder().connectTimeout(connectTimeout);
        headers.get().forEach(handshake::header);
        SocketListener listener = new SocketListener(limits.messageBytes(), pingInterval);
        CompletableFuture<WebSocket> opening = handshake.buildAsync(url, listener);
        try {
            return new JdkChannel(opening.get(), listener);
        } catch (InterruptedException e) {
            listener.abort("The transport was closed");
            throw e;
        } catch (ExecutionException e) {
            // The query is left out, since it may hold a token.
            String where = address() + url.getRawPath();
            if (e.getCause() instanceof WebSocketHandshakeException refusal) {
                int status = refusal.getResponse().statusCode();
                throw new TransportException(where + " refused the WebSocket with status " + status, status, refusal);
            }
            throw new TransportException("Cannot connect to " + where + ": " + e.getCause(), e.getCause());
        }
    }

    /** The settings of a transport. Immutable: each step returns a new builder. */
    public static final class Builder {
        private final URI url;
        private final @Nullable HttpClient client;
        private final Supplier<Headers> headers;
        private final Limits limits;
        private final Duration connectTimeout;
        private final Duration pingInterval;

        private Builder(
                URI url,
                @Nullable HttpClient client,
                Supplier<Headers> headers,
                Limits limits,
                Duration connectTimeout,
                Duration pingInterval) {
            this.url = url;
            this.client = client;
            this.headers = Objects.requireNonNull(headers, "headers");
            this.limits = Objects.requireNonNull(limits, "limits");
            this.connectTimeout = positive("connectTimeout", connectTimeout);
            this.pingInterval = positive("pingInterval", pingInterval);
        }

        /** Sets the headers of the handshake. They are asked for at each connection, so a token can be fresh. The default is none. */
        public Builder headers(Supplier<Headers> headers) {
            return new Builder(url, client, headers, limits, connectTimeout, pingInterval);
        }

        /** Sets the client, for its proxy, TLS or cookie settings. Closing the transport leaves it open. By default the transport has its own. */
        public Builder client(HttpClient client) {
            Objects.requireNonNull(client, "client");
            return new Builder(url, client, headers, limits, connectTimeout, pingInterval);
        }

        /** Sets the limits on messages, waiting events and stalls. The default is {@link Limits#defaults()}. */
        public Builder limits(Limits limits) {
            return new Builder(url, client, headers, limits, connectTimeout, pingInterval);
        }

        /**
         * Sets how long connecting and the handshake may take. The default is 10 seconds.
         *
         * @throws IllegalArgumentException if it is not positive
         */
        public Builder connectTimeout(Duration timeout) {
            return new Builder(url, client, headers, limits, timeout, pingInterval);
        }

        /**
         * Sets how often the server is pinged. One that is silent for two intervals is given up. The default is 15 seconds.
         *
         * @throws IllegalArgumentException if it is not positive
         */
        public Builder pingInterval(Duration interval) {
            return new Builder(url, client, headers, limits, connectTimeout, interval);
        }

        /** Returns the transport, which has not connected yet. */
        public WebSocketTransport build() {
            return new WebSocketTransport(this);
        }

        private static Duration positive(String name, Duration time) {
            if (!time.isPositive()) {
                throw new IllegalArgumentException(name + " must be positive, but is " + time);
            }
            return time;
        }
    }
}
