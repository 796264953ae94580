package dev.weft.peer;

import static dev.weft.http.Frame.Kind.MESSAGE;
import static dev.weft.peer.ScriptedMount.frame;
import static dev.weft.peer.ScriptedMount.frames;
import static dev.weft.peer.ScriptedMount.json;
import static dev.weft.peer.ScriptedMount.stream;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.http.Body;
import dev.weft.http.Frame;
import dev.weft.http.Handler;
import dev.weft.http.Limits;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.http.TransportException;
import dev.weft.stream.EventStream;
import java.io.IOException;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PeerTransportTest {
    private static final String STREAM_REPLY = "{'i':'1','p':{'h':{'content-type':'text/event-stream'}}}";

    private final BlockingQueue<RawEnd> servers = new LinkedBlockingQueue<>();
    private PeerTransport transport = connecting(Limits.defaults());

    private PeerTransport connecting(Limits limits) {
        return PeerTransport.connecting(limits, () -> {
            MessageChannel.Pair pair = MessageChannel.pair();
            servers.add(new RawEnd(pair.server()));
            return new Abrupt(pair.client());
        });
    }

    /** A channel that does not wait for the other end to say goodbye. */
    private record Abrupt(MessageChannel inner) implements MessageChannel {
        @Override
        public Message receive() throws IOException {
            return inner.receive();
        }

        @Override
        public void send(Message message) throws IOException {
            inner.send(message);
        }

        @Override
        public void close() {
            inner.close();
        }
    }

    private void connectTo(Limits limits, Handler script) {
        transport = PeerTransport.connecting(limits, () -> {
            MessageChannel.Pair pair = MessageChannel.pair();
            PeerServer server = PeerServer.accept(new ScriptedMount(Limits.defaults(), script), Request.of("GET", "/"));
            Thread.startVirtualThread(() -> server.serve(pair.server()));
            return pair.client();
        });
    }

    private CompletableFuture<Response> call(String path, Body body) {
        return CompletableFuture.supplyAsync(
                () -> transport.handle(Request.of("POST", path, ScriptedMount.JSON, body)), Thread::startVirtualThread);
    }

    private CompletableFuture<Response> call(String path) {
        return call(path, Body.empty());
    }

    private RawEnd serverOfOneCall() throws Exception {
        RawEnd server = servers.take();
        server.receive();
        return server;
    }

    private static Throwable failureOf(CompletableFuture<Response> call) {
        return assertThrows(CompletionException.class, call::join).getCause();
    }

    private static Response numbersOrPing(Request request) {
        return request.path().endsWith("ping")
                ? json("1")
                : stream(out -> IntStream.range(0, 500).forEach(n -> out.emit(frame(MESSAGE, n))));
    }

    @AfterEach
    void close() {
        transport.close();
    }

    @Test
    void interruptingTheCallerSendsAnAbort() throws Exception {
        CompletableFuture<Boolean> stillInterrupted = new CompletableFuture<>();
        Thread caller = Thread.startVirtualThread(() -> {
            assertThrows(CancellationException.class, () -> transport.handle(Request.of("POST", "/slow")));
            stillInterrupted.complete(Thread.currentThread().isInterrupted());
        });
        RawEnd server = servers.take();
        assertEquals("{'i':'1','p':{'u':'/slow'}}", server.receive());
        caller.interrupt();
        assertEquals("{'i':'1','t':4}", server.receive());
        assertTrue(stillInterrupted.get());
    }

    @Test
    void closingAStreamThatWasNeverReadSendsAnAbort() throws Exception {
        CompletableFuture<Response> call = call("/ticks");
        RawEnd server = serverOfOneCall();
        server.send(STREAM_REPLY);
        call.get().close();
        assertEquals("{'i':'1','t':4}", server.receive());
    }

    @Test
    void aCutStreamHandsOverItsEventsAndThenFails() throws Exception {
        CompletableFuture<Response> call = call("/ticks");
        RawEnd server = serverOfOneCall();
        CompletableFuture<Response> other = call("/slow");
        server.receive();
        server.send(STREAM_REPLY);
        server.send("{'i':'1','t':3,'p':{'e':'message','d':7}}");
        server.channel().close();
        assertEquals(
                "The connection has ended: The channel was closed",
                failureOf(other).getMessage());
        Iterator<Frame> events = frames(call.get().body()).iterator();
        assertEquals("7", ScriptedMount.text(events.next()));
        assertTrue(
                assertThrows(TransportException.class, events::hasNext).status().isEmpty());
    }

    @Test
    void aLaterCallOpensANewConnectionWhichGetsNothingOfTheOldOne() throws Exception {
        CompletableFuture<Response> lost = call("/old");
        serverOfOneCall().channel().close();
        assertInstanceOf(TransportException.class, failureOf(lost));
        CompletableFuture<Response> later = call("/new");
        RawEnd server = servers.take();
        assertEquals("{'i':'1','p':{'u':'/new'}}", server.receive());
        server.send("{'i':'1','p':{'s':201}}");
        assertEquals(201, later.get().status());
    }

    @Test
    void overOneChannelACallAfterItsEndFailsAtOnce() {
        MessageChannel.Pair pair = MessageChannel.pair();
        transport = PeerTransport.over(pair.client());
        pair.server().close();
        assertInstanceOf(TransportException.class, failureOf(call("/a")));
        assertInstanceOf(TransportException.class, failureOf(call("/b")));
    }

    @Test
    void aFailedAttemptClosesTheInputAndIsRepeatedByTheNextCall() {
        AtomicInteger attempts = new AtomicInteger();
        AtomicBoolean closed = new AtomicBoolean();
        transport = PeerTransport.connecting(Limits.defaults(), () -> {
            throw new IOException("attempt " + attempts.incrementAndGet());
        });
        Body input = new Body.Events(EventStream.<Frame>of(List.of()).onClose(() -> closed.set(true)));
        assertEquals(
                "Cannot connect: java.io.IOException: attempt 1",
                failureOf(call("/a", input)).getMessage());
        assertTrue(closed.get());
        assertEquals(
                "Cannot connect: java.io.IOException: attempt 2",
                failureOf(call("/a")).getMessage());
    }

    @Test
    void closingFailsTheCallsInProgressAndLaterOnes() throws Exception {
        CompletableFuture<Response> call = call("/slow");
        serverOfOneCall();
        transport.close();
        assertEquals("The transport was closed", failureOf(call).getMessage());
        assertEquals("The transport was closed", failureOf(call("/late")).getMessage());
    }

    @Test
    void theServersAbortStopsOnlyTheInput() throws Exception {
        CountDownLatch stopped = new CountDownLatch(1);
        CompletableFuture<Response> call = call(
                "/first",
                new Body.Events(EventStream.<Frame>generate(out -> Thread.sleep(Duration.ofDays(1)))
                        .onClose(stopped::countDown)));
        RawEnd server = serverOfOneCall();
        server.send("{'i':'1','t':4}");
        stopped.await();
        server.send("{'i':'1','p':{}}");
        assertEquals(200, call.get().status());
    }

    @Test
    void anInputThatFailsAbortsItsCallAndReachesTheCaller() throws Exception {
        CompletableFuture<Response> call = call("/sum", new Body.Events(EventStream.generate(out -> {
            throw new ArithmeticException();
        })));
        assertEquals("{'i':'1','t':4}", serverOfOneCall().receive());
        assertInstanceOf(ArithmeticException.class, failureOf(call));
    }

    @Test
    void anAnswerThatCannotBeReadFailsItsCall() throws Exception {
        CompletableFuture<Response> call = call("/a");
        RawEnd server = serverOfOneCall();
        server.send("welcome");
        server.send("{'i':'1','p':{'s':'fine'}}");
        assertEquals(
                "The server's answer cannot be read: The status of a response must have three digits",
                failureOf(call).getMessage());
    }

    @Test
    void aRequestPastTheLimitIsNotSent() throws Exception {
        transport = connecting(Limits.defaults().withMessageBytes(100));
        assertEquals(
                "The message is larger than the limit of 100 bytes (messageBytes)",
                failureOf(call("/a", new Body.Bytes("1".repeat(72).getBytes(UTF_8))))
                        .getMessage());
        call("/a", new Body.Bytes("1".repeat(71).getBytes(UTF_8)));
        assertEquals(100, servers.take().receive().length());
    }

    @Test
    void aServerThatStopsReadingIsGivenUp() {
        transport = connecting(Limits.defaults().withBodyTimeout(Duration.ofMillis(200)));
        Body endless = new Body.Events(EventStream.generate(out -> {
            while (true) {
                out.emit(frame(MESSAGE, 1));
            }
        }));
        assertEquals(
                "The connection has ended: The server read nothing for 200 ms (bodyTimeout)",
                failureOf(call("/sum", endless)).getMessage());
    }

    @Test
    void aCallInsideTheLoopOverAFastStreamIsNotStuckBehindIt() {
        connectTo(Limits.defaults().withQueuedEvents(2), PeerTransportTest::numbersOrPing);
        AtomicInteger answered = new AtomicInteger();
        frames(call("/numbers").join().body())
                .forEach(frame -> answered.addAndGet(call("/ping").join().status() / 200));
        assertEquals(501, answered.get());
    }

    @Test
    void twoFastStreamsCanBeReadOneAfterTheOther() {
        connectTo(Limits.defaults().withQueuedEvents(2), PeerTransportTest::numbersOrPing);
        Response first = call("/numbers").join();
        assertEquals(501, frames(call("/numbers").join().body()).toList().size());
        assertEquals(501, frames(first.body()).toList().size());
    }

    @Test
    void aStreamThatIsNeverReadFailsAndSparesTheOthers() {
        AtomicBoolean aborted = new AtomicBoolean();
        connectTo(Limits.defaults().withMessageBytes(2000).withBodyTimeout(Duration.ofMillis(600)), request -> {
            if (request.path().endsWith("ping")) {
                return json("1");
            }
            return stream(out -> {
                try {
                    while (true) {
                        out.emit(frame(MESSAGE, 1));
                    }
                } finally {
                    aborted.set(true);
                }
            });
        });
        Response forgotten = call("/numbers").join();
        while (!aborted.get()) {
            assertEquals(200, call("/ping").join().status());
        }
        assertThrows(TransportException.class, frames(forgotten.body())::toList);
    }
}
