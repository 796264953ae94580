package dev.weft.retry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Get;
import dev.weft.RpcException;
import dev.weft.client.Clients;
import dev.weft.client.Links;
import dev.weft.http.Transport;
import dev.weft.schema.Blob;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class DedupeTest {
    interface Api {
        @Get("/read")
        String read(String text);

        @Get("/file")
        Blob file();

        String write(String text);
    }

    private final AtomicInteger runs = new AtomicInteger();
    private final CountDownLatch release = new CountDownLatch(1);
    private final Semaphore interrupted = new Semaphore(0);
    private final Transport server = Transport.to(Mounts.rpc(
                    "/rpc",
                    Router.of(
                                    "read",
                                    Procedures.create()
                                            .get("/read")
                                            .input(String.class)
                                            .output(String.class)
                                            .handler(call -> hold(call.input())))
                            .with(
                                    "file",
                                    Procedures.create()
                                            .get("/file")
                                            .output(Blob.class)
                                            .handler(call -> Blob.of("a.txt", "text/plain", hold("file"))))
                            .with(
                                    "write",
                                    Procedures.create()
                                            .input(String.class)
                                            .output(String.class)
                                            .handler(call -> call.input().equals("now") ? "" : hold(call.input()))))
            .build());
    private final Api api = Clients.create(
            Api.class,
            Links.rpc(server)
                    .plugin(Retry.create())
                    .plugin(Dedupe.create().except(call -> "alone".equals(call.input())))
                    .build());

    private record Caller(Thread thread, FutureTask<String> result) {}

    private String hold(String text) throws InterruptedException {
        runs.incrementAndGet();
        try {
            release.await();
        } catch (InterruptedException e) {
            interrupted.release();
            throw e;
        }
        if (text.equals("fail")) {
            throw new RpcException("CONFLICT");
        }
        return text;
    }

    /** Starts a call, and returns once it waits for an answer. */
    private static Caller start(Supplier<String> call) throws InterruptedException {
        var result = new FutureTask<>(() -> {
            try {
                return call.get();
            } catch (RuntimeException e) {
                return e.getClass().getSimpleName();
            }
        });
        Thread thread = Thread.ofPlatform().daemon().start(result);
        while (Arrays.stream(thread.getStackTrace())
                .noneMatch(frame -> frame.getMethodName().equals("await")
                        && frame.getClassName().matches(".*\\.(Flight|CountDownLatch)"))) {
            Thread.sleep(1);
        }
        return new Caller(thread, result);
    }

    private List<String> finish(Caller... callers) throws Exception {
        release.countDown();
        List<String> results = new ArrayList<>();
        for (Caller caller : callers) {
            results.add(caller.result().get());
        }
        return results;
    }

    private Api with(String header, String value) {
        return Clients.with(api, options -> options.withHeader(header, value));
    }

    @Test
    void identicalReadsShareARequestAndNothingIsCached() throws Exception {
        String tooLongForAUrl = "x".repeat(3000);

        List<String> results = finish(
                start(() -> api.read("a")), start(() -> with("traceparent", "1").read("a")),
                start(() -> api.read(tooLongForAUrl)), start(() -> api.read(tooLongForAUrl)),
                start(() -> api.read("fail")), start(() -> api.read("fail")));

        assertEquals(List.of("a", "a", tooLongForAUrl, tooLongForAUrl, "RpcException", "RpcException"), results);
        assertEquals(3, runs.get());
        api.read("a");
        assertEquals(4, runs.get());
    }

    @Test
    void otherUsersWritesAndExceptedCallsAreNotShared() throws Exception {
        finish(
                start(() -> with("authorization", "a").read("")),
                        start(() -> with("authorization", "b").read("")),
                start(() -> api.read("")),
                        start(() -> Clients.with(api, options -> options.withAttribute("tenant"))
                                .read("")),
                start(() -> api.write("")), start(() -> api.write("")),
                start(() -> api.read("alone")), start(() -> api.read("alone")));

        assertEquals(8, runs.get());
    }

    @Test
    void aReadAfterAWriteDoesNotJoinOneFromBefore() throws Exception {
        Caller before = start(() -> api.read("a"));
        api.write("now");

        finish(before, start(() -> api.read("a")));

        assertEquals(2, runs.get());
    }

    @Test
    void eachCallerGetsAFileOfItsOwn() throws Exception {
        assertEquals(
                List.of("file", "file"),
                finish(start(() -> api.file().text()), start(() -> api.file().text())));
    }

    @Test
    void theFirstCallerMayLeave() throws Exception {
        Caller first = start(() -> api.read("a"));
        Caller second = start(() -> api.read("a"));

        first.thread().interrupt();

        assertEquals("CancellationException", first.result().get());
        assertEquals(List.of("a"), finish(second));
        assertEquals(1, runs.get());
    }

    @Test
    void theRequestIsCancelledWhenAllHaveLeftAndIsNotJoinedAgain() throws Exception {
        List<Caller> callers = List.of(start(() -> api.read("a")), start(() -> api.read("a")));
        while (runs.get() == 0) {
            Thread.sleep(1);
        }

        callers.forEach(caller -> caller.thread().interrupt());

        assertTrue(interrupted.tryAcquire(60, TimeUnit.SECONDS));
        assertEquals(List.of("a"), finish(start(() -> api.read("a"))));
    }
}
