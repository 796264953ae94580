package dev.weft.ws.helidon;

import dev.weft.RpcException;
import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.peer.PeerServer;
import io.helidon.http.HeaderNames;
import io.helidon.http.HttpException;
import io.helidon.http.HttpPrologue;
import io.helidon.http.Status;
import io.helidon.webserver.CloseConnectionException;
import io.helidon.webserver.ConnectionContext;
import io.helidon.webserver.http.FilterChain;
import io.helidon.webserver.http.RoutingRequest;
import io.helidon.webserver.http.RoutingResponse;
import io.helidon.webserver.http.ServerRequest;
import io.helidon.websocket.WsListener;
import io.helidon.websocket.WsSession;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One handshake, and then its socket. */
final class Upgrade implements WsListener {
    /** Helidon shows a listener only the request's first line and headers, but runs filters around it on the same thread. */
    private static final ThreadLocal<@Nullable ServerRequest> REQUEST = new ThreadLocal<>();

    private final Mount mount;
    private final Origins origins;
    private final Duration pingInterval;
    private final OpenSockets sockets;
    private @Nullable PeerServer accepted;

    Upgrade(Mount mount, Origins origins, Duration pingInterval, OpenSockets sockets) {
        this.mount = mount;
        this.origins = origins;
        this.pingInterval = pingInterval;
        this.sockets = sockets;
    }

    static void rememberRequest(FilterChain chain, RoutingRequest request, RoutingResponse response) {
        if (!request.headers().contains(HeaderNames.UPGRADE)) {
            chain.proceed();
            return;
        }
        REQUEST.set(request);
        try {
            chain.proceed();
        } finally {
            REQUEST.remove();
        }
    }

    @Override
    public Optional<io.helidon.http.Headers> onHttpUpgrade(HttpPrologue prologue, io.helidon.http.Headers headers) {
        Request opening = toRequest(prologue, headers);
        if (!origins.allow(opening.headers())) {
            throw new HttpException("Pages of this origin may not connect", Status.FORBIDDEN_403);
        }
        try {
            accepted = PeerServer.accept(mount, opening);
            return Optional.empty();
        } catch (RpcException e) {
            throw new HttpException(e.getMessage(), Status.create(e.status()));
        } catch (RuntimeException e) {
            // Helidon logs each 500 with its causes, and sends only the message.
            throw new HttpException(
                    "Internal server error",
                    Status.INTERNAL_SERVER_ERROR_500,
                    new IllegalStateException(
                            "The context of a WebSocket on " + opening.path() + " could not be made", e));
        }
    }

    /**
     * Reads the socket here instead of returning to Helidon's loop, which reports no lost connection, bounds no fragmented
     * message, and decodes each fragment of a text by itself.
     */
    @Override
    public void onOpen(WsSession session) {
        try (HelidonChannel channel = new HelidonChannel(
                (ConnectionContext) session.socketContext(), mount.limits().messageBytes(), pingInterval)) {
            sockets.serve(Objects.requireNonNull(accepted), channel);
        }
        throw new CloseConnectionException("The WebSocket has ended");
    }

    private static Request toRequest(HttpPrologue prologue, io.helidon.http.Headers received) {
        List<String> pairs = new ArrayList<>();
        received.forEach(
                header -> header.allValues().forEach(value -> Collections.addAll(pairs, header.name(), value)));
        Headers headers;
        try {
            headers = Headers.of(pairs.toArray(String[]::new));
        } catch (IllegalArgumentException e) {
            throw new HttpException("A header holds a character that is not allowed", Status.BAD_REQUEST_400, e);
        }
        Request request = Request.of(
                "GET", prologue.uriPath().rawPath() + '?' + prologue.query().rawValue(), headers, Body.empty());
        ServerRequest own = REQUEST.get();
        return own == null
                ? request
                : request.withAttribute(own).withAttribute(own.remotePeer().address());
    }
}
