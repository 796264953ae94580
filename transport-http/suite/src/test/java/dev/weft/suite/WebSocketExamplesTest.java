package dev.weft.suite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.ErrorCodes;
import dev.weft.Link;
import dev.weft.RpcException;
import dev.weft.client.Clients;
import dev.weft.client.Links;
import dev.weft.http.Headers;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Transport;
import dev.weft.http.TransportException;
import dev.weft.http.helidon.WeftServer;
import dev.weft.http.helidon.WeftService;
import dev.weft.peer.MessageChannel;
import dev.weft.peer.PeerServer;
import dev.weft.peer.PeerTransport;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.stream.EventStream;
import dev.weft.ws.helidon.WebSocketEndpoint;
import dev.weft.ws.jdk.WebSocketLink;
import dev.weft.ws.jdk.WebSocketTransport;
import io.helidon.webserver.WebServer;
import io.helidon.webserver.WebServerConfig;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The examples of docs/websocket.md. */
class WebSocketExamplesTest {
    @RegisterExtension
    final Logs logs = new Logs();

    record User(String name) {}

    public interface Chat {
        EventStream<String> talk(EventStream<String> lines);
    }

    private final Router<User> router = Procedures.withContext(User.class)
            .implementPerCall(
                    Chat.class,
                    call -> lines -> lines.map(line -> call.context().name() + ": " + line));

    private static User userOf(String token) {
        return new User(token.replace("Bearer ", ""));
    }

    private static List<String> sayHello(Link link) {
        return Clients.create(Chat.class, link)
                .talk(EventStream.of(List.of("hello")))
                .toList();
    }

    @Test
    void oneMountServesHttpAndWebSocket() {
        int port = 0;
        // docs:start websocket-serve
        Mount rpc = Mounts.rpc("/rpc", router, request -> new User("guest")).build();
        WeftServer server = WeftServer.builder()
                .port(port)
                .mount(rpc)
                .add(WebSocketEndpoint.of("/ws", rpc))
                .start();
        // docs:end websocket-serve
        List<String> heard = new ArrayList<>();
        // docs:start websocket-call
        try (Link link = WebSocketLink.rpc("ws://127.0.0.1:" + server.port() + "/ws")) {
            Chat chat = Clients.create(Chat.class, link);
            for (String answer : chat.talk(EventStream.of(List.of("hello", "bye")))) {
                heard.add(answer);
            }
        }
        // docs:end websocket-call
        server.close();
        assertEquals(List.of("guest: hello", "guest: bye"), heard);
    }

    @Test
    void theContextIsMadeOnceFromTheHandshake() {
        // docs:start websocket-context
        Mount rpc = Mounts.rpc(
                        "/rpc",
                        router,
                        request -> request.cookie("session")
                                .or(() -> request.header("authorization"))
                                .map(token -> userOf(token))
                                .orElseThrow(() -> new RpcException(ErrorCodes.UNAUTHORIZED)))
                .build();
        WebSocketEndpoint endpoint = WebSocketEndpoint.of("/ws", rpc).origins("https://app.example");
        // docs:end websocket-context
        try (WeftServer server = WeftServer.builder().add(endpoint).start()) {
            String url = "ws://127.0.0.1:" + server.port() + "/ws";
            Supplier<String> tokens = () -> "ada";
            // docs:start websocket-transport
            Transport socket = WebSocketTransport.builder(url)
                    .headers(() -> Headers.of("authorization", "Bearer " + tokens.get()))
                    .build();
            Link link = Links.rpc(socket).build();
            // docs:end websocket-transport
            try (link;
                    Link anonymous = WebSocketLink.rpc(url)) {
                assertEquals(List.of("ada: hello"), sayHello(link));
                assertEquals(
                        401,
                        assertThrows(TransportException.class, () -> sayHello(anonymous))
                                .status()
                                .orElseThrow());
            }
        }
    }

    @Test
    void anEndpointJoinsAHelidonApplication() {
        Mount rpc = Mounts.rpc("/rpc", router, request -> new User("guest")).build();
        WebServerConfig.Builder config = WebServer.builder().host("127.0.0.1");
        // docs:start websocket-helidon
        WebSocketEndpoint endpoint = WebSocketEndpoint.of("/ws", rpc);
        endpoint.addTo(WeftService.configure(config));
        WebServer server = config.build().start();
        // docs:end websocket-helidon
        try (Link link = WebSocketLink.rpc("ws://127.0.0.1:" + server.port() + "/ws")) {
            assertEquals(List.of("guest: hello"), sayHello(link));
        }
        endpoint.shutdown(Duration.ZERO);
        server.stop();
    }

    @Test
    void callsRunOverAnyChannel() {
        Mount rpc = Mounts.rpc("/rpc", router, request -> new User("guest")).build();
        // docs:start websocket-channel
        MessageChannel.Pair pair = MessageChannel.pair();
        PeerServer server = PeerServer.accept(rpc, Request.of("GET", "/"));
        Thread.startVirtualThread(() -> server.serve(pair.server()));
        Link link = Links.rpc(PeerTransport.over(pair.client())).build();
        // docs:end websocket-channel
        try (link) {
            assertEquals(List.of("guest: hello"), sayHello(link));
        }
    }
}
