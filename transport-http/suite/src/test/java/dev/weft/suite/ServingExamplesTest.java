package dev.weft.suite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.HttpServer;
import dev.weft.Link;
import dev.weft.client.Clients;
import dev.weft.http.Mount;
import dev.weft.http.helidon.WeftServer;
import dev.weft.http.helidon.WeftService;
import dev.weft.http.jdk.HttpLink;
import dev.weft.http.jdk.JdkServer;
import dev.weft.http.jdk.WeftHandler;
import dev.weft.http.servlet.WeftFilter;
import dev.weft.server.Mounts;
import dev.weft.server.Procedure;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import io.helidon.webserver.WebServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

/** The examples of docs/serving.md. */
class ServingExamplesTest {
    private final Procedure<Object, String, String> greet = Procedures.create()
            .input(String.class)
            .output(String.class)
            .handler(call -> {
                // docs:start serving-peer
                InetSocketAddress peer =
                        call.attributes().find(InetSocketAddress.class).orElseThrow();
                // docs:end serving-peer
                return call.input() + " " + peer.getHostString();
            });
    private final Router<Object> router = Router.of("greet", greet);
    private final Mount rpc = Mounts.rpc("/rpc", router).build();

    @Test
    void aServerStartsInOneExpression() {
        int port = 0;
        // docs:start serving-start
        WeftServer server = WeftServer.start(port, Mounts.rpc("/rpc", router).build());
        // docs:end serving-start
        try (server) {
            assertServes(server.port(), "/rpc");
        }
    }

    @Test
    void theBuilderAddsRoutesAndSettings() throws IOException {
        String host = "127.0.0.1";
        int port = 0;
        // docs:start serving-builder
        WeftServer server = WeftServer.builder()
                .host(host)
                .port(port)
                .mount(rpc)
                .grace(Duration.ofSeconds(20))
                .routes(routes -> routes.get("/health", (request, response) -> response.send("up")))
                .configure(helidon -> helidon.maxTcpConnections(10_000))
                .start();
        // docs:end serving-builder
        try (server;
                Wire wire = new Wire(server.port())) {
            assertServes(server.port(), "/rpc");
            assertEquals("up", wire.start("GET /health").reply().text());
            assertEquals(404, wire.post("/rpc/none", "{}").head().status());
        }
    }

    @Test
    void aServiceJoinsAHelidonApplication() {
        // docs:start serving-helidon
        WeftService weft = WeftService.of(rpc);
        WebServer server = WeftService.configure(WebServer.builder().host("127.0.0.1"))
                .routing(routes -> routes.register(weft).get("/health", (request, response) -> response.send("up")))
                .build()
                .start();
        // docs:end serving-helidon
        assertServes(server.port(), "/rpc");
        // docs:start serving-stop
        weft.shutdown(Duration.ofSeconds(10));
        server.stop();
        // docs:end serving-stop
    }

    @Test
    void theJdkServerStartsInOneExpression() throws IOException {
        int port = 0;
        // docs:start serving-jdk
        JdkServer server = JdkServer.start(port, rpc);
        // docs:end serving-jdk
        try (server;
                Wire wire = new Wire(server.port())) {
            assertServes(server.uri().getPort(), "/rpc");
            assertEquals(404, wire.post("/rpc/none", "{}").head().status());
            assertTrue(assertThrows(IllegalStateException.class, () -> JdkServer.start(server.port()))
                    .getMessage()
                    .startsWith("Cannot listen on"));
        }
    }

    @Test
    void aHandlerJoinsAJdkServer() throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        // docs:start serving-jdk-handler
        server.setExecutor(Executors.newCachedThreadPool());
        server.createContext("/rpc", WeftHandler.of(rpc));
        // docs:end serving-jdk-handler
        server.start();
        assertServes(server.getAddress().getPort(), "/rpc");
        server.stop(0);
    }

    @Test
    void aFilterServesUnderTheContextPath() {
        try (Host.Running tomcat = Host.tomcat("/shop", context -> {
            // docs:start serving-servlet
            context.addFilter("weft", WeftFilter.of(rpc)).addMappingForUrlPatterns(null, true, "/*");
            // docs:end serving-servlet
        })) {
            assertServes(tomcat.port(), "/shop/rpc");
        }
    }

    private void assertServes(int port, String prefix) {
        try (Link link = HttpLink.rpc("http://127.0.0.1:" + port + prefix)) {
            assertEquals("hello 127.0.0.1", Clients.create(router, greet, link).call("hello"));
        }
    }
}
