package dev.weft.suite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.RpcException;
import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.http.Limits;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.http.Transport;
import dev.weft.http.TransportException;
import dev.weft.http.jdk.HttpTransport;
import dev.weft.schema.Blob;
import dev.weft.stream.EventStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each default limit on bodies, uploads, events and sockets can be reached and not passed, on real connections. */
class LimitsTest {
    private static final int MIB = 1024 * 1024;
    private static final int ENVELOPE = "{\"json\":\"\"}".length();

    @RegisterExtension
    final Logs logs = new Logs();

    private static void assertTooLarge(String setting, Executable call) {
        RpcException refusal = assertThrows(RpcException.class, call);
        assertEquals(413, refusal.status());
        assertTrue(refusal.getMessage().endsWith("(" + setting + ")"), refusal.getMessage());
    }

    private static String outcome(SampleClient client, String path, String type, Body body) throws IOException {
        try (Transport transport =
                        HttpTransport.of("http://127.0.0.1:" + client.server.port() + "/rpc", SampleClient.HTTP);
                Response response =
                        transport.handle(Request.of("POST", path, Headers.of("content-type", type), body))) {
            return response.status() + " "
                    + new String(response.body().readUpTo(1000).orElseThrow(), UTF_8);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HELIDON", "JDK", "TOMCAT", "WEBSOCKET"})
    void aJsonBodyHas4MiB(Way way) {
        try (var client = new SampleClient(way, Limits.defaults())) {
            assertEquals(4 * MIB - ENVELOPE, client.api.length("x".repeat(4 * MIB - ENVELOPE)));
            assertTooLarge("bodyBytes", () -> client.api.length("x".repeat(4 * MIB - ENVELOPE + 1)));
        }
    }

    @Test
    void aChunkedJsonBodyHas4MiB() throws IOException {
        try (var client = new SampleClient(Way.HELIDON, Limits.defaults())) {
            String at = outcome(client, "/length", "application/json", filled("{\"json\":\"", 4 * MIB, "\"}", false));
            String past =
                    outcome(client, "/length", "application/json", filled("{\"json\":\"", 4 * MIB + 1, "\"}", false));
            assertEquals("200 {\"json\":" + (4 * MIB - ENVELOPE) + "}", at);
            assertTrue(past.startsWith("413") && past.contains("(bodyBytes)"), past);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anUploadHas100MiB(boolean declared) throws IOException {
        String type = "multipart/form-data; boundary=B";
        String head = "--B\r\ncontent-disposition: form-data; name=data\r\n\r\n{\"json\":{},\"maps\":[[]]}\r\n"
                + "--B\r\ncontent-disposition: form-data; name=0; filename=a\r\n\r\n";
        String tail = "\r\n--B--\r\n";
        try (var client = new SampleClient(Way.HELIDON, Limits.defaults())) {
            String at = outcome(client, "/size", type, filled(head, 100 * MIB, tail, declared));
            String past = outcome(client, "/size", type, filled(head, 100 * MIB + 1, tail, declared));
            assertEquals("200 {\"json\":" + (100 * MIB - head.length() - tail.length()) + "}", at);
            assertTrue(past.startsWith("413") && past.contains("(uploadBytes)"), past);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HELIDON", "WEBSOCKET"})
    void anUploadHas1000PartsOfWhichOneIsItsData(Way way) {
        Blob file = Blob.of("a", "", "text");
        try (var client = new SampleClient(way, Limits.defaults())) {
            assertEquals(999, client.api.copy(Collections.nCopies(999, file)).size());
            assertTooLarge("parts", () -> client.api.copy(Collections.nCopies(1000, file)));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HELIDON", "WEBSOCKET"})
    void anEventHas4MiBInEachDirection(Way way) {
        int most = 4 * MIB - ENVELOPE - (way == Way.WEBSOCKET ? 0 : "event: messagedata: ".length());
        try (var client = new SampleClient(way, Limits.defaults())) {
            assertEquals(
                    List.of(most),
                    client.api
                            .lengths(EventStream.of(List.of("x".repeat(most))))
                            .toList());
            assertTooLarge(
                    "eventBytes",
                    () -> client.api
                            .lengths(EventStream.of(List.of("x".repeat(most + 1))))
                            .toList());

            try (EventStream<String> at = client.api.flood(most);
                    EventStream<String> past = client.api.flood(most + 1)) {
                assertEquals(most, at.iterator().next().length());
                String refusal =
                        assertThrows(TransportException.class, past::toList).getMessage();
                assertTrue(refusal.endsWith("(eventBytes)"), refusal);
            }
        }
    }

    @Test
    void aRequestLineOnHelidonHas64KiB() throws IOException {
        // Helidon counts the line up to its line feed.
        int most = 64 * 1024 - "POST /rpc/length? HTTP/1.1\r".length();
        try (var client = new SampleClient(Way.HELIDON, Limits.defaults());
                Wire wire = new Wire(client.server.port())) {
            String path = "/rpc/length?" + "x".repeat(most);
            assertEquals(200, wire.post(path, "{\"json\":\"\"}").reply().status());
            assertEquals(414, wire.post(path + "x", "{\"json\":\"\"}").reply().status());
        }
    }

    @Test
    void aMessageHas8MiB() throws IOException {
        String call = "{\"i\":1,\"p\":{\"u\":\"/length\",\"b\":{\"json\":\"abc\"}}}";
        try (var client = new SampleClient(Way.WEBSOCKET, Limits.defaults());
                Wire wire = new Wire(client.server.port()).upgrade("/ws")) {
            assertEquals(
                    "{\"i\":1,\"p\":{\"b\":{\"json\":3}}}",
                    wire.sendMessage(call + " ".repeat(8 * MIB - call.length())).message());
            String closing = wire.sendMessage(call + " ".repeat(8 * MIB - call.length() + 1))
                    .message();
            assertTrue(closing.endsWith("limit of 8388608 bytes (messageBytes)"), closing);
        }
    }

    @Test
    void aSocketHas256CallsInFlight() {
        try (var client = new SampleClient(Way.WEBSOCKET, Limits.defaults())) {
            List<EventStream<Samples.Tick>> open = Stream.generate(() -> EventStream.from(client.api.quiet()))
                    .limit(256)
                    .toList();
            RpcException refusal = assertThrows(RpcException.class, client.api::quiet);
            open.forEach(EventStream::close);
            assertEquals(429, refusal.status());
            assertTrue(refusal.getMessage().endsWith("256 calls in progress (callsInFlight)"), refusal.getMessage());
        }
    }

    @Test
    void theDefaultsForWaitingAreThoseOfTheManual() {
        assertEquals(1024, Limits.defaults().queuedEvents());
        assertEquals(Duration.ofSeconds(30), Limits.defaults().bodyTimeout());
    }

    /** Returns a body of a size that is filled up between a head and a tail, without ever being in memory. */
    private static Body filled(String head, int size, String tail, boolean declared) {
        byte[] block = "x".repeat(MIB).getBytes(UTF_8);
        List<InputStream> pieces = new ArrayList<>(List.of(new ByteArrayInputStream(head.getBytes(UTF_8))));
        for (int left = size - head.length() - tail.length(); left > 0; left -= MIB) {
            pieces.add(new ByteArrayInputStream(block, 0, Math.min(left, MIB)));
        }
        pieces.add(new ByteArrayInputStream(tail.getBytes(UTF_8)));
        return new Body.Streamed(declared ? size : -1, () -> new SequenceInputStream(Collections.enumeration(pieces)));
    }
}
