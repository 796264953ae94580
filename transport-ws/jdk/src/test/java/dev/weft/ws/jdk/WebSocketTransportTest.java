package dev.weft.ws.jdk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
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
import dev.weft.stream.EventStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The transport against servers that misbehave. The Helidon module tests it against one that does not. */
class WebSocketTransportTest {
    private ServerSocket server;

    @BeforeEach
    void listen() throws IOException {
        server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
    }

    @AfterEach
    void close() throws IOException {
        server.close();
    }

    private WebSocketTransport.Builder builder() {
        return WebSocketTransport.builder("ws://127.0.0.1:" + server.getLocalPort() + "/ws");
    }

    private static CompletableFuture<Response> call(Transport transport, Body body) {
        return CompletableFuture.supplyAsync(
                () -> transport.handle(Request.of("POST", "/a", Headers.empty(), body)), Thread::startVirtualThread);
    }

    private static String failureOf(CompletableFuture<Response> call) {
        return assertInstanceOf(
                        TransportException.class,
                        assertThrows(CompletionException.class, call::join).getCause())
                .getMessage();
    }

    private Socket upgrade() throws Exception {
        Socket socket = server.accept();
        BufferedReader lines = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
        String key = "";
        for (String line = lines.readLine(); !line.isEmpty(); line = lines.readLine()) {
            key = line.startsWith("Sec-WebSocket-Key: ") ? line.substring(line.indexOf(' ') + 1) : key;
        }
        byte[] hash = MessageDigest.getInstance("SHA-1")
                .digest((key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11").getBytes(UTF_8));
        socket.getOutputStream()
                .write(("HTTP/1.1 101 \r\nConnection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Accept: "
                                + Base64.getEncoder().encodeToString(hash) + "\r\n\r\n")
                        .getBytes(UTF_8));
        return socket;
    }

    private static void send(Socket socket, String message) throws IOException {
        socket.getOutputStream().write(new byte[] {(byte) 0x81, (byte) message.length()});
        socket.getOutputStream().write(message.replace('\'', '"').getBytes(UTF_8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"http://localhost/ws", "/ws", "ws://user:secret@localhost/ws", "ws://localhost/ws#a"})
    void aUrlIsCheckedAtOnce(String url) {
        assertEquals(
                "A WebSocket URL looks like ws://localhost:3000/ws or wss://example.com/ws, with no user or fragment",
                assertThrows(IllegalArgumentException.class, () -> WebSocketTransport.of(url))
                        .getMessage());
    }

    @Test
    void aHandshakeThatGetsNoAnswerTimesOut() {
        try (Transport transport =
                builder().connectTimeout(Duration.ofMillis(200)).build()) {
            assertTrue(failureOf(call(transport, Body.empty()))
                    .startsWith(
                            "Cannot connect to ws://127.0.0.1:" + server.getLocalPort() + "/ws: java.net.http.Http"));
        }
    }

    @Test
    void closingEndsTheWaitForAHandshake() throws IOException {
        Transport transport = builder().connectTimeout(Duration.ofDays(1)).build();
        CompletableFuture<Response> call = call(transport, Body.empty());
        try (Socket silent = server.accept()) {
            transport.close();
            assertEquals("The transport was closed", failureOf(call));
        }
    }

    @Test
    void aServerThatFallsSilentIsGivenUp() throws Exception {
        try (Transport transport =
                builder().pingInterval(Duration.ofMillis(100)).build()) {
            CompletableFuture<Response> call = call(transport, Body.empty());
            try (Socket silent = upgrade()) {
                assertEquals("The connection has ended: The server did not answer pings for 200 ms", failureOf(call));
            }
        }
    }

    @Test
    void aServerThatNeverReadsIsGivenUp() throws Exception {
        try (Transport transport = builder()
                .limits(Limits.defaults().withBodyTimeout(Duration.ofMillis(300)))
                .build()) {
            CompletableFuture<Response> call = call(transport, new Body.Events(EventStream.generate(out -> {
                while (true) {
                    out.emit(new Frame(Frame.Kind.MESSAGE, "1".repeat(50_000).getBytes(UTF_8)));
                }
            })));
            try (Socket deaf = upgrade()) {
                assertEquals(
                        "The connection has ended: The server read nothing for 300 ms (bodyTimeout)", failureOf(call));
            }
        }
    }

    @Test
    void aStreamWhoseSocketIsClosedGivesAllItsEventsAndThenFails() throws Exception {
        byte[] closeFrame = {(byte) 0x88, 0};
        assertEquals(numbers(300), eventsBeforeTheFailure(300, closeFrame));
    }

    /** The JDK's client overwrites a message that it has not handed over yet when it meets the end of the connection. */
    @Test
    void aStreamWhoseSocketIsCutLosesAtMostItsLastEventAndThenFails() throws Exception {
        List<String> events = eventsBeforeTheFailure(300, new byte[0]);
        assertEquals(numbers(Math.clamp(events.size(), 299, 300)), events);
    }

    private static List<String> numbers(int count) {
        return IntStream.range(0, count).mapToObj(Integer::toString).toList();
    }

    private List<String> eventsBeforeTheFailure(int sent, byte[] lastBytes) throws Exception {
        try (Transport transport =
                builder().limits(Limits.defaults().withQueuedEvents(8)).build()) {
            CompletableFuture<Response> call = call(transport, Body.empty());
            try (Socket socket = upgrade()) {
                socket.getInputStream().read();
                send(socket, "{'i':'1','p':{'h':{'content-type':'text/event-stream'}}}");
                for (String number : numbers(sent)) {
                    send(socket, "{'i':'1','t':3,'p':{'e':'message','d':" + number + "}}");
                }
                socket.getOutputStream().write(lastBytes);
                socket.shutdownOutput();
                EventStream<Frame> frames = ((Body.Events) call.get().body()).frames();
                List<String> events = new ArrayList<>();
                assertThrows(
                        TransportException.class,
                        () -> frames.forEach(frame -> events.add(new String(frame.data(), UTF_8))));
                return events;
            }
        }
    }
}
