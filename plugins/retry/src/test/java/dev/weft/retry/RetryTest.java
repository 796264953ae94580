package dev.weft.retry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Get;
import dev.weft.RpcException;
import dev.weft.client.Clients;
import dev.weft.client.Links;
import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.http.Response;
import dev.weft.http.Transport;
import dev.weft.http.TransportException;
import dev.weft.stream.EventStream;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class RetryTest {
    private static final Duration HOUR = Duration.ofHours(1);

    interface Api {
        @Get("/read")
        String read();

        String write();

        String sum(EventStream<Integer> numbers);
    }

    private final List<Retry.Notice> notices = new CopyOnWriteArrayList<>();
    private final Retry quick =
            Retry.create().backOff(Duration.ZERO, Duration.ZERO).onRetry(notices::add);
    private final AtomicInteger requests = new AtomicInteger();

    private static Response status(int status, String... headers) {
        return Response.of(status, Headers.of(headers), Body.empty());
    }

    /** Returns a client of a server that gives these answers in turn, and then succeeds. */
    private Api client(Retry retry, Object... answers) {
        requests.set(0);
        notices.clear();
        Transport server = request -> {
            int turn = requests.getAndIncrement();
            if (turn >= answers.length) {
                return Response.of(200, Headers.empty(), new Body.Bytes("{\"json\":\"ok\"}".getBytes(UTF_8)));
            }
            if (answers[turn] instanceof RuntimeException failure) {
                throw failure;
            }
            return (Response) answers[turn];
        };
        return Clients.create(Api.class, Links.rpc(server).plugin(retry).build());
    }

    private static TransportException cut() {
        return new TransportException("cut", null);
    }

    @Test
    void aReadIsRepeatedUntilItSucceedsOrTheAttemptsRunOut() {
        assertEquals("ok", client(quick, cut(), status(500)).read());
        assertEquals(List.of(1, 2), notices.stream().map(Retry.Notice::attempt).toList());

        assertEquals(
                504,
                assertThrows(RpcException.class, client(quick, cut(), status(500), status(504))::read)
                        .status());
        assertEquals(3, requests.get());
    }

    @Test
    void onlyFailuresThatMayPassAreRepeated() {
        for (int status : List.of(408, 429, 500, 502, 503)) {
            assertEquals("ok", client(quick, status(status)).read());
        }
        for (Object answer : List.of(
                status(400),
                status(401),
                status(404),
                status(501),
                status(302),
                status(200),
                new IllegalStateException())) {
            assertThrows(RuntimeException.class, client(quick, answer)::read);
            assertEquals(1, requests.get());
        }
        assertEquals("ok", client(quick.failures(failure -> true), status(404)).read());
        assertThrows(
                CancellationException.class,
                client(quick.failures(failure -> true), new CancellationException())::read);
    }

    @Test
    void aWriteIsRepeatedOnlyOnRequest() {
        Response refused = status(429, "retry-after", "0");

        assertThrows(TransportException.class, client(quick, cut())::write);
        assertThrows(RpcException.class, client(quick, refused)::write);
        assertEquals(
                "ok",
                client(quick.repeatWrites(procedure -> procedure.name().equals("write")), cut())
                        .write());

        Retry patient = quick.repeatRefusedWrites();
        assertEquals(
                "ok", client(patient, refused, status(503, "retry-after", "0")).write());
        for (Object answer :
                List.of(cut(), status(503), status(500, "retry-after", "0"), status(429, "retry-after", "soon"))) {
            assertThrows(RuntimeException.class, client(patient, refused, answer)::write);
            assertEquals(2, requests.get());
        }
    }

    @Test
    void anInputStreamIsNeverSentTwice() {
        Api api = client(quick.repeatWrites(procedure -> true), cut());

        assertThrows(TransportException.class, () -> api.sum(EventStream.of(List.of(1))));
        assertEquals(1, requests.get());
    }

    @Test
    void aCallCanBringItsOwnRules() {
        Api api = client(quick, cut());

        // docs:start retry-call
        Retry once = Retry.create().attempts(2).repeatWrites(procedure -> true);
        String answer =
                Clients.with(api, options -> options.withAttribute(once)).write();
        // docs:end retry-call

        assertEquals("ok", answer);
    }

    @Test
    void theWaitDoublesUpToTheLongestWithJitter() {
        client(
                        quick.attempts(6).backOff(Duration.ofNanos(1000), Duration.ofNanos(5000)),
                        cut(),
                        cut(),
                        cut(),
                        cut(),
                        cut())
                .read();

        List<Long> least = List.of(1000L, 2000L, 4000L, 5000L, 5000L);
        List<Long> waits =
                notices.stream().map(notice -> notice.delay().toNanos()).toList();
        for (int i = 0; i < least.size(); i++) {
            assertTrue(waits.get(i) >= least.get(i) && waits.get(i) <= least.get(i) * 1.5, waits.toString());
        }
        assertNotEquals(least, waits);
    }

    @Test
    void retryAfterReplacesTheBackOffOfItsOwnFailure() {
        client(quick, status(503, "retry-after", "0.007"), cut()).read();

        assertEquals(
                List.of(Duration.ofMillis(7), Duration.ZERO),
                notices.stream().map(Retry.Notice::delay).toList());
    }

    @Test
    void retryAfterIsSecondsOrADate() {
        Instant now = Instant.parse("2024-01-01T00:00:00Z");

        assertEquals(Optional.of(Duration.ofSeconds(120)), Hints.parse("120", now));
        assertEquals(Optional.of(Duration.ofSeconds(90)), Hints.parse("Mon, 01 Jan 2024 00:01:30 GMT", now));
        assertEquals(Optional.of(Duration.ZERO), Hints.parse("Sun, 31 Dec 2023 00:00:00 GMT", now));
        List.of("", "-1", "NaN", "1e3", "soon").forEach(text -> assertEquals(Optional.empty(), Hints.parse(text, now)));
    }

    @Test
    void aWaitBeyondTheBudgetIsNotBegun() {
        for (String seconds : List.of("301", "9".repeat(400))) {
            assertEquals(
                    429,
                    assertThrows(RpcException.class, client(quick, status(429, "retry-after", seconds))::read)
                            .status());
        }
        assertThrows(TransportException.class, client(quick.backOff(HOUR, HOUR), cut())::read);
        assertEquals(List.of(), notices);
    }

    @Test
    void interruptionAndTheDeadlineEndTheWait() throws Exception {
        CountDownLatch waiting = new CountDownLatch(1);
        Api api = client(
                quick.backOff(HOUR, HOUR)
                        .budget(Duration.ofSeconds(Long.MAX_VALUE))
                        .onRetry(notice -> waiting.countDown()),
                cut(),
                cut());
        var call = new FutureTask<>(() -> assertThrows(CancellationException.class, api::read));
        Thread caller = Thread.ofVirtual().start(call);

        waiting.await();
        caller.interrupt();

        assertInstanceOf(TransportException.class, call.get().getCause());
        Api hasty = Clients.with(api, options -> options.withDeadline(Duration.ofMillis(20)));
        assertEquals("TIMEOUT", assertThrows(RpcException.class, hasty::read).code());
    }

    @Test
    void settingsAreChecked() {
        assertThrows(IllegalArgumentException.class, () -> quick.attempts(0));
        assertThrows(IllegalArgumentException.class, () -> quick.backOff(HOUR, Duration.ZERO));
        assertThrows(IllegalArgumentException.class, () -> quick.budget(Duration.ZERO));
    }
}
