package dev.weft.ws.helidon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.http.Body;
import dev.weft.http.Frame;
import dev.weft.http.Headers;
import dev.weft.http.Limits;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.http.Transport;
import dev.weft.http.TransportException;
import dev.weft.http.helidon.WeftServer;
import dev.weft.stream.EventStream;
import dev.weft.ws.jdk.WebSocketTransport;
import io.helidon.common.tls.Tls;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JdkClientTest {
    private static final Headers BINARY = Headers.of("content-type", "multipart/form-data; boundary=B");

    private TestMount mount = new TestMount(Limits.defaults());

    private WeftServer.Builder server() {
        return WeftServer.builder().add(WebSocketEndpoint.of("/ws", mount));
    }

    private static String url(WeftServer server) {
        return "ws://127.0.0.1:" + server.port() + "/ws";
    }

    private static byte[] echo(Transport transport, Headers headers, byte[] bytes) {
        return ((Body.Bytes) transport
                        .handle(Request.of("POST", "/echo", headers, new Body.Bytes(bytes)))
                        .body())
                .bytes();
    }

    private static EventStream<Frame> flood(Transport transport) {
        return ((Body.Events) transport.handle(Request.of("POST", "/flood")).body()).frames();
    }

    @Test
    void manyThreadsShareOneSocketWithNoCorruptMessage() {
        try (WeftServer server = server().start();
                Transport transport = WebSocketTransport.of(url(server))) {
            Headers json = Headers.of("content-type", "application/json");
            IntStream.range(0, 16)
                    .mapToObj(thread -> CompletableFuture.runAsync(
                            () -> {
                                for (int n = 0; n < 20; n++) {
                                    byte[] bytes = ('"' + (thread + "ż😀").repeat(n * n * 30) + '"').getBytes(UTF_8);
                                    assertArrayEquals(bytes, echo(transport, n % 2 == 0 ? json : BINARY, bytes));
                                }
                            },
                            Thread::startVirtualThread))
                    .toList()
                    .forEach(CompletableFuture::join);
            assertEquals(1, mount.openings.size());
        }
    }

    @Test
    void aCallAfterARestartConnectsAgainWithFreshHeaders() throws Exception {
        AtomicInteger tokens = new AtomicInteger();
        WeftServer first = server().start();
        try (Transport transport = WebSocketTransport.builder(url(first))
                .headers(() -> Headers.of("authorization", "t" + tokens.incrementAndGet()))
                .build()) {
            CompletableFuture<Response> last = CompletableFuture.supplyAsync(
                    () -> transport.handle(Request.of("POST", "/hold")), Thread::startVirtualThread);
            mount.started.acquire();
            Thread closing = Thread.startVirtualThread(first::close);
            mount.release.complete(true);
            assertEquals(200, last.get().status());
            closing.join();
            try (WeftServer second = server().port(first.port()).start()) {
                assertArrayEquals(new byte[] {1}, echo(transport, BINARY, new byte[] {1}));
            }
        }
        assertEquals(
                List.of("t1", "t2"),
                mount.openings.stream()
                        .map(opening -> opening.header("authorization").orElseThrow())
                        .toList());
    }

    @Test
    void aRefusedHandshakeHasItsStatusAndHidesTheQuery() {
        try (WeftServer server = server().start();
                Transport transport = WebSocketTransport.of(url(server) + "?refuse=UNAUTHORIZED")) {
            TransportException refusal = assertThrows(TransportException.class, () -> flood(transport));
            assertEquals(url(server) + " refused the WebSocket with status 401", refusal.getMessage());
            assertEquals(OptionalInt.of(401), refusal.status());
        }
    }

    @Test
    void theServersReasonForClosingReachesTheCaller() {
        mount = new TestMount(Limits.defaults().withMessageBytes(1000));
        try (WeftServer server = server().start();
                Transport transport = WebSocketTransport.of(url(server))) {
            assertEquals(
                    "The connection has ended: The server closed the WebSocket with code 1009: A message is larger than the limit of 1000 bytes (messageBytes)",
                    assertThrows(TransportException.class, () -> echo(transport, BINARY, new byte[2_000_000]))
                            .getMessage());
            assertEquals(1, echo(transport, BINARY, new byte[1]).length);
        }
    }

    @Test
    void aMessagePastTheClientsLimitEndsTheConnection() {
        try (WeftServer server = server().start();
                Transport transport = WebSocketTransport.builder(url(server))
                        .limits(Limits.defaults().withMessageBytes(5000))
                        .build()) {
            assertEquals(
                    "The connection has ended: A message is larger than the limit of 5000 bytes (messageBytes)",
                    assertThrows(
                                    TransportException.class,
                                    () -> flood(transport).toList())
                            .getMessage());
        }
    }

    @Test
    void aStreamFasterThanItsReaderLosesNothingAndClosingItCancelsTheHandler() throws Exception {
        try (WeftServer server = server().start();
                Transport transport = WebSocketTransport.builder(url(server))
                        .limits(Limits.defaults().withQueuedEvents(4))
                        .build()) {
            try (EventStream<Frame> frames = flood(transport)) {
                Iterator<Frame> events = frames.iterator();
                for (int n = 0; n < 2000; n++) {
                    assertEquals(10_000, events.next().data().length);
                }
            }
            mount.cancelled.acquire();
            assertEquals(1, echo(transport, BINARY, new byte[1]).length);
        }
    }

    @Test
    void overTlsCallsWorkAndAClientThatNeverReadsIsCut(@TempDir Path folder) throws Exception {
        mount = new TestMount(Limits.defaults().withBodyTimeout(Duration.ofSeconds(1)));
        SSLContext tls = selfSigned(folder.resolve("keys.p12"));
        try (WeftServer server = server().configure(config ->
                                config.tls(Tls.builder().sslContext(tls).build()))
                        .start();
                HttpClient client = HttpClient.newBuilder().sslContext(tls).build();
                Transport transport = WebSocketTransport.builder(url(server).replace("ws:", "wss:"))
                        .client(client)
                        .build();
                RawSocket deaf =
                        new RawSocket(tls.getSocketFactory().createSocket("127.0.0.1", server.port()), "/ws")) {
            assertEquals(100_000, echo(transport, BINARY, new byte[100_000]).length);
            deaf.call(1, "/flood");
            assertTrue(endOfAnyConnection().await(1, TimeUnit.MINUTES));
        }
    }

    private CountDownLatch endOfAnyConnection() {
        CountDownLatch ended = new CountDownLatch(1);
        mount.openings.forEach(opening -> opening.cancellation().onCancel(ended::countDown));
        return ended;
    }

    private static SSLContext selfSigned(Path file) throws Exception {
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        char[] password = "password".toCharArray();
        assertEquals(
                0,
                new ProcessBuilder(
                                keytool,
                                "-genkeypair",
                                "-keyalg",
                                "EC",
                                "-dname",
                                "CN=test",
                                "-ext",
                                "san=ip:127.0.0.1",
                                "-storepass",
                                "password",
                                "-keystore",
                                file.toString())
                        .start()
                        .waitFor());
        KeyStore store = KeyStore.getInstance(file.toFile(), password);
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, password);
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return context;
    }
}
