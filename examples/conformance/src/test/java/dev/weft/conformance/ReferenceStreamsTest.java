package dev.weft.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.ErrorCodes;
import dev.weft.InvalidInputException;
import dev.weft.Link;
import dev.weft.RpcException;
import dev.weft.client.Clients;
import dev.weft.conformance.StreamsApi.Count;
import dev.weft.conformance.StreamsApi.FailWith;
import dev.weft.conformance.StreamsApi.Tick;
import dev.weft.http.jdk.HttpLink;
import dev.weft.stream.Event;
import dev.weft.stream.EventStream;
import dev.weft.ws.jdk.WebSocketLink;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** The Java client streams from and to the real oRPC server, over HTTP and over WebSocket. */
@ParameterizedClass
@ValueSource(strings = {"http", "ws"})
class ReferenceStreamsTest {
    private final Link link;
    private final FixtureApi api;
    private final String id = UUID.randomUUID().toString();

    ReferenceStreamsTest(String scheme) {
        link = scheme.equals("ws") ? WebSocketLink.rpc(Reference.socketUrl()) : HttpLink.rpc(Reference.url() + "/rpc");
        api = Clients.create(FixtureApi.class, link);
    }

    @AfterEach
    void closeLink() {
        link.close();
    }

    private static Count upTo(int last) {
        return new Count(last, Optional.of(250), Optional.empty(), FailWith.TYPED, false);
    }

    private RpcException failureAfterTwoEvents(FailWith how) {
        List<Tick> seen = new ArrayList<>();
        var stream = api.streams().count(new Count(5, Optional.empty(), Optional.of(2), how, false));
        RpcException failure = assertThrows(RpcException.class, () -> stream.forEach(seen::add));
        assertEquals(List.of(Tick.of(1), Tick.of(2)), seen);
        return failure;
    }

    @Test
    void eventsArriveWithTheirMetadataAndThenTheResult() {
        var stream = api.streams().count(upTo(2));
        List<Event<Tick>> events = new ArrayList<>();
        stream.forEachEvent(events::add);

        Duration retry = Duration.ofMillis(250);
        assertEquals(
                List.of(
                        Event.of(Tick.of(1)).withId("1").withRetry(retry),
                        Event.of(Tick.of(2)).withId("2").withRetry(retry)),
                events);
        assertEquals(new StreamsApi.Sent(2, Fixture.NEW_YEAR), stream.result());
    }

    @Test
    void anEmptyStreamAndALongOneAreComplete() {
        assertEquals(List.of(), api.streams().count(upTo(0)).toList());
        assertEquals(
                IntStream.rangeClosed(1, 3000).mapToObj(Tick::of).toList(),
                api.streams().count(upTo(3000)).toList());
    }

    @Test
    void aStreamResumesAfterTheLastEventId() {
        FixtureApi resuming = Clients.with(api, options -> options.withLastEventId("3"));
        assertEquals(
                List.of(Tick.of(4), Tick.of(5)),
                resuming.streams().count(upTo(5)).toList());
    }

    @Test
    void errorsFollowTheEventsBeforeThem() {
        assertEquals(
                Tick.of(3),
                assertInstanceOf(StreamsApi.Interrupted.class, failureAfterTwoEvents(FailWith.TYPED))
                        .data());
        assertEquals(
                "Internal server error", failureAfterTwoEvents(FailWith.CRASH).getMessage());
        assertEquals(
                "EVENT_ITERATOR_VALIDATION_FAILED",
                failureAfterTwoEvents(FailWith.BAD_EVENT).code());
    }

    @Test
    void anErrorBeforeTheStreamIsThrownByTheCall() {
        Count refused = new Count(1, Optional.empty(), Optional.empty(), FailWith.TYPED, true);
        assertEquals(
                403,
                assertThrows(RpcException.class, () -> api.streams().count(refused))
                        .status());
        assertThrows(InvalidInputException.class, () -> api.streams().count(upTo(-1)));
    }

    @Test
    void textThatLooksLikeFramingStaysText() {
        List<String> texts = List.of("", "a\n\nevent: done\r\ndata: {}\r", ": é😀\u2028", "x".repeat(300_000));
        var items = new StreamsApi.Items(texts.stream()
                .map(text -> new StreamsApi.Item(text, Optional.empty()))
                .toList());
        assertEquals(
                texts, api.streams().texts(items).map(StreamsApi.Text::text).toList());
    }

    @Test
    void closingAQuietStreamEndsItsHandler() throws InterruptedException {
        try (EventStream<Tick> quiet = api.streams().hold(new StreamsApi.Hold(id, Optional.empty()))) {
            assertEquals(Tick.of(1), quiet.iterator().next());
        }
        Reference.awaitProbe(id, 1, 1);
    }

    @Test
    void aDeadlineOutlastsKeepAlivesAndEndsTheHandler() throws InterruptedException {
        List<Tick> seen = new ArrayList<>();
        FixtureApi hasty = Clients.with(api, options -> options.withDeadline(Duration.ofSeconds(1)));
        RpcException late = assertThrows(
                RpcException.class,
                () -> hasty.streams()
                        .hold(new StreamsApi.Hold(id, Optional.empty()))
                        .forEach(seen::add));
        assertEquals(ErrorCodes.TIMEOUT, late.code());
        // On a busy machine the deadline may pass before the handler has started.
        if (!seen.isEmpty()) {
            Reference.awaitProbe(id, 1, 1);
        }
    }

    @Test
    void aStreamIsSentAsInput() {
        assertEquals(
                new StreamsApi.Sum(3, 6, Tick.of(3).at()),
                api.streams().sum(EventStream.of(List.of(Tick.of(1), Tick.of(2), Tick.of(3)))));
        assertEquals(new StreamsApi.Sum(0, 0, null), api.streams().sum(EventStream.of(List.of())));
        assertEquals(
                List.of("a!", "b!"),
                api.streams().shout(EventStream.of(List.of("a", "b"))).toList());
    }

    @Test
    void theFailureOfAnInputStreamReachesItsCaller() {
        EventStream<Tick> failing = EventStream.generate(out -> {
            out.emit(Tick.of(1));
            throw new ArithmeticException();
        });
        assertThrows(ArithmeticException.class, () -> api.streams().sum(failing));
    }
}
