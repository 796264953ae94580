package dev.weft.retry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Get;
import dev.weft.Link;
import dev.weft.client.Clients;
import dev.weft.client.Links;
import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.http.Mount;
import dev.weft.http.Response;
import dev.weft.http.Transport;
import dev.weft.http.TransportException;
import dev.weft.http.jdk.HttpTransport;
import dev.weft.http.jdk.JdkServer;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.stream.EventStream;
import dev.weft.stream.ResultStream;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class ResumeTest {
    private static final String DONE = "event: done\ndata: {'json':'end'}\n\n";

    record Tick(int n) {}

    interface Api {
        @Get("/live")
        ResultStream<Integer, String> live();

        ResultStream<Integer, String> job();

        @Get("/ticks")
        EventStream<Tick> ticks();
    }

    private final List<Retry.Notice> notices = new CopyOnWriteArrayList<>();
    private final Retry quick =
            Retry.create().backOff(Duration.ZERO, Duration.ZERO).onRetry(notices::add);
    private final List<String> resumedAfter = new CopyOnWriteArrayList<>();
    private final AtomicInteger open = new AtomicInteger();

    private static String event(int n) {
        return "id: " + n + "\ndata: {'json':" + n + "}\n\n";
    }

    /** Returns a client of a server that sends these bodies in turn. */
    private Api client(Retry retry, String... bodies) {
        resumedAfter.clear();
        Transport server = request -> {
            resumedAfter.add(request.header("last-event-id").orElse("-"));
            byte[] body = bodies[resumedAfter.size() - 1].replace('\'', '"').getBytes(UTF_8);
            open.incrementAndGet();
            return Response.of(200, Headers.of("content-type", "text/event-stream"), new Body.Bytes(body))
                    .withCloser(open::decrementAndGet);
        };
        return Clients.create(Api.class, Links.rpc(server).plugin(retry).build());
    }

    @Test
    void aCutStreamGoesOnAfterItsLastEventAndCountsAnewAfterProgress() {
        ResultStream<Integer, String> live = client(
                        quick.attempts(2), event(1) + event(2), event(3) + "id: 4\nda", event(4), event(5) + DONE)
                .live();

        assertEquals(List.of(1, 2, 3, 4, 5), live.toList());
        assertEquals("end", live.result());
        assertEquals(List.of("-", "2", "3", "4"), resumedAfter);
        assertEquals(0, open.get());
    }

    @Test
    void withoutProgressTheAttemptsRunOut() {
        Api api = Clients.with(client(quick, "", "", ""), options -> options.withLastEventId("7"));

        assertThrows(TransportException.class, api.live()::toList);
        assertEquals(List.of("7", "7", "7"), resumedAfter);
    }

    @Test
    void aQuietStreamThatStayedOpenCountsAnew() {
        var clock = new AtomicLong();
        Retry retry = quick.attempts(2);
        retry.nanoTime = () -> clock.addAndGet(Duration.ofMinutes(1).toNanos());

        assertEquals(
                List.of(1, 2),
                client(retry, event(1), "", "", "", "", "", "", event(2) + DONE)
                        .live()
                        .toList());
    }

    @Test
    void theIdAndRetryTimeOfAnErrorEventCount() {
        String error =
                "event: error\nid: 9\nretry: 4\ndata: {'json':{'defined':false,'code':'SERVICE_UNAVAILABLE','status':503,'message':'Later'}}\n\n";

        assertEquals(
                List.of(1, 10),
                client(quick, event(1) + error, event(10) + DONE).live().toList());
        assertEquals(List.of("-", "9"), resumedAfter);
        long wait = notices.getFirst().delay().toMillis();
        assertTrue(wait >= 4 && wait <= 6);
    }

    @Test
    void aStreamWithoutIdsIsRestartedOnlyOnRequest() {
        String bare = "data: {'json':1}\n\n";

        assertThrows(TransportException.class, client(quick, bare).live()::toList);
        assertEquals(
                List.of(1, 1),
                client(quick.restartStreams(), bare, bare + DONE).live().toList());
    }

    @Test
    void aStreamThatWritesIsResumedOnlyOnRequest() {
        assertThrows(
                TransportException.class,
                client(quick.repeatRefusedWrites(), event(1)).job()::toList);
        assertEquals(
                List.of(1),
                client(quick.repeatWrites(procedure -> true), event(1), DONE)
                        .job()
                        .toList());
    }

    @Test
    void aFailureOfTheReaderIsNotOneOfTheStream() {
        var own = new TransportException("from another call", null);
        ResultStream<Integer, String> live = client(quick, event(1) + DONE).live();

        assertSame(
                own,
                assertThrows(
                        TransportException.class,
                        () -> live.forEach(n -> {
                            throw own;
                        })));
        assertEquals(List.of("-"), resumedAfter);
    }

    @Test
    void closingEndsAnUnreadStreamAndAWait() throws Exception {
        client(quick, DONE).live().close();
        assertEquals(0, open.get());

        CountDownLatch waiting = new CountDownLatch(1);
        Duration pause = Duration.ofMinutes(3);
        ResultStream<Integer, String> live = client(
                        quick.backOff(pause, pause).onRetry(notice -> waiting.countDown()), "")
                .live();
        var reader = new FutureTask<>(() -> assertThrows(CancellationException.class, live::toList));
        Thread.ofVirtual().start(reader);
        waiting.await();
        live.close();
        reader.get();

        assertEquals(List.of("-"), resumedAfter);
    }

    @Test
    void aReaderNoticesNothingWhenItsServerIsReplaced() {
        Router<Object> router = Router.of(
                "ticks", Procedures.create().get("/ticks").events(Tick.class).generate((call, out) -> {
                    int next = Integer.parseInt(call.lastEventId().orElse("0")) + 1;
                    out.emit(new Tick(next), Integer.toString(next));
                    new Semaphore(0).acquire();
                }));
        Mount old = Mounts.rpc("/rpc", router).build();
        var current = new AtomicReference<>(old);
        Mount front = Mounts.rpc("/rpc", Router.empty())
                .intercept((request, next) -> current.get().handle(request))
                .build();

        try (JdkServer server = JdkServer.start(0, front);
                Transport transport = HttpTransport.of(server.uri() + "/rpc")) {
            // docs:start retry-link
            Link link = Links.rpc(transport)
                    .plugin(Retry.create().attempts(10))
                    .plugin(Dedupe.create())
                    .build();
            // docs:end retry-link
            try (EventStream<Tick> stream = Clients.create(Api.class, link).ticks()) {
                Iterator<Tick> ticks = stream.iterator();
                assertEquals(new Tick(1), ticks.next());

                current.set(Mounts.rpc("/rpc", router).build());
                old.shutdown(Duration.ZERO);

                assertEquals(new Tick(2), ticks.next());
            }
            current.get().shutdown(Duration.ZERO);
        }
    }
}
