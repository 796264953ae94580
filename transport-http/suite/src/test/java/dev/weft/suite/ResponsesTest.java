package dev.weft.suite;

import static dev.weft.suite.Scripted.await;
import static dev.weft.suite.Scripted.events;
import static dev.weft.suite.Scripted.message;
import static dev.weft.suite.Scripted.streamed;
import static dev.weft.suite.Scripted.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.http.Body;
import dev.weft.http.Frame;
import dev.weft.http.Headers;
import dev.weft.http.Limits;
import dev.weft.http.Response;
import dev.weft.stream.Event;
import dev.weft.stream.EventStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.SocketException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class ResponsesTest extends OnEveryHost {
    private final CountDownLatch closed = new CountDownLatch(1);

    @Test
    void theStatusAndEachValueOfAHeaderAreSentAndTheResponseIsClosed() throws Exception {
        MOUNT.script = request -> text("no")
                .withStatus(499)
                .withHeaders(Headers.of("set-cookie", "a=1", "set-cookie", "b=2", "content-length", "99"))
                .withCloser(closed::countDown);
        Wire.Reply reply = wire.start("GET /m/a").reply();
        assertEquals(
                "499 [a=1, b=2] no",
                reply.status() + " " + reply.head().headers().all("set-cookie") + " " + reply.text());
        await(closed);
    }

    @Test
    void streamedBodiesOfKnownUnknownAndNoLengthArriveWhole() throws IOException {
        for (String content : List.of("", "y".repeat(100_000))) {
            for (long length : new long[] {content.length(), -1}) {
                MOUNT.script = request -> streamed(length, () -> new ByteArrayInputStream(content.getBytes(UTF_8)));
                assertEquals(content, wire.start("GET /m/a").reply().text());
            }
        }
    }

    @Test
    void headGetsTheLengthButNoBody() throws IOException {
        MOUNT.script = request -> streamed(1234, () -> {
            throw new IOException("A HEAD request needs no content");
        });
        assertEquals("1234", wire.start("HEAD /m/a").head().header("content-length"));
        assertConnectionStillServes();
    }

    @Test
    void headDoesNotRunAStream() throws Exception {
        AtomicBoolean ran = new AtomicBoolean();
        MOUNT.script = request -> events(out -> ran.set(true)).withCloser(closed::countDown);
        assertEquals("text/event-stream", wire.start("HEAD /m/a").head().header("content-type"));
        await(closed);
        assertFalse(ran.get());
        assertConnectionStillServes();
    }

    @Test
    void aStatusWithoutContentDropsTheBody() throws IOException {
        MOUNT.script = request -> text("dropped").withStatus(204);
        assertEquals(204, wire.start("GET /m/a").head().status());
        assertConnectionStillServes();
    }

    @Test
    void aBodyThatCannotBeOpenedIs500() throws Exception {
        MOUNT.script = request -> streamed(3, () -> {
            throw new IOException("gone");
        });
        assertEquals(500, wire.start("GET /m/a").head().status());
        assertTrue(logs.take().matches("The response to GET /m/a failed.*gone"));
    }

    @Test
    void aMountThatThrowsIs500() throws Exception {
        MOUNT.script = request -> {
            throw new IllegalStateException("secret");
        };
        Wire.Reply reply = wire.start("GET /m/a").reply();
        assertEquals("500", reply.status() + reply.text());
        assertTrue(logs.take().contains("secret"));
    }

    @Test
    void aBodyOfTheWrongLengthNeverLooksComplete() throws Exception {
        for (int actual : new int[] {99_999, 100_001}) {
            MOUNT.script = request -> streamed(100_000, () -> new ByteArrayInputStream(new byte[actual]));
            try (Wire other = new Wire(server.port())) {
                assertCut(() -> other.start("GET /m/a").reply());
            }
            assertTrue(logs.take().contains("does not have the 100000 bytes that it declared"));
        }
    }

    @Test
    void eventsHaveTheExactFormAndTheHintsForProxies() throws IOException {
        MOUNT.script = request -> events(out -> {
            out.emitEvent(Event.of(message("1"))
                    .withId("a")
                    .withRetry(Duration.ofMillis(500))
                    .withComment("hi"));
            out.emit(new Frame(Frame.Kind.DONE, "{}".getBytes(UTF_8)));
        });
        Wire.Reply reply = wire.post("/m/a", "{}").reply();
        assertEquals(
                ": \n\n: hi\nevent: message\nretry: 500\nid: a\ndata: 1\n\nevent: done\ndata: {}\n\n", reply.text());
        assertEquals(
                List.of("text/event-stream", "no-cache", "no"),
                List.of("content-type", "cache-control", "x-accel-buffering").stream()
                        .map(reply.head()::header)
                        .toList());
        assertConnectionStillServes();
    }

    @Test
    void theHeadersAndEachEventAreSentAtOnce() throws IOException {
        Semaphore step = new Semaphore(0);
        MOUNT.script = request -> events(out -> {
            step.acquire();
            out.emit(message("1"));
            step.acquire();
        });
        assertEquals(200, wire.start("GET /m/a").head().status());
        step.release();
        assertEquals(": \n\nevent: message\ndata: 1\n\n", wire.until(text -> text.endsWith("1\n\n")));
        step.release();
        assertEquals("", wire.rest());
    }

    @Test
    void anIdleStreamSendsKeepAlivesAndEndsWhenItsClientLeaves() throws Exception {
        MOUNT.keepAlive = Duration.ofMillis(20);
        MOUNT.script = request -> events(out -> Thread.sleep(60_000)).withCloser(closed::countDown);
        wire.start("GET /m/a").head();
        assertEquals(": \n\n".repeat(3), wire.until(text -> text.length() >= 12));
        wire.close();
        await(closed);
    }

    @Test
    void aStreamThatFailsIsCutAndNotEnded() throws Exception {
        MOUNT.script = request -> events(out -> {
            out.emit(message("1"));
            throw new IllegalStateException("broken");
        });
        wire.start("GET /m/a").head();
        assertCut(wire::rest);
        assertTrue(logs.take().contains("broken"));
    }

    @Test
    void aStreamThatIsCancelledIsCutWithoutALogEntry() throws Exception {
        MOUNT.script = request -> events(out -> {
            throw new CancellationException();
        });
        wire.start("GET /m/a").head();
        assertCut(wire::rest);
    }

    @Test
    void aStreamWhoseClientLeftBeforeTheFirstByteIsClosed() throws Exception {
        CountDownLatch started = new CountDownLatch(1);
        CountDownLatch left = new CountDownLatch(1);
        MOUNT.keepAlive = Duration.ofMillis(20);
        MOUNT.script = request -> {
            started.countDown();
            await(left);
            EventStream<Frame> frames = EventStream.generate(out -> Thread.sleep(60_000));
            return Response.of(200, Headers.empty(), new Body.Events(frames.onClose(closed::countDown)));
        };
        wire.start("GET /m/a");
        await(started);
        wire.reset();
        left.countDown();
        await(closed);
    }

    @Test
    void aPeerThatNeverReadsIsCutWhileOthersAreServed() throws Exception {
        Frame large = message("x".repeat(100_000));
        AtomicInteger sent = new AtomicInteger();
        MOUNT.limits = Limits.defaults().withBodyTimeout(Duration.ofMillis(300));
        MOUNT.script = request -> request.path().equals("/m/other")
                ? text("served")
                : events(out -> {
                            while (sent.incrementAndGet() < 1000) {
                                out.emit(large);
                            }
                        })
                        .withCloser(closed::countDown);
        wire.start("GET /m/a").head();
        try (Wire other = new Wire(server.port())) {
            assertEquals("served", other.start("GET /m/other").reply().text());
        }
        await(closed);
        assertTrue(sent.get() < 1000, "The generator must wait for its reader");
        assertCut(wire::rest);
    }

    private static void assertCut(Executable reading) {
        IOException failure = assertThrows(IOException.class, reading);
        assertTrue(failure instanceof EOFException || failure instanceof SocketException, failure.toString());
    }
}
