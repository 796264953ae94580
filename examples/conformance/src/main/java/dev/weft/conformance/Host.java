package dev.weft.conformance;

import dev.weft.http.Mount;
import dev.weft.http.helidon.WeftServer;
import dev.weft.http.jdk.JdkServer;
import dev.weft.ws.helidon.WebSocketEndpoint;
import java.net.URI;

/** A server that the fixture runs in. */
@FunctionalInterface
interface Host {
    /** Starts the server on the loopback address, and returns its URI. The first mount is the RPC one. */
    URI start(int port, Mount... mounts);

    static URI helidon(int port, Mount... mounts) {
        return WeftServer.builder()
                .port(port)
                .mount(mounts)
                .add(WebSocketEndpoint.of("/ws", mounts[0]))
                .start()
                .uri();
    }

    static URI jdk(int port, Mount... mounts) {
        return JdkServer.start(port, mounts).uri();
    }
}
