package dev.weft.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Call;
import dev.weft.Middleware;
import dev.weft.RpcException;
import dev.weft.Task;
import dev.weft.http.Body;
import dev.weft.http.Frame;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.schema.Absent;
import dev.weft.server.Wire.Reply;
import dev.weft.stream.EventStream;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ScopeTest {
    record Tick(@Min(1) int n) {}

    private final Procedures<Object, Object> base = Procedures.create();
    private final List<String> seen = new CopyOnWriteArrayList<>();
    private final CountDownLatch started = new CountDownLatch(1);
    private final Logs logs = new Logs();

    @AfterEach
    void noInterruptOutlivesACall() {
        logs.close();
        assertFalse(Thread.interrupted());
    }

    private String hang(String name) throws InterruptedException {
        try {
            started.countDown();
            new CountDownLatch(1).await();
            return "unreachable";
        } finally {
            seen.add(name);
        }
    }

    private static CompletableFuture<Reply> inBackground(Mount mount, Request request) {
        return CompletableFuture.supplyAsync(() -> Wire.send(mount, request), Thread::startVirtualThread);
    }

    @Test
    void tasksEndBeforeResourcesWhichCloseInReverse() {
        Reply reply = Wire.post(
                Wire.mount(base.output(Integer.class).handler(call -> {
                    call.own(() -> seen.add("first"));
                    call.own(() -> seen.add("second"));
                    call.fork(() -> hang("forgotten task"));
                    started.await();
                    return call.fork(() -> 1).await() + call.fork(() -> 2).await();
                })),
                "it",
                "{}");

        assertEquals("{\"json\":3}", reply.text());
        assertEquals(List.of("forgotten task", "second", "first"), seen);
    }

    @Test
    void anErrorFromOneResourceLeavesNoOtherOpen() {
        Mount mount = Wire.mount(base.input(Boolean.class).run(call -> {
            call.own(() -> seen.add("closed"));
            call.own(() -> {
                throw new NoClassDefFoundError("in close");
            });
            if (call.input()) {
                throw new RpcException("CONFLICT");
            }
        }));

        assertEquals(500, Wire.post(mount, "it", "{\"json\":false}").status());
        assertEquals(409, Wire.post(mount, "it", "{\"json\":true}").status());
        assertEquals(List.of("closed", "closed"), seen);
    }

    @Test
    void anErrorOfAnAwaitedTaskIsLoggedOnce() {
        Mount mount = Wire.mount(base.run(call -> {
            Task<String> task = call.fork(() -> {
                throw new NoClassDefFoundError("in a task");
            });
            while (true) {
                try {
                    task.await();
                } catch (CancellationException early) {
                    // The interrupt has come before the outcome.
                    Thread.interrupted();
                }
            }
        }));

        assertEquals(500, Wire.post(mount, "it", "{}").status());
        assertEquals(1, logs.records.size());
    }

    @Test
    void anErrorFromAListenerLeavesTheAnswerAlone() {
        Router<Object> router = Router.of("it", base.run(call -> {
            throw new RpcException("CONFLICT");
        }));
        Mount mount = Mounts.rpc("/rpc", router)
                .plugin(setup -> setup.onError((request, error) -> {
                    throw new NoClassDefFoundError("in a listener");
                }))
                .build();

        assertEquals(409, Wire.post(mount, "it", "{}").status());
    }

    @Test
    void aFailedTaskInterruptsTheRestAndMiddlewareSeesItsException() {
        Reply reply = Wire.post(
                Wire.mount(base.use(Middleware.mapError(
                                IOException.class, e -> new RpcException("BAD_GATEWAY", e.getMessage())))
                        .run(call -> {
                            call.fork(() -> hang("sibling"));
                            started.await();
                            call.fork(() -> {
                                throw new IOException("upstream");
                            });
                            hang("handler");
                        })),
                "it",
                "{}");

        assertEquals(502, reply.status());
        assertTrue(reply.text().contains("upstream"));
        assertEquals(Set.of("sibling", "handler"), Set.copyOf(seen));
        assertEquals(List.of(), logs.messages());
    }

    @Test
    void aCancelledTaskDoesNotFailTheCall() {
        var procedure = base.output(String.class).handler(call -> {
            Task<String> loser = call.fork(() -> hang("loser"));
            started.await();
            loser.cancel();
            assertThrows(CancellationException.class, loser::await);
            return "won";
        });

        assertEquals("won", procedure.call("", Absent.VALUE));
    }

    @Test
    void aDeadlineInterruptsTheHandlerEvenIfItSwallowsThat() {
        var stubborn = base.output(String.class).handler(call -> {
            try {
                return hang("handler");
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return "late";
            }
        });

        Reply reply = Wire.post(
                Mounts.rpc("/rpc", Router.of("it", stubborn))
                        .deadline(Duration.ofMillis(50))
                        .build(),
                "it",
                "{}");

        assertEquals(
                "{\"json\":{\"defined\":false,\"code\":\"TIMEOUT\",\"status\":504,\"message\":\"The call took longer than its deadline of 50 ms\"}}",
                reply.text());
    }

    @Test
    void theDeadlineOfAProcedureReplacesThatOfItsMount() {
        var patient = base.deadline(Duration.ofHours(2))
                .output(Long.class)
                .handler(call -> call.timeLeft().orElseThrow().toHours());

        assertEquals(
                "{\"json\":1}",
                Wire.post(
                                Mounts.rpc("/rpc", Router.of("it", patient))
                                        .deadline(Duration.ofMillis(1))
                                        .build(),
                                "it",
                                "{}")
                        .text());
    }

    @Test
    void aDeadlineEndsABlockedStreamWithAnErrorEvent() {
        Mount mount = Wire.mount(
                base.deadline(Duration.ofMillis(100)).events(Tick.class).generate((call, out) -> hang("generator")));

        assertTrue(Wire.post(mount, "it", "{}").text().contains("\"code\":\"TIMEOUT\""));
        assertEquals(List.of(), logs.messages());
    }

    @Test
    void aCancellationWaitsForAWriteInProgress() {
        AtomicReference<Call<Object, Absent>> running = new AtomicReference<>();
        Mount mount = Wire.mount(base.events(Tick.class).generate((call, out) -> {
            running.set(call);
            out.emit(new Tick(1));
            hang("generator");
        }));

        try (Response response = mount.handle(Wire.request("it", "{}"))) {
            ((Body.Events) response.body()).frames().forEach(frame -> {
                if (frame.kind() == Frame.Kind.MESSAGE) {
                    running.get().fork(() -> {
                        throw new RpcException("CONFLICT");
                    });
                    while (!running.get().isCancelled()) {
                        Thread.yield();
                    }
                }
                seen.add(frame.kind() + " interrupted=" + Thread.currentThread().isInterrupted());
            });
        }

        assertEquals(List.of("MESSAGE interrupted=false", "generator", "ERROR interrupted=false"), seen);
    }

    @Test
    void aClientThatLeavesInterruptsTheCallAndNothingIsLogged() throws Exception {
        Request request = Wire.request("it", "{}");
        var reply = inBackground(
                Wire.mount(base.run(call -> {
                    try {
                        hang("handler");
                    } catch (InterruptedException e) {
                        throw new IOException("Closed by interrupt");
                    }
                })),
                request);

        started.await();
        request.cancellation().cancel();

        assertEquals(499, reply.get().status());
        assertEquals(List.of(), logs.messages());
    }

    @Test
    void resourcesOutliveTheHandlerUntilItsStreamEnds() {
        Mount mount = Wire.mount(base.events(Tick.class).handler(call -> {
            call.own(() -> seen.add("closed"));
            return EventStream.generate(out -> seen.add("generated"));
        }));

        assertEquals("DONE {}", Wire.post(mount, "it", "{}").text());
        assertEquals(List.of("generated", "closed"), seen);
    }

    @Test
    void aStreamThatIsNeverReadIsClosedHoweverItIsDropped() {
        var procedure = base.events(Tick.class);
        CallFunction<Object, Absent, Flow.Publisher<Tick>> prepared =
                call -> EventStream.of(List.of(new Tick(1))).onClose(() -> seen.add("closed"));

        Wire.mount(procedure.handler(prepared)).handle(Wire.request("it", "{}")).close();
        Wire.post(
                Wire.mount(procedure
                        .use(Middleware.onSuccess((call, output) -> {
                            throw new RpcException("FORBIDDEN");
                        }))
                        .handler(prepared)),
                "it",
                "{}");
        Wire.post(
                Mounts.rpc("/rpc", Router.of("it", procedure.handler(prepared)))
                        .intercept((request, next) ->
                                Response.of(next.handle(request).status()))
                        .build(),
                "it",
                "{}");

        assertEquals(List.of("closed", "closed", "closed"), seen);
    }

    @Test
    void aResourceThatFailsToCloseFailsTheCall() {
        Reply reply = Wire.post(
                Wire.mount(base.run(call -> call.own(() -> {
                    throw new IOException("commit failed");
                }))),
                "it",
                "{}");

        assertEquals(500, reply.status());
        assertEquals("commit failed", logs.records.getFirst().getThrown().getMessage());
    }

    @Test
    void aGeneratorCannotSwallowABadEvent() {
        Mount mount = Wire.mount(base.events(Tick.class).generate((call, out) -> {
            assertThrows(CancellationException.class, () -> out.emit(new Tick(0)));
        }));

        assertTrue(Wire.post(mount, "it", "{}")
                .text()
                .startsWith("ERROR {\"json\":{\"defined\":false,\"code\":\"EVENT_ITERATOR_VALIDATION_FAILED\""));
    }

    @Test
    void aGeneratorCannotSetHeaders() {
        Wire.post(
                Wire.mount(base.events(Tick.class).generate((call, out) -> call.setHeader("x-late", "1"))), "it", "{}");

        assertEquals(
                "The response headers have been sent. Set x-late before the handler returns its stream.",
                logs.records.getFirst().getThrown().getMessage());
    }

    @Test
    void idsOnPlainValuesAreWarnedOfOnce() {
        Mount mount = Wire.mount(base.events(String.class).generate((call, out) -> {
            out.emit("a", "1");
            out.emit("b", "2");
        }));

        Wire.post(mount, "it", "{}");

        assertEquals(1, logs.records.size());
        assertTrue(logs.messages().getFirst().contains("Wrap the value in a record"));
    }

    @Test
    void pluginsCanCarryThreadLocalsIntoTasks() {
        ThreadLocal<String> trace = new ThreadLocal<>();
        var procedure = base.output(String.class).handler(call -> {
            trace.set("abc");
            return call.fork(trace::get).await();
        });
        Mount mount = Mounts.rpc("/rpc", Router.of("it", procedure))
                .plugin(setup -> setup.wrapTasks(task -> {
                    String current = trace.get();
                    return () -> {
                        trace.set(current);
                        task.run();
                    };
                }))
                .build();

        assertEquals("{\"json\":\"abc\"}", Wire.post(mount, "it", "{}").text());
    }

    @Test
    void shutdownEndsStreamsAndLetsOtherCallsFinish() throws Exception {
        CountDownLatch working = new CountDownLatch(1);
        CountDownLatch release = new CountDownLatch(1);
        Router<Object> router = Router.of("stream", base.events(Tick.class).generate((call, out) -> hang("stream")))
                .with("work", base.run(call -> {
                    working.countDown();
                    release.await();
                }));
        Mount mount = Mounts.rpc("/rpc", router).build();
        var stream = inBackground(mount, Wire.request("stream", "{}"));
        var work = inBackground(mount, Wire.request("work", "{}"));
        started.await();
        working.await();

        Thread stopping = Thread.startVirtualThread(() -> mount.shutdown(Duration.ofHours(1)));

        assertTrue(stream.get().text().contains("SERVICE_UNAVAILABLE"));
        assertEquals(503, Wire.post(mount, "work", "{}").status());
        release.countDown();
        assertEquals(200, work.get().status());
        stopping.join();
    }

    @Test
    void shutdownCancelsWhatOutlastsTheGracePeriod() throws Exception {
        Mount mount = Wire.mount(base.run(call -> hang("handler")));
        var reply = inBackground(mount, Wire.request("it", "{}"));
        started.await();

        mount.shutdown(Duration.ofMillis(10));

        assertEquals(List.of("handler"), seen);
        assertEquals(503, reply.get().status());
    }
}
