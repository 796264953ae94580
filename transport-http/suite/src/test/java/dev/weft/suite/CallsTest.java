package dev.weft.suite;

import static dev.weft.suite.Scripted.await;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Link;
import dev.weft.RpcException;
import dev.weft.client.CallResult;
import dev.weft.client.Clients;
import dev.weft.http.Limits;
import dev.weft.http.TransportException;
import dev.weft.http.jdk.HttpLink;
import dev.weft.schema.Blob;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.stream.EventStream;
import java.io.IOException;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Real procedures and the typed client, on each host. */
@ParameterizedClass
@EnumSource(Host.class)
class CallsTest {
    @RegisterExtension
    final Logs logs = new Logs();

    @Parameter
    Host host;

    private final CountDownLatch started = new CountDownLatch(1);
    private final CountDownLatch proceed = new CountDownLatch(1);
    private final CountDownLatch ended = new CountDownLatch(1);
    private Host.Running server;
    private Link link;

    public interface Api {
        Blob copy(Blob file);

        String slow();

        EventStream<Integer> quiet();

        int first(EventStream<Integer> numbers);

        EventStream<Integer> doubled(EventStream<Integer> numbers);
    }

    private final class Service implements Api {
        @Override
        public Blob copy(Blob file) {
            return file;
        }

        @Override
        public String slow() {
            started.countDown();
            try {
                proceed.await();
                return "finished";
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException();
            } finally {
                ended.countDown();
            }
        }

        @Override
        public EventStream<Integer> quiet() {
            return EventStream.<Integer>generate(out -> {
                        out.emit(1);
                        Thread.sleep(Integer.MAX_VALUE);
                    })
                    .onClose(ended::countDown);
        }

        @Override
        public int first(EventStream<Integer> numbers) {
            return numbers.iterator().next();
        }

        @Override
        public EventStream<Integer> doubled(EventStream<Integer> numbers) {
            return numbers.map(number -> 2 * number);
        }
    }

    @AfterEach
    void stop() {
        link.close();
        server.close();
    }

    @Test
    void aLargeFileGoesUpAndComesBack() {
        byte[] bytes = new byte[3_000_000];
        new Random(1).nextBytes(bytes);
        Blob copy = start(mount -> mount).copy(Blob.of("größe \"neu\".pdf", "application/pdf", bytes));
        assertEquals("größe \"neu\".pdf", copy.name());
        assertArrayEquals(bytes, copy.bytes());
    }

    @Test
    void anUploadBeyondTheLimitIsRefusedInWords() {
        Api api = start(mount -> mount.limits(Limits.defaults().withUploadBytes(1000)));
        RpcException refusal = assertThrows(RpcException.class, () -> api.copy(Blob.of("a", "", new byte[10_000_000])));
        assertEquals(413, refusal.status());
        assertTrue(refusal.getMessage().contains("limit of 1000 bytes"), refusal.getMessage());
    }

    @Test
    void droppingAQuietStreamEndsItsHandlerAndLogsNothing() throws Exception {
        try (EventStream<Integer> stream =
                start(mount -> mount.keepAlive(Duration.ofMillis(50))).quiet()) {
            assertEquals(1, stream.iterator().next());
        }
        await(ended);
    }

    @Test
    void streamsFlowBothWaysAtOnce() throws IOException {
        assertEquals(
                List.of(2, 4),
                start(mount -> mount).doubled(EventStream.of(List.of(1, 2))).toList());
        try (Wire wire = startEvents("doubled")) {
            wire.head();
            for (int number : List.of(3, 4)) {
                wire.sendChunk("data: {\"json\":" + number + "}\n\n")
                        .until(text -> text.contains("{\"json\":" + 2 * number + "}"));
            }
            assertTrue(wire.sendChunk("event: done\ndata: {}\n\n")
                    .sendChunk("")
                    .rest()
                    .contains("event: done"));
        }
    }

    @Test
    void aHandlerCanAnswerWhileItsInputIsStillOpen() throws IOException {
        start(mount -> mount);
        try (Wire wire = startEvents("first")) {
            assertEquals(
                    "{\"json\":7}",
                    wire.sendChunk("data: {\"json\":7}\n\n").reply().text());
        }
    }

    @Test
    void aCallerWhoseInputNeverEndsIsNotKeptWaitingOnceTheCallIsOver() throws InterruptedException {
        Api api = start(mount -> mount.limits(Limits.defaults().withBodyTimeout(Duration.ofMillis(200))));
        EventStream<Integer> endless = new Service().quiet();
        // The JDK's client looks for an answer only after it has sent everything, or, in some versions, has failed to.
        switch (Clients.safe(() -> api.first(endless))) {
            case CallResult.Success<Integer>(Integer first) -> assertEquals(1, first);
            case CallResult.Failure<Integer> failure -> assertInstanceOf(TransportException.class, failure.error());
        }
        await(ended);
    }

    @Test
    void aShutdownEndsStreamsAndLetsOtherCallsFinish() throws Exception {
        Api api = start(mount -> mount);
        CompletableFuture<String> slow = CompletableFuture.supplyAsync(api::slow, Thread::startVirtualThread);
        Iterator<Integer> stream = api.quiet().iterator();
        stream.next();
        await(started);
        Thread stopping = Thread.ofVirtual().start(server::close);
        assertEquals(503, assertThrows(RpcException.class, stream::hasNext).status());
        assertEquals(503, assertThrows(RpcException.class, api::slow).status());
        proceed.countDown();
        assertEquals("finished", slow.get(20, TimeUnit.SECONDS));
        stopping.join();
    }

    @Test
    void aCallThatOutlastsTheGracePeriodIsCancelledAndAnswered() throws Exception {
        Api api = start(Duration.ofMillis(50), mount -> mount);
        CompletableFuture<RpcException> slow = CompletableFuture.supplyAsync(
                () -> assertThrows(RpcException.class, api::slow), Thread::startVirtualThread);
        await(started);
        server.close();
        await(ended);
        assertEquals(503, slow.get(20, TimeUnit.SECONDS).status());
    }

    private Wire startEvents(String procedure) throws IOException {
        return new Wire(server.port())
                .start("POST /rpc/" + procedure, "content-type: text/event-stream", "transfer-encoding: chunked");
    }

    private Api start(UnaryOperator<Mounts> settings) {
        return start(Duration.ofSeconds(20), settings);
    }

    private Api start(Duration grace, UnaryOperator<Mounts> settings) {
        Router<Object> router = Procedures.create().implement(Api.class, new Service());
        server = host.start(grace, settings.apply(Mounts.rpc("/rpc", router)).build());
        link = HttpLink.rpc(server.url("/rpc"));
        return Clients.create(Api.class, link);
    }
}
