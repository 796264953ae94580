package dev.weft.ws.helidon;

import dev.weft.http.Mount;
import dev.weft.http.helidon.WeftServer;
import io.helidon.webserver.WebServerConfig;
import io.helidon.webserver.http.HttpRouting;
import io.helidon.webserver.websocket.WsConfig;
import io.helidon.webserver.websocket.WsRouting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * Serves an RPC mount over WebSocket, to oRPC's {@code RPCLink} for WebSocket and to Weft's {@code WebSocketLink}.
 *
 * <pre>{@code
 * WeftServer server = WeftServer.builder().port(3000).mount(rpc).add(WebSocketEndpoint.of("/ws", rpc)).start();
 * }</pre>
 *
 * <p>The mount makes one context for each socket, from the upgrade request. What that throws refuses the upgrade, with the
 * status of an {@code RpcException} and otherwise with 500. The request has Helidon's {@code ServerRequest} and the peer's
 * {@link java.net.InetSocketAddress} among its attributes, and so has each call.
 */
public final class WebSocketEndpoint implements WeftServer.Extension {
    private final String path;
    private final Mount mount;
    private final Origins origins;
    private final Duration pingInterval;
    private final OpenSockets sockets = new OpenSockets();

    private WebSocketEndpoint(String path, Mount mount, Origins origins, Duration pingInterval) {
        this.path = path;
        this.mount = Objects.requireNonNull(mount, "mount");
        this.origins = origins;
        this.pingInterval = pingInterval;
    }

    /**
     * Returns an endpoint with the default settings. The mount may serve HTTP as well; its prefix plays no part here.
     *
     * @throws IllegalArgumentException if the path does not start with a slash
     */
    public static WebSocketEndpoint of(String path, Mount mount) {
        if (!path.startsWith("/")) {
            throw new IllegalArgumentException(
                    "The path of an endpoint must start with a slash, but is \"" + path + "\"");
        }
        return new WebSocketEndpoint(path, mount, new Origins(Set.of()), Duration.ofSeconds(15));
    }

    /**
     * Returns a copy with the only origins whose pages may connect, such as {@code https://app.example}; others get 403. By default
     * that is the origin whose host and port are the request's {@code Host}. A client that sends no origin is not a
     * browser, and always may. Helidon applies the list to the server's other WebSocket routes too.
     *
     * @throws IllegalArgumentException if one is not written as browsers send it; there is no wildcard
     */
    public WebSocketEndpoint origins(String... origins) {
        return new WebSocketEndpoint(path, mount, new Origins(Set.copyOf(List.of(origins))), pingInterval);
    }

    /**
     * Returns a copy that pings each client this often. One that is silent for two intervals is cut. The default is 15 seconds.
     *
     * @throws IllegalArgumentException if it is not positive
     */
    public WebSocketEndpoint pingInterval(Duration interval) {
        if (!interval.isPositive()) {
            throw new IllegalArgumentException("pingInterval must be positive, but is " + interval);
        }
        return new WebSocketEndpoint(path, mount, origins, interval);
    }

    /**
     * Adds the endpoint to a Helidon server. In an application of your own, call it after setting the HTTP routing and any
     * WebSocket routing, both of which it adds to.
     *
     * @throws IllegalStateException if the server has a list of origins, which would hide this endpoint's own
     */
    @Override
    public void addTo(WebServerConfig.Builder server) {
        alignOrigins(server);
        socketRouting(server).endpoint(path, () -> new Upgrade(mount, origins, pingInterval, sockets));
        if (server.routing().isEmpty()) {
            server.routing(HttpRouting.builder());
        }
        server.routing().orElseThrow().addFilter(Upgrade::rememberRequest);
    }

    /**
     * Ends the mount as {@link Mount#shutdown} does, then closes each socket with code 1001 after its last answer. In an
     * application of your own, call it before stopping the server, which would cut them.
     */
    @Override
    public void shutdown(Duration grace) {
        long start = System.nanoTime();
        mount.shutdown(grace);
        sockets.shutdown(grace.minusNanos(System.nanoTime() - start));
    }

    /** Helidon keeps only one routing of each kind. */
    private static WsRouting.Builder socketRouting(WebServerConfig.Builder server) {
        for (Object routing : server.routings()) {
            if (routing instanceof WsRouting.Builder existing) {
                return existing;
            }
        }
        WsRouting.Builder added = WsRouting.builder();
        server.addRouting(added);
        return added;
    }

    /** Helidon checks origins first, by one list for all endpoints, and by the host only when that list is empty. */
    private void alignOrigins(WebServerConfig.Builder server) {
        var protocols = new ArrayList<>(server.protocols());
        WsConfig given = protocols.stream()
                .filter(WsConfig.class::isInstance)
                .map(WsConfig.class::cast)
                .findFirst()
                .orElse(WsConfig.create());
        if (!origins.listed().isEmpty()) {
            protocols.remove(given);
            protocols.add(WsConfig.builder(given).addOrigins(origins.listed()).build());
            server.protocols(protocols);
        } else if (!given.origins().isEmpty()) {
            throw new IllegalStateException("The server accepts WebSockets only from " + new TreeSet<>(given.origins())
                    + ", so the endpoint " + path + " needs a list of origins too. Set it with origins(...).");
        }
    }
}
