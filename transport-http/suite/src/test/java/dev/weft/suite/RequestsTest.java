package dev.weft.suite;

import static dev.weft.suite.Scripted.await;
import static dev.weft.suite.Scripted.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.http.Limits;
import dev.weft.http.Response;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

class RequestsTest extends OnEveryHost {
    private static final Limits IMPATIENT = Limits.defaults().withBodyTimeout(Duration.ofMillis(200));

    @Test
    void theMethodTargetHeadersAndPeerArriveAsTheyWereSent() throws IOException {
        MOUNT.script = request -> text(request.method() + " " + request.target() + " "
                + request.headers().all("x-two") + " "
                + request.attributes()
                        .find(InetSocketAddress.class)
                        .orElseThrow()
                        .getAddress()
                        .getHostAddress());
        assertEquals(
                "PATCH /m/a%20b+c;x=1//d?z=1+2&a=%7B [1, 2, 3] 127.0.0.1",
                wire.start("PATCH /m/a%20b+c;x=1//d?z=1+2&a=%7B", "X-Two: 1, 2", "x-two: 3")
                        .reply()
                        .text());
    }

    @Test
    void aForeignCookieInUtf8DoesNotFailTheRequest() throws IOException {
        MOUNT.script = request -> text(request.cookie("theme").orElseThrow());
        assertEquals(
                "dark",
                wire.start("GET /m/a", "cookie: city=Köln; theme=dark").reply().text());
    }

    @Test
    void bodiesOfKnownAndUnknownLengthFollowEachOtherOnOneConnection() throws IOException {
        String large = "x".repeat(300_000);
        assertEquals(large, wire.post("/m/a", large).reply().text());
        wire.start("POST /m/a", "transfer-encoding: chunked")
                .sendChunk("one")
                .sendChunk(large)
                .sendChunk("");
        assertEquals("one" + large, wire.reply().text());
        assertEquals("", wire.start("POST /m/a").reply().text());
        assertConnectionStillServes();
    }

    @Test
    void anUnmatchedRequestReachesTheApplicationWithItsBody() throws IOException {
        MOUNT.script = request -> Response.unmatched();
        assertEquals("app:under", wire.post("/m/none", "under").reply().text());
        MOUNT.script = request -> text("wrong");
        assertEquals("app:beside", wire.post("/mm", "beside").reply().text());
    }

    @Test
    void aLaterMountGetsWhatAnEarlierOneDoesNotMatch() throws IOException {
        MOUNT.script = request -> Response.unmatched();
        SECOND.script = Scripted::echo;
        assertEquals("body", wire.post("/m/second/a", "body").reply().text());
    }

    @Test
    void aSmallBodyThatNobodyReadsDoesNotCostTheConnection() throws IOException {
        MOUNT.script = request -> text("refused");
        assertEquals(
                "",
                wire.post("/m/a", "x".repeat(5000))
                        .reply()
                        .head()
                        .header("connection")
                        .replace("keep-alive", ""));
        assertConnectionStillServes();
    }

    @Test
    void aClientThatSendsAllOfARefusedBodyBeforeItReadsStillGetsTheRefusal() throws IOException {
        MOUNT.script = request -> text("too large").withStatus(413);
        Wire.Reply reply = wire.post("/m/a", "x".repeat(12_000_000)).reply();
        assertEquals(
                "413 too large close",
                reply.status() + " " + reply.text() + " " + reply.head().header("connection"));
    }

    @Test
    void aHugeChunkIsRefusedWithoutWaitingForItsEnd() throws IOException {
        MOUNT.script =
                request -> text("read").withStatus(request.body().readUpTo(10).isEmpty() ? 413 : 200);
        wire.start("POST /m/a", "transfer-encoding: chunked").send("7000000\r\n" + "x".repeat(100));
        assertEquals(413, wire.reply().status());
    }

    @Test
    void malformedChunksAre400() throws IOException {
        wire.start("POST /m/a", "transfer-encoding: chunked").send("2\r\nabcd\r\nzz\r\n\r\n");
        assertEquals(400, wire.head().status());
    }

    @Test
    void aClientThatExpectsContinueIsAskedForItsBody() throws IOException {
        assertEquals(
                100,
                wire.start("POST /m/a", "expect: 100-continue", "content-length: 2")
                        .head()
                        .status());
        assertEquals("ok", wire.send("ok").reply().text());
    }

    @Test
    void aStalledBodyIsRefusedWithTheNameOfTheLimitAndItsCallIsCancelled() throws Exception {
        CountDownLatch cancelled = new CountDownLatch(1);
        MOUNT.limits = IMPATIENT;
        MOUNT.script = request -> {
            request.cancellation().onCancel(cancelled::countDown);
            return Scripted.echo(request);
        };
        Wire.Reply reply =
                wire.start("POST /m/a", "content-length: 10").send("{").reply();
        assertEquals(
                "408 The body of the request did not arrive within 200 ms (bodyTimeout)",
                reply.status() + " " + reply.text());
        await(cancelled);
        assertEquals(0, wire.awaitClose());
    }

    @Test
    void aStalledBodyThatFeedsTheResponseIsCutToo() throws Exception {
        CountDownLatch closed = new CountDownLatch(1);
        MOUNT.limits = IMPATIENT;
        MOUNT.script =
                request -> Response.of(200, Headers.empty(), request.body()).withCloser(closed::countDown);
        wire.start("POST /m/a", "content-length: 10").send("{");
        await(closed);
    }

    @Test
    void aJsonBodyThatTricklesIsRefusedAllTheSame() throws Exception {
        MOUNT.limits = IMPATIENT;
        wire.start("POST /m/a", "content-type: application/json", "content-length: 1000");
        Thread sender = Thread.ofVirtual().start(() -> {
            try {
                trickle(1000, 20);
            } catch (IOException | InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
        assertEquals(408, wire.head().status());
        sender.interrupt();
    }

    /** The short timeout holds only while the body is opened, so no pause of the machine can make a read too slow. */
    @Test
    void anUploadMayOutlastTheTimeoutWhileItMakesProgress() throws Exception {
        CountDownLatch opened = new CountDownLatch(1);
        MOUNT.limits = IMPATIENT;
        MOUNT.script = request -> {
            InputStream in = ((Body.Streamed) request.body()).source().open();
            MOUNT.limits = Limits.defaults();
            opened.countDown();
            return text(new String(in.readAllBytes(), UTF_8));
        };
        wire.start("POST /m/a", "content-type: multipart/form-data; boundary=b", "content-length: 20");
        await(opened);
        trickle(20, 20);
        assertEquals("x".repeat(20), wire.reply().text());
    }

    @Test
    void anUploadThatMakesNoProgressIsRefused() throws IOException {
        MOUNT.limits = IMPATIENT;
        wire.start("POST /m/a", "content-type: multipart/form-data; boundary=b", "content-length: 20")
                .send("x");
        assertEquals(408, wire.head().status());
    }

    @Test
    void anEventStreamMayPauseForLongerThanTheTimeout() throws Exception {
        MOUNT.limits = IMPATIENT;
        wire.start("POST /m/a", "content-type: text/event-stream", "content-length: 2")
                .send("a");
        Thread.sleep(400);
        MOUNT.limits = Limits.defaults();
        assertEquals("ab", wire.send("b").reply().text());
    }

    @Test
    void interruptingTheReaderOfAnEventStreamDoesNotCostTheResponse() throws Exception {
        MOUNT.script = request -> {
            InputStream in = ((Body.Streamed) request.body()).source().open();
            int first = in.read();
            CompletableFuture<Throwable> failure = new CompletableFuture<>();
            Thread reader = Thread.ofVirtual().start(() -> failure.complete(assertThrows(IOException.class, in::read)));
            Tracker.eventually(false, () -> reader.getState() == Thread.State.RUNNABLE);
            reader.interrupt();
            return text((char) first + " " + failure.get().getClass().getSimpleName());
        };
        wire.start("POST /m/a", "content-type: text/event-stream", "transfer-encoding: chunked")
                .sendChunk("a");
        assertEquals("a InterruptedIOException", wire.reply().text());
    }

    @Test
    void aClientThatLeavesInTheMiddleOfItsBodyCancelsItsCall() throws Exception {
        CountDownLatch started = new CountDownLatch(1);
        CountDownLatch cancelled = new CountDownLatch(1);
        MOUNT.script = request -> {
            request.cancellation().onCancel(cancelled::countDown);
            started.countDown();
            return Scripted.echo(request);
        };
        wire.start("POST /m/a", "content-length: 10").send("{");
        await(started);
        wire.close();
        await(cancelled);
    }

    private void trickle(int bytes, int pauseMillis) throws IOException, InterruptedException {
        for (int i = 0; i < bytes; i++) {
            wire.send("x");
            Thread.sleep(pauseMillis);
        }
    }
}
