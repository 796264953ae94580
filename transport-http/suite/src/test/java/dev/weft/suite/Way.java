package dev.weft.suite;

import dev.weft.Link;
import dev.weft.client.Links;
import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.http.Limits;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.helidon.WeftServer;
import dev.weft.http.jdk.HttpTransport;
import dev.weft.peer.MessageChannel;
import dev.weft.peer.PeerServer;
import dev.weft.peer.PeerTransport;
import dev.weft.server.LocalLink;
import dev.weft.server.Mounts;
import dev.weft.server.Router;
import dev.weft.ws.helidon.WebSocketEndpoint;
import dev.weft.ws.jdk.WebSocketTransport;
import java.net.http.HttpClient;
import java.time.Duration;

/** Each way from a client to a router. */
enum Way {
    IN_PROCESS,
    MEMORY_PAIR,
    HELIDON,
    JDK,
    TOMCAT,
    WEBSOCKET;

    /** A router that is being served. A way without a network has the port 0. */
    record Served(Way way, Router<Object> router, Mount mount, int port, Runnable stop) implements AutoCloseable {
        /** Returns a new link. */
        Link link(HttpClient client) {
            return link(client, port);
        }

        /** Returns a new link through another port. */
        Link link(HttpClient client, int through) {
            return switch (way) {
                case IN_PROCESS -> LocalLink.of(router);
                case MEMORY_PAIR ->
                    Links.rpc(PeerTransport.over(serveInMemory())).build();
                case HELIDON, JDK, TOMCAT ->
                    Links.rpc(HttpTransport.of("http://127.0.0.1:" + through + "/rpc", client))
                            .build();
                case WEBSOCKET ->
                    Links.rpc(WebSocketTransport.builder("ws://127.0.0.1:" + through + "/ws")
                                    .client(client)
                                    .build())
                            .build();
            };
        }

        private MessageChannel serveInMemory() {
            MessageChannel.Pair pair = MessageChannel.pair();
            PeerServer server = PeerServer.accept(mount, Request.of("GET", "/", Headers.empty(), Body.empty()));
            Thread.startVirtualThread(() -> server.serve(pair.server()));
            return pair.client();
        }

        @Override
        public void close() {
            stop.run();
        }
    }

    Served serve(Router<Object> router, Limits limits) {
        Mount mount = Mounts.rpc("/rpc", router)
                .limits(limits)
                .keepAlive(Duration.ofMillis(100))
                .build();
        Host.Running running = switch (this) {
            case IN_PROCESS, MEMORY_PAIR -> new Host.Running(0, () -> mount.shutdown(Duration.ZERO));
            case HELIDON, JDK, TOMCAT -> Host.valueOf(name()).start(mount);
            case WEBSOCKET -> {
                WeftServer server = WeftServer.builder()
                        .add(WebSocketEndpoint.of("/ws", mount))
                        .grace(Duration.ZERO)
                        .start();
                yield new Host.Running(server.port(), server::close);
            }
        };
        return new Served(this, router, mount, running.port(), running::close);
    }

    boolean isHttp() {
        return this == HELIDON || this == JDK || this == TOMCAT;
    }

    /** Returns whether the server hears that the caller of a unary call has left. */
    boolean cancelsUnaryCalls() {
        return this != JDK && this != TOMCAT;
    }
}
