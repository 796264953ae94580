package dev.weft.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.ErrorCodes;
import dev.weft.Link;
import dev.weft.RpcException;
import dev.weft.client.Clients;
import dev.weft.http.TransportException;
import dev.weft.schema.Blob;
import dev.weft.stream.EventStream;
import dev.weft.ws.jdk.WebSocketLink;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The Java client calls the real oRPC server over one WebSocket. */
class ReferenceSocketTest {
    private final Link link = WebSocketLink.rpc(Reference.socketUrl());
    private final FixtureApi api = Clients.create(FixtureApi.class, link);
    private final String id = UUID.randomUUID().toString();

    public interface Other {
        void missing();
    }

    @AfterEach
    void closeLink() {
        link.close();
    }

    @Test
    void valuesErrorsAndHeadersMakeTheRoundTrip() {
        Object value = Map.of("at", Fixture.NEW_YEAR, "big", BigInteger.TEN.pow(30), "text", "é😀".repeat(200_000));
        assertEquals(value, api.echo(value));
        assertEquals("Hi, A&B!", api.greet(new Basics.Greet("A&B", "Hi")).message());
        assertThrows(Basics.OutOfStock.class, () -> api.fail(new Basics.Failure(Basics.Kind.TYPED, "FORBIDDEN")));

        Basics.Memo memo = new Basics.Memo("hi");
        assertEquals(
                "ada",
                Clients.with(api, options -> options.withHeader("authorization", "Bearer user-ada"))
                        .whoami(memo)
                        .user());
        assertEquals(
                401, assertThrows(RpcException.class, () -> api.whoami(memo)).status());
    }

    @Test
    void anUnknownProcedureIsNotFound() {

        assertEquals(
                ErrorCodes.NOT_FOUND,
                assertThrows(RpcException.class, Clients.create(Other.class, link)::missing)
                        .code());
    }

    @Test
    void filesGoBothWays() {
        Blob file = api.files().download(new FilesApi.Download("größe.bin", "image/png", 300_000));
        FilesApi.FileInfo info = api.files().raw(file);
        assertEquals(List.of("größe.bin", "image/png", 300_000L), List.of(info.name(), info.type(), info.size()));
    }

    @Test
    void concurrentCallsEachGetTheirOwnAnswer() {
        try (var callers = Executors.newVirtualThreadPerTaskExecutor()) {
            List<CompletableFuture<String>> answers = IntStream.range(0, 100)
                    .mapToObj(n ->
                            CompletableFuture.supplyAsync(() -> api.sleep(new Probes.Sleep(id + n, 100 - n)), callers))
                    .toList();
            assertEquals(
                    IntStream.range(0, 100).mapToObj(n -> id + n).toList(),
                    answers.stream().map(CompletableFuture::join).toList());
        }
    }

    @Test
    void eachInputIsAnsweredBeforeTheNextIsSent() {
        BlockingQueue<String> lines = new LinkedBlockingQueue<>(List.of("a"));
        EventStream<String> said = EventStream.generate(out -> {
            for (String line = lines.take(); line.length() < 4; line = lines.take()) {
                out.emit(line);
            }
        });
        List<String> heard = new ArrayList<>();
        for (String answer : api.streams().shout(said)) {
            heard.add(answer);
            lines.add(answer);
        }
        assertEquals(List.of("a!", "a!!", "a!!!"), heard);
    }

    @Test
    void interruptingACallerEndsOnlyItsHandler() throws Exception {
        var call = new FutureTask<>(() -> api.sleep(new Probes.Sleep(id, 60_000)));
        Thread caller = Thread.startVirtualThread(call);
        Reference.awaitProbe(id, 1, 0);
        caller.interrupt();

        assertInstanceOf(
                CancellationException.class,
                assertThrows(ExecutionException.class, call::get).getCause());
        Reference.awaitProbe(id, 1, 1);
        assertEquals("pong", api.bench().ping());
    }

    @Test
    void closingTheLinkFailsItsStreamsAndEndsTheirHandlers() throws InterruptedException {
        Iterator<StreamsApi.Tick> ticks =
                api.streams().hold(new StreamsApi.Hold(id, Optional.empty())).iterator();
        ticks.next();
        link.close();

        assertThrows(TransportException.class, ticks::hasNext);
        Reference.awaitProbe(id, 1, 1);
    }
}
