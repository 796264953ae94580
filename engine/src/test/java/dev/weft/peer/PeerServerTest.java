package dev.weft.peer;

import static dev.weft.http.Frame.Kind.MESSAGE;
import static dev.weft.peer.ScriptedMount.cancellation;
import static dev.weft.peer.ScriptedMount.frame;
import static dev.weft.peer.ScriptedMount.frames;
import static dev.weft.peer.ScriptedMount.json;
import static dev.weft.peer.ScriptedMount.stream;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.RpcException;
import dev.weft.http.Body;
import dev.weft.http.Frame;
import dev.weft.http.Handler;
import dev.weft.http.Headers;
import dev.weft.http.Limits;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.server.Logs;
import dev.weft.stream.EventStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PeerServerTest {
    private static final String STREAM = "'h':{'content-type':'text/event-stream'}";
    private static final Limits IMPATIENT = Limits.defaults().withBodyTimeout(Duration.ofMillis(300));

    private final MessageChannel.Pair pair = MessageChannel.pair();
    private final RawEnd client = new RawEnd(pair.client());
    private final BlockingQueue<Request> held = new LinkedBlockingQueue<>();
    private final CompletableFuture<Boolean> release = new CompletableFuture<>();
    private final Logs logs = new Logs();
    private Request opening = Request.of("GET", "/ws");
    private PeerServer server;
    private Thread serving;

    /** Answers {@code /ping}, holds {@code /hold} until it is cancelled or released, and leaves the rest to a script. */
    private void serve(Limits limits, Handler script) {
        server = PeerServer.accept(
                new ScriptedMount(limits, request -> switch (request.path()) {
                    case "/rpc/ping" -> json("1");
                    case "/rpc/hold" -> {
                        held.add(request);
                        CompletableFuture.anyOf(cancellation(request), release).join();
                        yield json("2");
                    }
                    default -> script.handle(request);
                }),
                opening);
        serving = Thread.startVirtualThread(() -> server.serve(pair.server()));
    }

    private void serve(Limits limits) {
        serve(limits, request -> Response.unmatched());
    }

    private void call(Object id, String path) throws IOException {
        client.send("{'i':" + id + ",'p':{'u':'" + path + "'}}");
    }

    private void event(Object data) throws IOException {
        client.send("{'i':1,'t':3,'p':{'e':'message','d':" + data + "}}");
    }

    /** Also shows that nothing else was sent, and that all earlier messages have been read. */
    private void assertAnswersPing() throws IOException {
        call("'ping'", "/ping");
        assertEquals("{'i':'ping','p':{'b':1}}", client.receive());
    }

    private void assertLogged(String path) {
        assertLinesMatch(List.of("The response to .*" + path + ".* could not be sent"), logs.messages());
    }

    private static String error(Object id, String code, int status, String message) {
        return "{'i':%s,'p':{'s':%d,'b':{'json':{'defined':false,'code':'%s','status':%d,'message':'%s'}}}}"
                .formatted(id, status, code, status, message);
    }

    @AfterEach
    void close() throws InterruptedException {
        release.complete(true);
        pair.client().close();
        serving.join();
        logs.close();
    }

    @Test
    void aCallInheritsOnlyTheHeadersThatItCannotForge() throws Exception {
        opening = Request.of(
                        "GET",
                        "/ws",
                        Headers.of("cookie", "real=1", "x-real-ip", "127.0.0.1", "sec-fetch-site", "same-origin")
                                .plus("authorization", "outer")
                                .plus("x-tenant", "7")
                                .plus("content-type", "text/plain"),
                        Body.empty())
                .withAttribute(42);
        serve(Limits.defaults());
        client.send(
                "{'i':1,'p':{'u':'/hold?a=1','h':{'Cookie':'forged=1','x-forwarded-for':'1','authorization':'own'}}}");
        Request request = held.take();
        Headers inherited = Headers.of("cookie", "real=1", "x-real-ip", "127.0.0.1", "sec-fetch-site", "same-origin");
        assertEquals(inherited.plus("authorization", "own"), request.headers());
        assertEquals("/rpc/hold?a=1", request.target());
        assertEquals(Optional.of(42), request.attributes().find(Integer.class));
        call(2, "/hold");
        assertEquals(inherited, held.take().headers());
    }

    @Test
    void aCookieIsNotShownToScripts() throws Exception {
        serve(
                Limits.defaults(),
                request -> json("1").withHeader("set-cookie", "s=1; HttpOnly").withHeader("x", "y"));
        call(1, "/login");
        assertEquals("{'i':1,'p':{'h':{'x':'y'},'b':1}}", client.receive());
    }

    @Test
    void badMessagesFailOnlyTheirOwnCall() throws Exception {
        serve(Limits.defaults());
        call(1, "/hold");
        for (String bad : List.of(
                "",
                "not json",
                "{'i':9,'t':4}",
                "{'i':9,'t':3,'p':{}}",
                "{'i':1}",
                "{'i':1,'p':{'u':'/ping'}}",
                "{'i':2}")) {
            client.send(bad);
        }
        assertEquals(error(2, "BAD_REQUEST", 400, "The message has no payload object"), client.receive());
        call(3, "/missing");
        assertEquals("{'i':3,'p':{'s':404,'b':'No procedure matched'}}", client.receive());
        release.complete(true);
        assertEquals("{'i':1,'p':{'b':2}}", client.receive());
    }

    @Test
    void aClientOfTheNextVersionIsToldSo() throws Exception {
        serve(Limits.defaults());
        client.send("{'id':'1','kind':'request','json':{}}");
        assertEquals(
                "This end speaks the protocol of oRPC 1.x, but received that of 2.x",
                assertThrows(IOException.class, client::receive).getMessage());
    }

    @Test
    void anAbortRightBehindItsRequestCancelsItAndNothingIsSent() throws Exception {
        serve(Limits.defaults());
        call(1, "/hold");
        client.send("{'i':1,'t':4}");
        assertTrue(cancellation(held.take()).get());
        assertAnswersPing();
    }

    @Test
    void closingCancelsTheCallsAndTheOpeningRequest() throws Exception {
        serve(Limits.defaults());
        call(1, "/hold");
        pair.client().close();
        assertTrue(cancellation(held.take()).get());
        assertTrue(cancellation(opening).get());
    }

    @Test
    void eventsRightBehindTheirRequestAllArriveAndABadOneFailsTheInput() throws Exception {
        serve(Limits.defaults());
        client.send("{'i':1,'p':{'u':'/hold'," + STREAM + "}}");
        event(1);
        event(2);
        client.send("{'i':1,'t':3,'p':{'e':'other'}}");
        assertEquals("{'i':1,'t':4}", client.receive());
        List<String> seen = new ArrayList<>();
        EventStream<Frame> input = frames(held.take().body());
        assertEquals(
                400,
                assertThrows(
                                RpcException.class,
                                () -> input.map(ScriptedMount::text).forEach(seen::add))
                        .status());
        assertEquals(List.of("1", "2"), seen);
    }

    @Test
    void aHandlerThatStopsReadingStopsTheClientAndStillAnswers() throws Exception {
        serve(Limits.defaults(), request -> {
            frames(request.body()).close();
            return json("0");
        });
        client.send("{'i':1,'p':{'u':'/first'," + STREAM + "}}");
        assertEquals(List.of("{'i':1,'t':4}", "{'i':1,'p':{'b':0}}"), List.of(client.receive(), client.receive()));
    }

    @Test
    void aStreamAlwaysGetsALastEventAndItsResponseIsClosed() throws Exception {
        Semaphore closed = new Semaphore(0);
        serve(
                Limits.defaults(),
                request -> stream(out -> {
                            if (request.path().endsWith("crash")) {
                                throw new IllegalStateException("secret");
                            }
                        })
                        .withCloser(closed::release));
        call(1, "/empty");
        assertEquals(
                List.of("{'i':1,'p':{" + STREAM + "}}", "{'i':1,'t':3,'p':{'e':'done','d':{}}}"),
                List.of(client.receive(), client.receive()));
        call(1, "/crash");
        client.receive();
        assertEquals(
                "{'i':1,'t':3,'p':{'e':'error','d':{'json':{'defined':false,'code':'INTERNAL_SERVER_ERROR','status':500,'message':'Internal server error'}}}}",
                client.receive());
        closed.acquire(2);
        assertLogged("/rpc/crash");
    }

    @Test
    void aBurstOfSlowCallsIsRefusedPastTheLimit() throws Exception {
        serve(Limits.defaults().withCallsInFlight(2));
        for (int id = 1; id <= 200; id++) {
            call(id, "/hold");
        }
        for (int id = 3; id <= 200; id++) {
            assertEquals(
                    error(
                            id,
                            "TOO_MANY_REQUESTS",
                            429,
                            "The connection has reached the limit of 2 calls in progress (callsInFlight)"),
                    client.receive());
        }
        held.take();
        held.take();
        assertEquals(0, held.size());
    }

    @Test
    void oneRefusalPastTheLimitEndsTheConnectionAndStartsNoMoreCalls() throws Exception {
        serve(Limits.defaults().withCallsInFlight(1).withRefusedCalls(4));
        call(1, "/hold");
        CompletableFuture<Boolean> cancelled = cancellation(held.take());
        call(1, "/hold");
        client.send("{'i':1}");
        client.send("{'i':2}");
        call(3, "/hold");
        assertTrue(client.receive().startsWith("{'i':2,'p':{'s':400"));
        assertTrue(client.receive().startsWith("{'i':3,'p':{'s':429"));
        assertFalse(cancelled.isDone());

        call(4, "/hold");
        assertEquals(
                "More calls were refused within 10 seconds than the limit of 4 (refusedCalls)",
                assertThrows(IOException.class, client::receive).getMessage());
        assertTrue(cancelled.get());
        assertThrows(IOException.class, () -> {
            while (true) {
                call(5, "/hold");
            }
        });
        serving.join();
        assertEquals(0, held.size());
    }

    @Test
    void aBurstOfQuickCallsWaitsItsTurn() throws Exception {
        serve(Limits.defaults().withCallsInFlight(2));
        for (int id = 0; id < 200; id++) {
            call(id, "/ping");
        }
        for (int id = 0; id < 200; id++) {
            assertTrue(client.receive().endsWith("'p':{'b':1}}"));
        }
    }

    @Test
    void anAbortedCallCountsUntilItsHandlerHasEnded() throws Exception {
        serve(
                Limits.defaults().withCallsInFlight(1),
                request -> json(release.join().toString()));
        call(1, "/stubborn");
        client.send("{'i':1,'t':4}");
        call(2, "/ping");
        assertTrue(client.receive().startsWith("{'i':2,'p':{'s':429"));
    }

    @Test
    void theBytesOfRequestsInProgressAreBounded() throws Exception {
        serve(Limits.defaults().withMessageBytes(200));
        for (int id = 1; id <= 5; id++) {
            client.send("%-200s".formatted("{'i':" + id + ",'p':{'u':'/hold'}}"));
        }
        assertEquals(
                error(
                        5,
                        "TOO_MANY_REQUESTS",
                        429,
                        "The connection has reached the limit of 800 bytes of requests in progress (4 times messageBytes)"),
                client.receive());
    }

    @Test
    void aMessagePastTheLimitEndsTheConnection() throws Exception {
        serve(Limits.defaults().withMessageBytes(100));
        client.send("%-100s".formatted("{'i':1,'p':{'u':'/ping'}}"));
        assertEquals("{'i':1,'p':{'b':1}}", client.receive());
        client.send("%-101s".formatted("{'i':1,'p':{'u':'/ping'}}"));
        assertEquals(
                "The message is larger than the limit of 100 bytes (messageBytes)",
                assertThrows(IOException.class, client::receive).getMessage());
    }

    @Test
    void aResponsePastTheLimitFailsOnlyItsCall() throws Exception {
        serve(Limits.defaults().withMessageBytes(100), request -> json("1".repeat(Integer.parseInt(request.query()))));
        call(1, "/sized?82");
        assertEquals(100, client.receive().length());
        call(1, "/sized?83");
        assertEquals(
                error(
                        1,
                        "INTERNAL_SERVER_ERROR",
                        500,
                        "The response is larger than the limit of 100 bytes (messageBytes)"),
                client.receive());
        assertLogged("/rpc/sized");
    }

    @Test
    void anEventPastTheLimitFailsItsStream() throws Exception {
        serve(Limits.defaults().withEventBytes(3));
        client.send("{'i':1,'p':{'u':'/hold'," + STREAM + "}}");
        event(123);
        event(1234);
        Iterator<Frame> input = frames(held.take().body()).iterator();
        assertEquals("123", ScriptedMount.text(input.next()));
        assertEquals(
                "An event is larger than the limit of 3 bytes (eventBytes)",
                assertThrows(RpcException.class, input::next).getMessage());
    }

    @Test
    void eventsThatNobodyReadsFailTheirCallPastTheLimit() throws Exception {
        serve(IMPATIENT.withQueuedEvents(3));
        client.send("{'i':1,'p':{'u':'/hold'," + STREAM + "}}");
        for (int n = 0; n < 3; n++) {
            event(n);
        }
        assertAnswersPing();
        event(3);
        assertEquals("{'i':1,'t':4}", client.receive());
        assertEquals(
                "The stream was not read while the limit of 3 events waited (queuedEvents)",
                assertThrows(RpcException.class, frames(held.take().body())::toList)
                        .getMessage());
        assertAnswersPing();
    }

    @Test
    void theBytesOfUnreadEventsAreBounded() throws Exception {
        serve(IMPATIENT.withMessageBytes(2000));
        client.send("{'i':1,'p':{'u':'/hold'," + STREAM + "}}");
        event("1".repeat(1000));
        event("1".repeat(1000));
        assertAnswersPing();
        event(1);
        assertEquals("{'i':1,'t':4}", client.receive());
        assertEquals(
                "The stream was not read while the limit of 2000 bytes of events waited (messageBytes)",
                assertThrows(RpcException.class, frames(held.take().body())::toList)
                        .getMessage());
    }

    @Test
    void aFastSenderIsSlowedAndLosesNothing() throws Exception {
        serve(
                Limits.defaults().withQueuedEvents(2),
                request -> json("" + frames(request.body()).toList().size()));
        client.send("{'i':1,'p':{'u':'/count'," + STREAM + "}}");
        for (int n = 0; n < 2000; n++) {
            event(n);
        }
        client.send("{'i':1,'t':3,'p':{'e':'done'}}");
        assertEquals("{'i':1,'p':{'b':2001}}", client.receive());
    }

    @Test
    void aClientThatStopsReadingIsCutAndCostsLittle() throws Exception {
        AtomicInteger sent = new AtomicInteger();
        CountDownLatch ended = new CountDownLatch(1);
        serve(
                IMPATIENT,
                request -> stream(out -> {
                            while (true) {
                                out.emit(frame(MESSAGE, "1".repeat(1000)));
                                sent.incrementAndGet();
                            }
                        })
                        .withCloser(ended::countDown));
        call(1, "/flood");
        ended.await();
        serving.join();
        assertTrue(sent.get() < 200, "sent " + sent);
    }

    @Test
    void shutdownLetsCallsFinishAndRefusesNewOnes() throws Exception {
        serve(Limits.defaults().withRefusedCalls(1));
        call(1, "/hold");
        held.take();
        Thread stopping = Thread.startVirtualThread(() -> server.shutdown(Duration.ofMinutes(1)));
        String answer;
        do {
            call(2, "/ping");
            answer = client.receive();
        } while (answer.endsWith("{'b':1}}"));
        assertEquals(error(2, "SERVICE_UNAVAILABLE", 503, "The server is shutting down"), answer);
        call(2, "/ping");
        assertEquals(answer, client.receive());
        release.complete(true);
        assertEquals("{'i':1,'p':{'b':2}}", client.receive());
        assertEquals(
                "The server is shutting down",
                assertThrows(IOException.class, client::receive).getMessage());
        pair.client().close();
        stopping.join();
    }

    @Test
    void shutdownCancelsWhatOutlastsTheGracePeriod() throws Exception {
        serve(Limits.defaults());
        call(1, "/hold");
        Request request = held.take();
        server.shutdown(Duration.ZERO);
        assertTrue(request.cancellation().isCancelled());
        assertThrows(IOException.class, client::receive);
    }
}
