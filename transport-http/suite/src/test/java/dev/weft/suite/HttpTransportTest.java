package dev.weft.suite;

import static dev.weft.suite.Scripted.await;
import static dev.weft.suite.Scripted.events;
import static dev.weft.suite.Scripted.message;
import static dev.weft.suite.Scripted.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.http.Body;
import dev.weft.http.Frame;
import dev.weft.http.Headers;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.http.TransportException;
import dev.weft.http.jdk.HttpTransport;
import dev.weft.stream.EventStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class HttpTransportTest {
    private static final Scripted MOUNT = new Scripted("/m");
    private static Host.Running server;
    private static HttpTransport transport;

    @RegisterExtension
    final Logs logs = new Logs();

    private final CountDownLatch started = new CountDownLatch(1);
    private final CountDownLatch ended = new CountDownLatch(1);

    @BeforeAll
    static void start() {
        server = Host.HELIDON.start(MOUNT);
        transport = HttpTransport.of(server.url("/m/"));
    }

    @AfterAll
    static void stop() {
        transport.close();
        server.close();
    }

    @Test
    void thePathFollowsTheAddressAndWhatAUrlCannotHoldIsEscaped() throws IOException {
        MOUNT.script = request -> text(request.target() + " "
                + request.headers().all("x-a") + request.headers().all("upgrade"));
        Request request = Request.of(
                "GET", "/a%2Fb?a[b]={é} #", Headers.of("x-a", "1", "x-a", "2", "content-length", "0"), Body.empty());
        assertEquals("/m/a%2Fb?a%5Bb%5D=%7B%C3%A9%7D%20%23 [1, 2][]", call(request));
        assertEquals(URI.create(server.url("/m")), transport.address());
    }

    @Test
    void eachKindOfBodyIsSent() throws IOException {
        MOUNT.script = Scripted::echo;
        byte[] large = "x".repeat(200_000).getBytes(UTF_8);
        assertEquals(200_000, call(post(new Body.Bytes(large))).length());
        assertEquals(
                200_000,
                call(post(new Body.Streamed(200_000, () -> new ByteArrayInputStream(large))))
                        .length());
        assertEquals(
                200_000,
                call(post(new Body.Streamed(-1, () -> new ByteArrayInputStream(large))))
                        .length());
        assertEquals(
                ": \n\nevent: message\ndata: 1\n\n",
                call(post(new Body.Events(EventStream.of(List.of(message("1")))))));
    }

    /** Before Java 24, waiting with a monitor would take a carrier from all virtual threads. */
    @Test
    void anUploadWaitsForTheServerWithoutTheMonitorOfItsStream() throws IOException {
        int size = 40_000_000;
        ByteArrayInputStream source = new ByteArrayInputStream(new byte[size]);
        MOUNT.script = request -> {
            Tracker.eventually(true, () -> source.available() < size);
            try (InputStream in = ((Body.Streamed) request.body()).source().open()) {
                return text(Long.toString(in.transferTo(OutputStream.nullOutputStream())));
            }
        };
        assertEquals(Integer.toString(size), call(post(new Body.Streamed(size, () -> source))));
    }

    @Test
    void anEventIsSentWhileItsStreamIsStillOpen() throws IOException {
        MOUNT.script = request -> {
            InputStream in = ((Body.Streamed) request.body()).source().open();
            String first = new String(in.readNBytes(28), UTF_8);
            started.countDown();
            in.readAllBytes();
            return text(request.header("content-type").orElseThrow() + first);
        };
        Body body = new Body.Events(EventStream.generate(out -> {
            out.emit(message("1"));
            await(started);
        }));
        assertEquals("text/event-stream: \n\nevent: message\ndata: 1\n\n", call(post(body)));
    }

    @Test
    void aBodyThatFailsThrowsItsOwnFailureAndNeverLooksComplete() throws Exception {
        MOUNT.script = request -> {
            started.countDown();
            assertThrows(IOException.class, () -> request.body().readUpTo(1000));
            ended.countDown();
            return Response.of(499);
        };
        IllegalStateException failure = new IllegalStateException("mine");
        Body body = new Body.Events(EventStream.generate(out -> {
            await(started);
            throw failure;
        }));
        assertSame(failure, assertThrows(IllegalStateException.class, () -> call(post(body))));
        await(ended);
    }

    @Test
    void callsInTurnShareConnections() throws IOException {
        MOUNT.script = request -> text(
                request.attributes().find(InetSocketAddress.class).orElseThrow().toString());
        Set<String> peers = new HashSet<>();
        for (int i = 0; i < 100; i++) {
            peers.add(call(Request.of("GET", "/a")));
        }
        assertTrue(peers.size() < 20, peers.toString());
    }

    @Test
    void aRedirectIsReturnedAndNotFollowed() {
        MOUNT.script = request -> Response.of(307).withHeader("location", "/m/elsewhere");
        try (Response response = transport.handle(Request.of("GET", "/a"))) {
            assertEquals(
                    "307 /m/elsewhere",
                    response.status() + " " + response.header("location").orElseThrow());
        }
    }

    @Test
    void closingAResponseEndsItsStreamOnTheServer() throws Exception {
        MOUNT.script = request -> {
            request.cancellation().onCancel(ended::countDown);
            return events(out -> await(ended));
        };
        transport.handle(Request.of("GET", "/a")).close();
        await(ended);
    }

    @Test
    void interruptingTheCallerCancelsTheCallAndItsInput() throws Exception {
        MOUNT.script = request -> {
            request.cancellation().onCancel(ended::countDown);
            started.countDown();
            return Scripted.echo(request);
        };
        CountDownLatch inputClosed = new CountDownLatch(1);
        Body body = new Body.Events(
                EventStream.<Frame>generate(out -> Thread.sleep(60_000)).onClose(inputClosed::countDown));
        CompletableFuture<Boolean> stillInterrupted = new CompletableFuture<>();
        Thread caller = Thread.ofVirtual().start(() -> {
            assertThrows(CancellationException.class, () -> transport.handle(post(body)));
            stillInterrupted.complete(Thread.interrupted());
        });
        await(started);
        caller.interrupt();
        assertTrue(stillInterrupted.get(20, TimeUnit.SECONDS));
        await(ended);
        await(inputClosed);
    }

    @Test
    void aServerThatHasStoppedIsNamedInTheFailure() {
        Host.Running gone = Host.JDK.start();
        gone.close();
        try (HttpTransport dead = HttpTransport.of(gone.url("/rpc"))) {
            assertEquals(
                    "No response from " + gone.url("/rpc/a")
                            + ": cannot connect. Check the address, and that the server is running.",
                    assertThrows(TransportException.class, () -> dead.handle(Request.of("GET", "/a?secret")))
                            .getMessage());
        }
    }

    @Test
    void closingLeavesYourOwnClientOpen() {
        MOUNT.script = request -> Response.of(204);
        try (HttpClient client = HttpClient.newHttpClient()) {
            HttpTransport first = HttpTransport.of(server.url("/m"), client);
            first.close();
            assertTrue(assertThrows(TransportException.class, () -> first.handle(Request.of("GET", "/a")))
                    .getMessage()
                    .endsWith("is closed"));
            try (Response response = HttpTransport.of(server.url("/m"), client).handle(Request.of("GET", "/a"))) {
                assertEquals(204, response.status());
            }
        }
    }

    @Test
    void aFaultyAddressOrClientIsRefusedAtOnce() {
        for (String url : List.of(
                "localhost:3000/rpc",
                "127.0.0.1:3000/rpc",
                "/rpc",
                "ws://localhost/rpc",
                "http://localhost/rpc?a=1",
                "http://u:p@localhost")) {
            assertTrue(assertThrows(IllegalArgumentException.class, () -> HttpTransport.of(url))
                    .getMessage()
                    .startsWith("The URL must look like"));
        }
        try (HttpClient following = HttpClient.newBuilder()
                .followRedirects(HttpClient.Redirect.NORMAL)
                .build()) {
            assertTrue(assertThrows(IllegalArgumentException.class, () -> HttpTransport.of(server.url("/m"), following))
                    .getMessage()
                    .contains("Redirect.NEVER"));
        }
    }

    private static Request post(Body body) {
        return Request.of("POST", "/a", Headers.empty(), body);
    }

    private static String call(Request request) throws IOException {
        try (Response response = transport.handle(request)) {
            return new String(response.body().readUpTo(1_000_000).orElseThrow(), UTF_8);
        }
    }
}
