package dev.weft.suite;

import static dev.weft.suite.Scripted.await;
import static dev.weft.suite.Scripted.events;
import static dev.weft.suite.Scripted.message;
import static dev.weft.suite.Scripted.text;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.http.Body;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.http.helidon.WeftServer;
import dev.weft.http.helidon.WeftService;
import io.helidon.webserver.WebServer;
import io.helidon.webserver.http.ServerRequest;
import io.helidon.webserver.http1.Http1Config;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What only Helidon does, and each of its internals that this rests on. */
class HelidonTest {
    private static final Scripted MOUNT = new Scripted("/m");
    private static final Semaphore FILTERED = new Semaphore(0);
    private static WebServer plain;

    @RegisterExtension
    final Logs logs = new Logs();

    private final CountDownLatch started = new CountDownLatch(1);
    private final CountDownLatch cancelled = new CountDownLatch(1);

    @BeforeAll
    static void startAServerThatWeftHasNotConfigured() {
        plain = WebServer.builder()
                .host("127.0.0.1")
                .routing(routes -> routes.addFilter((chain, in, out) -> {
                            chain.proceed();
                            if (in.headers().contains(io.helidon.http.HeaderNames.create("x-count"))) {
                                FILTERED.release();
                            }
                        })
                        .get("/m/first", (in, out) -> out.send("first"))
                        .register(WeftService.of(MOUNT))
                        .get("/m/last", (in, out) -> out.send("last")))
                .build()
                .start();
    }

    @AfterAll
    static void stop() {
        plain.stop();
    }

    @Test
    void theServiceTakesItsTurnAmongTheRoutes() throws IOException {
        MOUNT.script = request -> request.path().equals("/m/last")
                ? Response.unmatched()
                : text(request.attributes()
                        .find(ServerRequest.class)
                        .orElseThrow()
                        .authority());
        try (Wire wire = new Wire(plain.port())) {
            assertEquals("first", wire.start("GET /m/first").reply().text());
            assertEquals("localhost", wire.start("GET /m/other").reply().text());
            assertEquals("last", wire.start("GET /m/last").reply().text());
        }
    }

    @Test
    void aClientThatLeavesAnIdleCallCancelsIt() throws Exception {
        MOUNT.script = this::idle;
        try (Wire wire = new Wire(plain.port())) {
            wire.post("/m/a", "{}");
            await(started);
        }
        await(cancelled);
    }

    @Test
    void aResetAfterAChunkedBodyCancelsTheCall() throws Exception {
        MOUNT.script = this::idle;
        Wire wire = new Wire(plain.port())
                .start("POST /m/a", "transfer-encoding: chunked")
                .sendChunk("{}")
                .sendChunk("");
        await(started);
        wire.reset();
        await(cancelled);
    }

    @Test
    void aCallIsWatchedAfterItsInputEventsHaveEnded() throws Exception {
        MOUNT.script = request -> {
            ((Body.Streamed) request.body()).source().open().close();
            return idle(request.withBody(Body.empty()));
        };
        try (Wire wire = new Wire(plain.port())) {
            wire.start("POST /m/a", "content-type: text/event-stream", "transfer-encoding: chunked")
                    .sendChunk(": \n\n")
                    .sendChunk("");
            await(started);
        }
        await(cancelled);
    }

    @Test
    void aSlowCallIsAnsweredAndDoesNotHoldUpFilters() throws Exception {
        MOUNT.script = request -> {
            Thread.sleep(600);
            return text("cancelled: " + request.cancellation().isCancelled());
        };
        try (Wire wire = new Wire(plain.port())) {
            assertEquals(
                    "cancelled: false",
                    wire.start("GET /m/a", "x-count: 1").reply().text());
        }
        assertTrue(FILTERED.tryAcquire(1, TimeUnit.MINUTES));
    }

    @Test
    void aConnectionServesTheNextRequestAfterAStreamThatWasWatched() throws IOException {
        MOUNT.script = request -> request.method().equals("POST")
                ? Scripted.echo(request)
                : events(out -> {
                    Thread.sleep(600);
                    out.emit(message("1"));
                });
        try (Wire wire = new Wire(plain.port())) {
            assertTrue(wire.start("GET /m/a").reply().text().endsWith("data: 1\n\n"));
            assertEquals("next", wire.post("/m/a", "next").reply().text());
        }
    }

    @Test
    void aRequestThatIsPipelinedBehindAWatchedOneIsServed() throws Exception {
        MOUNT.script =
                request -> request.method().equals("POST") ? Scripted.echo(request) : events(out -> Thread.sleep(800));
        try (Wire wire = new Wire(plain.port())) {
            wire.start("GET /m/a").head();
            Thread.sleep(500);
            wire.post("/m/a", "next").rest();
            assertEquals("next", wire.reply().text());
        }
    }

    @Test
    void aSlowRequestCanStillFallThrough() throws IOException {
        MOUNT.script = request -> {
            Thread.sleep(600);
            return Response.unmatched();
        };
        try (Wire wire = new Wire(plain.port())) {
            assertEquals("last", wire.start("GET /m/last").reply().text());
        }
    }

    @Test
    void aClientThatExpectsContinueIsNotAskedForARefusedBody() throws IOException {
        MOUNT.script = request -> text("no").withStatus(401);
        try (Wire wire = new Wire(plain.port())) {
            assertEquals(
                    401,
                    wire.start("POST /m/a", "expect: 100-continue", "content-length: 2")
                            .reply()
                            .status());
            assertEquals(0, wire.awaitClose());
        }
    }

    @Test
    void aConfiguredServerTakesBracketsLongQueriesAndEscapedSlashes() throws IOException {
        Scripted mount = new Scripted("");
        mount.script = request -> text(request.target());
        try (WeftServer server = WeftServer.start(0, mount);
                Wire wire = new Wire(server.port())) {
            String target = "/a%2Fb?a[b]={|}&long=" + "x".repeat(60_000);
            assertEquals(target, wire.start("GET " + target).reply().text());
            assertEquals(
                    "/a?q=%FF%FF",
                    wire.start("GET /a?q=é").reply().text(), "What Helidon has lost must not be misread");
            assertEquals(URI.create("http://127.0.0.1:" + server.port()), server.uri());
        }
    }

    @Test
    void configuringKeepsTheSettingsOfTheApplication() {
        var config = WeftService.configure(WebServer.builder()
                .addProtocol(Http1Config.builder().maxHeadersSize(1234).build())
                .connectionOptions(options -> options.socketSendBufferSize(4321)));
        assertEquals(1, config.protocols().size());
        Http1Config http1 = (Http1Config) config.protocols().getFirst();
        assertEquals(List.of(1234, false), List.of(http1.maxHeadersSize(), http1.validatePrologue()));
        assertEquals(Optional.of(4321), config.connectionOptions().orElseThrow().socketSendBufferSize());
        assertTrue(config.connectionOptions().orElseThrow().tcpNoDelay());
    }

    @Test
    void aPortInUseFailsTheStart() {
        assertEquals(
                "Cannot listen on 127.0.0.1:" + plain.port() + ". Another program may be using the port.",
                assertThrows(IllegalStateException.class, () -> WeftServer.start(plain.port()))
                        .getMessage());
        logs.clear();
    }

    private Response idle(Request request) throws Exception {
        request.body().readUpTo(100);
        request.cancellation().onCancel(cancelled::countDown);
        started.countDown();
        await(cancelled);
        return Response.of(499);
    }
}
