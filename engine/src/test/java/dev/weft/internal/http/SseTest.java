package dev.weft.internal.http;

import static dev.weft.internal.http.Inputs.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.RpcException;
import dev.weft.fuzz.Fuzz;
import dev.weft.http.Frame;
import dev.weft.http.Limits;
import dev.weft.stream.Event;
import dev.weft.stream.EventStream;
import dev.weft.transport.SseWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class SseTest {
    private static final String SAMPLE = """
            :\s

            : hi
            event: message
            retry: 500
            id: 1
            data: {"é":1}

            data:a
            data:  b
            retry: 05
            other: field

            event: ping
            id: 7
            data: skipped

            id: 8

            event: message

            event: close
            data: {}

            data: never read
            """;

    @Test
    void linesEndInAnyWayAndAreCutAnywhere() {
        Random random = Fuzz.random(4);
        for (int i = 0; i < 300; i++) {
            byte[] body = ((i % 2 == 0 ? "\uFEFF" : "") + SAMPLE)
                    .replace("\n", List.of("\n", "\r", "\r\n").get(i % 3))
                    .getBytes(UTF_8);
            assertEquals(
                    List.of(
                            "MESSAGE {\"é\":1} 1 500 [hi]",
                            "MESSAGE a\n b - - []",
                            "MESSAGE  - - []",
                            "DONE {} - - []"),
                    describe(Sse.read(() -> Inputs.inPieces(body, random), Limits.defaults())));
        }
    }

    @Test
    void aBodyMayEndBetweenEventsButNotInsideOne() {
        for (String whole : List.of("data: 1\n\n", "\uFEFFdata: 1\r\r", "data: 1\n\n\n")) {
            assertEquals(1, read(whole, Limits.defaults()).size());
        }
        for (String cut : List.of("data: 1", "data: 1\n", "data: 1\r\n", "data: 1\n\nev")) {
            assertTrue(assertThrows(UncheckedIOException.class, () -> read(cut, Limits.defaults()))
                    .getMessage()
                    .contains("cut inside an event"));
        }
    }

    @Test
    void theBodyIsOpenedLateNotReadPastTheEndAndClosed() {
        List<String> steps = new ArrayList<>();
        EventStream<Frame> frames = Sse.read(
                () -> {
                    steps.add("open");
                    return new SequenceInputStream(
                            new ByteArrayInputStream("event: error\r\r".getBytes(UTF_8)), new InputStream() {
                                @Override
                                public int read() throws IOException {
                                    throw new IOException("This would block");
                                }

                                @Override
                                public void close() {
                                    steps.add("close");
                                }
                            });
                },
                Limits.defaults());
        assertEquals(List.of(), steps);
        assertEquals(Frame.Kind.ERROR, frames.toList().getFirst().kind());
        assertEquals(List.of("open", "close"), steps);
    }

    @Test
    void anEventMayReachItsLimitsButNotPassThem() {
        Limits limits = Limits.defaults().withEventBytes(15);
        assertEquals(3, read("id: 1\ndata: 1234\n\n".repeat(3), limits).size());
        assertRefused(413, "limit of 15 bytes (eventBytes)", () -> read("id: 1\ndata: 12345", limits));
        assertEquals(1, read(":\n".repeat(1000) + "data\n\n", Limits.defaults()).size());
        assertRefused(
                413, "more comment lines than the limit of 1000", () -> read(":\n".repeat(1001), Limits.defaults()));
    }

    @Test
    void whatIsWrittenIsReadBackAndALineBreakNeverStartsAField() throws IOException {
        Random random = Fuzz.random(5);
        for (int i = 0; i < 1000; i++) {
            String data = Fuzz.text(random, 6, "x", "é", " ", ":", "\n", "\r", "\n\nevent: done", "\rid: forged") + "x";
            Event<Frame> event = Event.of(new Frame(Frame.Kind.MESSAGE, data.getBytes(UTF_8)))
                    .withId(" a:" + i)
                    .withRetry(Duration.ofMillis(i))
                    .withComment("data: no");
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            SseWriter.write(EventStream.generate(emitter -> emitter.emitEvent(event)), Duration.ZERO, out);
            assertEquals(
                    List.of("MESSAGE " + data.replace('\r', '\n') + "  a:" + i + " " + i + " [data: no]"),
                    read(out.toString(UTF_8), Limits.defaults()));
        }
    }

    @Test
    void damagedStreamsAreReadOrRefusedCleanly() {
        Random random = Fuzz.random(6);
        Set<String> outcomes = new TreeSet<>();
        for (int i = 0; i < 5000; i++) {
            byte[] body = Fuzz.damaged(SAMPLE.getBytes(UTF_8), random);
            try {
                Sse.read(() -> Inputs.inPieces(body, random), Limits.defaults().withEventBytes(55))
                        .toList();
                outcomes.add("read");
            } catch (RpcException refusal) {
                outcomes.add(refusal.code());
            } catch (UncheckedIOException cut) {
                outcomes.add("cut");
            }
        }
        assertEquals(Set.of("read", "cut", "PAYLOAD_TOO_LARGE"), outcomes);
    }

    private static List<String> read(String body, Limits limits) {
        return describe(Sse.read(() -> new ByteArrayInputStream(body.getBytes(UTF_8)), limits));
    }

    private static List<String> describe(EventStream<Frame> frames) {
        List<String> events = new ArrayList<>();
        frames.forEachEvent(event -> events.add(event.value().kind() + " "
                + new String(event.value().data(), UTF_8) + " " + event.id().orElse("-") + " "
                + event.retry().map(retry -> "" + retry.toMillis()).orElse("-") + " " + event.comments()));
        return events;
    }
}
