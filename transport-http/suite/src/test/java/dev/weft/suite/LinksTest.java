package dev.weft.suite;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.ErrorCodes;
import dev.weft.InvalidInputException;
import dev.weft.RpcException;
import dev.weft.client.Clients;
import dev.weft.http.Limits;
import dev.weft.schema.Blob;
import dev.weft.stream.Event;
import dev.weft.stream.EventStream;
import dev.weft.stream.ResultStream;
import dev.weft.suite.Samples.Fault;
import dev.weft.suite.Samples.Tick;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** A call behaves the same in this process, over a pair of channels, over HTTP on each host, and over WebSocket. */
@ParameterizedClass
@EnumSource(Way.class)
class LinksTest {
    private static SampleClient client;
    private static Samples api;

    @RegisterExtension
    final Logs logs = new Logs();

    @Parameter
    Way way;

    @BeforeParameterizedClassInvocation
    static void start(Way way) {
        client = new SampleClient(way, Limits.defaults());
        api = client.api;
    }

    @AfterParameterizedClassInvocation(injectArguments = false)
    static void stop() {
        client.close();
    }

    @AfterEach
    void everyCallAndSubscriptionHasEnded() throws InterruptedException {
        client.tracker.awaitOpen(0);
    }

    private static EventStream<Tick> ticks(int... numbers) {
        return EventStream.of(IntStream.of(numbers).mapToObj(Tick::new).toList());
    }

    private static RpcException failureAfterOneEvent(Fault fault) {
        Iterator<Tick> events = api.failAfterOne(fault).iterator();
        assertEquals(new Tick(1), events.next());
        return assertThrows(RpcException.class, events::hasNext);
    }

    private static void assertInterruptible(int opened, Callable<?> work) throws InterruptedException {
        FutureTask<?> call = new FutureTask<>(work);
        int before = client.tracker.opened();
        Thread caller = Thread.startVirtualThread(call);
        Tracker.eventually(true, () -> client.tracker.opened() >= before + opened);
        caller.interrupt();
        assertInstanceOf(
                CancellationException.class,
                assertThrows(ExecutionException.class, call::get).getCause());
    }

    @Test
    void concurrentCallsGetTheirOwnAnswers() {
        try (var callers = Executors.newVirtualThreadPerTaskExecutor()) {
            List<CompletableFuture<Integer>> answers = IntStream.range(1, 30)
                    .mapToObj(n -> CompletableFuture.supplyAsync(
                            () -> api.next(new Tick(n)).n(), callers))
                    .toList();
            assertEquals(
                    IntStream.range(2, 31).boxed().toList(),
                    answers.stream().map(CompletableFuture::join).toList());
        }
    }

    @Test
    void headersBelongToOneViewOfTheClient() {
        assertEquals(
                "7",
                Clients.with(api, options -> options.withHeader("X-Tenant", "7"))
                        .header("x-tenant"));
        assertEquals("none", api.header("x-tenant"));
    }

    @Test
    void filesGoBothWays() {
        byte[] bytes = new byte[400_000];
        new Random(1).nextBytes(bytes);
        List<Blob> copies =
                api.copy(List.of(Blob.of("größe \"neu\".pdf", "application/pdf", bytes), Blob.of("empty", "", "")));
        assertEquals(
                List.of("größe \"neu\".pdf", "empty"),
                copies.stream().map(Blob::name).toList());
        assertArrayEquals(bytes, copies.getFirst().bytes());
        assertEquals(0, copies.getLast().size());
    }

    @Test
    void anInvalidInputHasItsIssues() {
        InvalidInputException refusal = assertThrows(InvalidInputException.class, () -> api.next(new Tick(0)));
        assertEquals(List.of("n"), refusal.issues().getFirst().path());
    }

    @Test
    void aDeclaredErrorIsTheSameFromACallATaskAndAStream() {
        for (Fault fault : List.of(Fault.DECLARED, Fault.FAILED_TASK)) {
            assertEquals(
                    new Tick(7),
                    assertThrows(Samples.Jammed.class, () -> api.fail(fault)).data());
            assertEquals(
                    new Tick(7),
                    assertInstanceOf(Samples.Jammed.class, failureAfterOneEvent(fault))
                            .data());
        }
    }

    @Test
    void aCrashIsMaskedAndLoggedOnce() throws InterruptedException {
        assertEquals(
                "Internal server error",
                assertThrows(RpcException.class, () -> api.fail(Fault.CRASH)).getMessage());
        assertTrue(logs.take().contains("secret"));
        assertEquals("Internal server error", failureAfterOneEvent(Fault.CRASH).getMessage());
        assertTrue(logs.take().contains("secret"));
    }

    @Test
    void anInvalidOutputOrEventIsNeverDelivered() throws InterruptedException {
        assertEquals(
                500,
                assertThrows(RpcException.class, () -> api.fail(Fault.BAD_VALUE))
                        .status());
        assertTrue(logs.take().startsWith("The output of fail is not valid"));
        assertEquals(
                "EVENT_ITERATOR_VALIDATION_FAILED",
                failureAfterOneEvent(Fault.BAD_VALUE).code());
        assertTrue(logs.take().startsWith("An event of failAfterOne is not valid"));
    }

    @Test
    void aStreamResumesAndHasItsMetadataAndResult() {
        ResultStream<Tick, Integer> stream =
                Clients.with(api, options -> options.withLastEventId("2")).count(3);
        List<Event<Tick>> events = new ArrayList<>();
        stream.forEachEvent(events::add);
        assertEquals(
                List.of(new Event<>(new Tick(3), Optional.of("3"), Optional.of(Duration.ofSeconds(2)), List.of("é"))),
                events);
        assertEquals(1, stream.result());
    }

    @Test
    void aLongStreamArrivesWholeAndInOrder() {
        assertEquals(
                IntStream.rangeClosed(1, 3000).boxed().toList(),
                api.count(3000).map(Tick::n).toList());
    }

    @Test
    void closingAQuietStreamReleasesItsSubscription() throws InterruptedException {
        try (EventStream<Tick> quiet = EventStream.from(api.quiet())) {
            assertEquals(new Tick(1), quiet.iterator().next());
            client.tracker.awaitOpen(2);
        }
    }

    @Test
    void closingAStreamThatWasNeverReadReleasesItsSubscription() throws InterruptedException {
        EventStream<Tick> quiet = EventStream.from(api.quiet());
        client.tracker.awaitOpen(2);
        quiet.close();
    }

    @Test
    void closingABusyStreamEndsItsGenerator() {
        try (EventStream<String> flood = api.flood(3)) {
            assertEquals("xxx", flood.iterator().next());
        }
    }

    @Test
    void interruptingAReaderCancelsTheCall() throws InterruptedException {
        assertInterruptible(2, () -> EventStream.from(api.quiet()).toList());
    }

    @Test
    void interruptingACallerCancelsTheCallWhereTheHostCanTell() throws InterruptedException {
        assertInterruptible(1, () -> {
            api.sleep(way.cancelsUnaryCalls() ? Integer.MAX_VALUE : 1000);
            // On a busy machine the shorter call may be over before the interrupt.
            return EventStream.generate(out -> Thread.sleep(Integer.MAX_VALUE)).toList();
        });
    }

    @Test
    void theServersDeadlineEndsABlockedStream() {
        assertEquals(
                ErrorCodes.TIMEOUT,
                assertThrows(
                                RpcException.class,
                                () -> EventStream.from(api.briefly()).toList())
                        .code());
    }

    @Test
    void theClientsDeadlineEndsABlockedStream() {
        Samples hasty = Clients.with(api, options -> options.withDeadline(Duration.ofMillis(100)));
        assertEquals(
                ErrorCodes.TIMEOUT,
                assertThrows(
                                RpcException.class,
                                () -> EventStream.from(hasty.quiet()).toList())
                        .code());
        assertFalse(Thread.interrupted());
    }

    @Test
    void aStreamIsSentAsInput() {
        assertEquals(6, api.sum(ticks(1, 2, 3)));
        assertEquals(0, api.sum(ticks()));
        assertEquals(
                List.of(new Tick(2), new Tick(3)), api.successors(ticks(1, 2)).toList());
    }

    @Test
    void anInvalidInputEventIsTheCallersFault() {
        assertEquals(
                400,
                assertThrows(RpcException.class, () -> api.sum(ticks(1, 0, 3))).status());
    }

    @Test
    void theFailureOfAnInputStreamReachesItsCaller() {
        EventStream<Tick> failing = EventStream.generate(out -> {
            out.emit(new Tick(1));
            throw new ArithmeticException();
        });
        assertThrows(ArithmeticException.class, () -> api.sum(failing));
    }
}
