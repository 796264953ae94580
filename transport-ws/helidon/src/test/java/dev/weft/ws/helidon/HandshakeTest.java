package dev.weft.ws.helidon;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.http.Limits;
import dev.weft.http.Request;
import dev.weft.http.helidon.WeftServer;
import io.helidon.webserver.WebServer;
import io.helidon.webserver.WebServerConfig;
import io.helidon.webserver.websocket.WsRouting;
import io.helidon.websocket.WsListener;
import io.helidon.websocket.WsSession;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.logging.Handler;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HandshakeTest {
    private final TestMount mount = new TestMount(Limits.defaults());

    private static int status(WeftServer server, String target, String... headers) throws IOException {
        try (RawSocket socket = new RawSocket(server.port(), target, headers)) {
            return socket.status;
        }
    }

    private WebSocketEndpoint endpoint(String path, String... origins) {
        return WebSocketEndpoint.of(path, mount).origins(origins);
    }

    @Test
    void byDefaultOnlyTheSameOriginOrNoneMayConnect() throws IOException {
        try (WeftServer server =
                WeftServer.builder().add(WebSocketEndpoint.of("/ws", mount)).start()) {
            for (String foreign : List.of("https://other.example", "http://localhost:1", "null")) {
                assertEquals(403, status(server, "/ws", "Origin: " + foreign));
            }
            assertEquals(0, mount.openings.size());
            assertEquals(101, status(server, "/ws", "Origin: http://localhost:" + server.port()));
            assertEquals(101, status(server, "/ws"));
        }
    }

    @Test
    void eachEndpointKeepsToItsOwnOrigins() throws IOException {
        try (WeftServer server = WeftServer.builder()
                .add(endpoint("/a", "https://a.example"))
                .add(endpoint("/b", "https://b.example"))
                .start()) {
            assertEquals(101, status(server, "/a", "Origin: https://a.example"));
            assertEquals(101, status(server, "/b", "Origin: https://b.example"));
            assertEquals(403, status(server, "/a", "Origin: https://b.example"));
        }
    }

    @Test
    void anEndpointWithoutAListIsNotOpenedByThatOfAnother() throws IOException {
        try (WeftServer server = WeftServer.builder()
                .add(endpoint("/b"))
                .add(endpoint("/a", "https://a.example"))
                .start()) {
            assertEquals(403, status(server, "/b", "Origin: https://a.example"));
        }
    }

    @Test
    void anEndpointWithoutAListCannotJoinAServerThatHasOne() {
        WeftServer.Builder server =
                WeftServer.builder().add(endpoint("/a", "https://a.example")).add(endpoint("/b"));
        assertEquals(
                "The server accepts WebSockets only from [https://a.example], so the endpoint /b needs a list of origins too. Set it with origins(...).",
                assertThrows(IllegalStateException.class, server::start).getMessage());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "*",
                "app.example",
                "https://app.example/",
                "https://App.example",
                "https://*.example",
                "https://app.example:443"
            })
    void anOriginThatNoBrowserSendsIsRefusedAtOnce(String origin) {
        assertTrue(assertThrows(IllegalArgumentException.class, () -> endpoint("/ws", origin))
                .getMessage()
                .startsWith("An origin looks like https://app.example"));
    }

    @Test
    void whatTheContextThrowsRefusesTheUpgrade() throws IOException {
        try (WeftServer server =
                WeftServer.builder().add(WebSocketEndpoint.of("/ws", mount)).start()) {
            assertEquals(401, status(server, "/ws?refuse=UNAUTHORIZED"));
            assertEquals(429, status(server, "/ws?refuse=TOO_MANY_REQUESTS"));
        }
    }

    @Test
    void aContextThatCrashesIsLoggedOnce() throws Exception {
        BlockingQueue<String> logged = new LinkedBlockingQueue<>();
        Handler console = Logger.getLogger("").getHandlers()[0];
        try (WeftServer server =
                WeftServer.builder().add(WebSocketEndpoint.of("/ws", mount)).start()) {
            console.setFilter(entry -> {
                logged.add(new SimpleFormatter().format(entry));
                return false;
            });
            assertEquals(500, status(server, "/ws?crash"));
            // The answer is sent before the entry is made.
            String entry = logged.take();
            assertTrue(
                    entry.contains("The context of a WebSocket on /ws could not be made") && entry.contains("secret"),
                    entry);
        } finally {
            console.setFilter(null);
        }
        assertEquals(List.of(), List.copyOf(logged));
    }

    @Test
    void anExistingApplicationKeepsItsRoutesFiltersAndSockets() throws Exception {
        WebSocketEndpoint endpoint = WebSocketEndpoint.of("/ws", mount);
        WebServerConfig.Builder config = WebServer.builder()
                .host("127.0.0.1")
                .routing(routes -> routes.addFilter((chain, request, response) -> {
                    if (request.query().contains("blocked")) {
                        response.status(418).send();
                    } else {
                        chain.proceed();
                    }
                }))
                .addRouting(WsRouting.builder().endpoint("/own", new WsListener() {
                    @Override
                    public void onOpen(WsSession session) {
                        session.send("own", true);
                    }
                }));
        endpoint.addTo(config);
        WebServer server = config.build().start();
        try (RawSocket own = new RawSocket(server.port(), "/own");
                RawSocket blocked = new RawSocket(server.port(), "/ws?blocked=1");
                RawSocket socket =
                        new RawSocket(server.port(), "/ws?token=a%20b", "Cookie: theme=dark", "X-Tenant: 7")) {
            assertEquals("own", own.receive().text());
            assertEquals(418, blocked.status);
            socket.call(1, "/peer");
            assertEquals("{'i':1,'p':{'b':true}}", socket.receive().text());
            Request opening = mount.openings.take();
            assertEquals(
                    List.of("/ws?token=a%20b", Optional.of("dark"), Optional.of("7")),
                    List.of(opening.target(), opening.cookie("theme"), opening.header("x-tenant")));
        } finally {
            endpoint.shutdown(Duration.ZERO);
            server.stop();
        }
    }
}
