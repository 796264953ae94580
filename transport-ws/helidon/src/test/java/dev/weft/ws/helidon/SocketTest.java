package dev.weft.ws.helidon;

import static dev.weft.ws.helidon.RawSocket.LAST;
import static dev.weft.ws.helidon.RawSocket.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.http.Limits;
import dev.weft.http.helidon.WeftServer;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SocketTest {
    private TestMount mount;
    private WeftServer server;
    private RawSocket socket;

    private void connect(Limits limits, Duration pingInterval) throws IOException {
        mount = new TestMount(limits);
        server = WeftServer.builder()
                .add(WebSocketEndpoint.of("/ws", mount).pingInterval(pingInterval))
                .start();
        socket = new RawSocket(server.port(), "/ws");
    }

    private void connect(Limits limits) throws IOException {
        connect(limits, Duration.ofMinutes(1));
    }

    private void assertAnotherClientIsServed() throws IOException {
        try (RawSocket other = new RawSocket(server.port(), "/ws")) {
            other.call(1, "/echo");
            assertEquals("{'i':1,'p':{}}", other.receive().text());
        }
    }

    @AfterEach
    void close() throws IOException {
        socket.close();
        server.close();
    }

    @Test
    void aCharacterThatIsSplitBetweenFragmentsAroundAPingIsIntact() throws IOException {
        connect(Limits.defaults());
        byte[] message = json("{'i':1,'p':{'u':'/echo','b':'😀'}}");
        int cut = message.length - 5;
        socket.send(Opcode.TEXT, Arrays.copyOf(message, cut));
        socket.send(LAST | Opcode.PING, json("there?"));
        RawSocket.Received pong = socket.receive();
        assertEquals(List.of(Opcode.PONG, "there?"), List.of(pong.opcode(), pong.text()));
        socket.send(LAST | Opcode.CONTINUATION, Arrays.copyOfRange(message, cut, message.length));
        assertEquals("{'i':1,'p':{'b':'😀'}}", socket.receive().text());
    }

    @Test
    void messagesAtTheEdgesOfEachLengthFormatAreWhole() throws IOException {
        connect(Limits.defaults());
        for (int size : List.of(125, 126, 16_384, 16_385, 65_535, 65_536, 3_000_000)) {
            String body = "1".repeat(size - "{'i':1,'p':{'b':}}".length());
            socket.send(LAST | Opcode.TEXT, json("{'i':1,'p':{'u':'/echo','b':" + body + "}}"));
            assertEquals("{'i':1,'p':{'b':" + body + "}}", socket.receive().text());
        }
    }

    @Test
    void aPingHas125Bytes() throws IOException {
        connect(Limits.defaults());
        socket.send(LAST | Opcode.PING, json("x".repeat(125)));
        assertEquals("x".repeat(125), socket.receive().text());
        socket.send(LAST | Opcode.PING, json("x".repeat(126)));
        assertEquals(
                "1002 A control frame must be short and whole", socket.receive().closing());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 600})
    void aMessagePastTheLimitClosesTheSocketHoweverItIsFragmented(int firstPart) throws IOException {
        connect(Limits.defaults().withMessageBytes(1000));
        for (int size : List.of(1000, 1001)) {
            byte[] message = json(("%-" + size + "s").formatted("{'i':1,'p':{'u':'/echo'}}"));
            socket.send(Opcode.TEXT, Arrays.copyOf(message, firstPart));
            socket.send(LAST | Opcode.CONTINUATION, Arrays.copyOfRange(message, firstPart, size));
            if (size == 1000) {
                assertEquals("{'i':1,'p':{}}", socket.receive().text());
            }
        }
        assertEquals(
                "1009 A message is larger than the limit of 1000 bytes (messageBytes)",
                socket.receive().closing());
    }

    @ParameterizedTest
    @CsvSource({
        "8100,A client's frames must be masked",
        "c180,No extension was agreed",
        "8380,The kind of a frame is unknown",
        "8080,The fragments of a message are out of order",
        "0980,A control frame must be short and whole"
    })
    void aBrokenFirstFrameAffectsOnlyItsOwnConnection(String hex, String reason) throws IOException {
        connect(Limits.defaults());
        socket.write(HexFormat.of().parseHex(hex));
        assertEquals("1002 " + reason, socket.receive().closing());
        assertAnotherClientIsServed();
    }

    @ParameterizedTest
    @ValueSource(strings = {"frame", "close", "reset"})
    void everyWayOfLeavingCancelsTheCalls(String how) throws Exception {
        connect(Limits.defaults());
        socket.call(1, "/hold");
        mount.started.acquire();
        switch (how) {
            case "frame" -> {
                socket.send(LAST | Opcode.CLOSE, new byte[0]);
                assertEquals("1000 ", socket.receive().closing());
            }
            case "close" -> socket.close();
            default -> socket.reset();
        }
        assertTrue(mount.cancelled.tryAcquire(1, TimeUnit.MINUTES));
    }

    @Test
    void aClientThatAnswersPingsStaysAndOneThatFallsSilentIsCut() throws Exception {
        connect(Limits.defaults(), Duration.ofSeconds(1));
        socket.call(1, "/hold");
        for (int i = 0; i < 3; i++) {
            assertEquals(Opcode.PING, socket.receive().opcode());
            socket.send(LAST | Opcode.PONG, new byte[0]);
        }
        assertEquals(0, mount.cancelled.availablePermits());
        assertTrue(mount.cancelled.tryAcquire(1, TimeUnit.MINUTES));
    }

    @Test
    void aClientThatNeverReadsIsCutWhileOthersAreServed() throws Exception {
        connect(Limits.defaults().withBodyTimeout(Duration.ofMillis(500)));
        socket.call(1, "/flood");
        assertAnotherClientIsServed();
        assertTrue(mount.cancelled.tryAcquire(1, TimeUnit.MINUTES));
    }

    @Test
    void closingTheServerLetsCallsFinishAndThenSendsACloseFrame() throws Exception {
        connect(Limits.defaults());
        socket.call(1, "/hold");
        mount.started.acquire();
        Thread closing = Thread.startVirtualThread(server::close);
        mount.shuttingDown.await();
        mount.release.complete(true);
        assertEquals("{'i':1,'p':{'b':true}}", socket.receive().text());
        assertEquals("1001 The server is shutting down", socket.receive().closing());
        socket.close();
        closing.join();
    }
}
