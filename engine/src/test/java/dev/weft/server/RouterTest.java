package dev.weft.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.weft.ErrorCode;
import dev.weft.Get;
import dev.weft.Post;
import dev.weft.Route;
import dev.weft.RpcException;
import dev.weft.Signature;
import dev.weft.http.Mount;
import dev.weft.schema.Absent;
import dev.weft.schema.Blob;
import dev.weft.schema.Default;
import dev.weft.stream.EventStream;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RouterTest {
    private static final Procedure<Object, Absent, String> PONG =
            Procedures.create().output(String.class).handler(call -> "pong");

    static final class NoCode extends RpcException {}

    @ErrorCode("GONE")
    static final class NoConstructor extends RpcException {
        NoConstructor(int unused) {}
    }

    @ErrorCode("LOCKED")
    static final class AlsoLocked extends RpcException {}

    interface Faulty {
        void two(int a, int b);

        void same();

        void same(int a);

        @Get("/a")
        @Post("/a")
        void routed();

        Faulty again();

        void failing() throws NoCode, NoConstructor;

        void clashing() throws ErrorsTest.Locked, AlsoLocked;

        EventStream<Blob> files();
    }

    @Test
    void everyFaultIsReportedInOneMessageWithItsRemedy() {
        Router<Object> router = Router.of("bad", Router.ofContract(Faulty.class))
                .with("ping", PONG)
                .with("ping", PONG)
                .with("", PONG);

        assertEquals(
                """
                Cannot build the router (10 problems):
                  bad.again: the contract Faulty nests itself.
                    If it is data, make it a record or a sealed interface.
                  bad.clashing: the errors Locked and AlsoLocked have the same code, LOCKED.
                    Give each a code of its own.
                  bad.failing: the error NoCode has no code.
                    Annotate it with @ErrorCode("...").
                  bad.failing: a client cannot create the error NoConstructor.
                    Make it a concrete, static class with the constructor NoConstructor(). If it carries data, override data() with that data's type instead.
                  bad.files: the events of the output hold a file, which a stream cannot carry.
                    Send the file in a call of its own, or use byte[].
                  bad.routed: the method has more than one route.
                    Keep one of its route annotations.
                  bad.same: the key is used twice.
                    Give each procedure or router a name of its own.
                  bad.two: the method has 2 parameters, but a procedure has one input.
                    Gather them in a record.
                  ping: the key is used twice.
                    Give each procedure or router a name of its own.
                  the key "" cannot stand in a URL.
                    Give it a name.""",
                assertThrows(
                                IllegalArgumentException.class,
                                () -> Mounts.rpc("/rpc", router).build())
                        .getMessage());
    }

    record BadDefault(@Default("many") int count) {}

    @Test
    void faultsOfTypesJoinTheSameMessage() {
        Router<Object> router = Router.of(
                        "a", Procedures.create().input(BadDefault.class).run(call -> {}))
                .with("b", Procedures.create().output(BadDefault.class).handler(call -> null));

        String message =
                assertThrows(IllegalArgumentException.class, router::procedures).getMessage();

        assertTrue(
                message.contains("a: in the input, ")
                        && message.contains("b: in the output, ")
                        && message.contains("count"),
                message);
    }

    @Test
    void aLazyRouterIsMadeOnceWhenItIsFirstCalled() {
        AtomicInteger made = new AtomicInteger();
        Router<Object> router = Router.of("ping", PONG).with("late", Router.lazy(() -> {
            made.incrementAndGet();
            return Router.of("ping", PONG);
        }));
        Mount mount = Mounts.rpc("/rpc", router).build();

        Wire.post(mount, "ping", "{}");
        assertEquals(0, made.get());
        assertEquals(200, Wire.post(mount, "late/ping", "{}").status());
        assertEquals(
                List.of("ping", "late.ping"),
                router.procedures().stream().map(Signature::name).toList());
        assertEquals(1, made.get());
    }

    @Test
    void aLazyRouterThatFailsIsA500AndIsTriedAgain() {
        AtomicInteger tries = new AtomicInteger();
        Mount mount = Wire.mount(Router.lazy(() -> {
            if (tries.incrementAndGet() == 1) {
                throw new IllegalStateException("not yet");
            }
            return Router.of("ping", PONG);
        }));
        try (Logs logs = new Logs()) {
            assertEquals(500, Wire.post(mount, "it/ping", "{}").status());
            assertEquals(200, Wire.post(mount, "it/ping", "{}").status());
            assertEquals(1, logs.records.size());
        }
    }

    @Test
    void routersThatGrowFromOneBaseStayApart() {
        Router<Object> base = Router.of("a", PONG).with("b", PONG);
        Router<Object> left = base.with("left", PONG);
        Router<Object> right = base.with("right", PONG);

        assertEquals(
                List.of(List.of("a", "b"), List.of("a", "b", "left"), List.of("a", "b", "right")),
                Stream.of(base, left, right)
                        .map(router -> router.procedures().stream()
                                .map(Signature::name)
                                .toList())
                        .toList());
    }

    record Key(String id) {}

    private static long bytesToMount(int procedures) {
        var thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = thread.getCurrentThreadAllocatedBytes();
        Router<Object> router = Router.empty();
        for (int i = 0; i < procedures; i++) {
            router = router.with(
                    "find" + i,
                    Procedures.create()
                            .get("/things" + i + "/{id}")
                            .input(Key.class)
                            .run(call -> {}));
        }
        Mounts.rpc("/rpc", router).build();
        Mounts.rest("/", router).build();
        return thread.getCurrentThreadAllocatedBytes() - before;
    }

    @Test
    void tenTimesTheProceduresAllocateAboutTenTimesTheMemory() {
        bytesToMount(1000);
        long few = bytesToMount(1000);
        long many = bytesToMount(10_000);

        assertTrue(many < 12 * few, many + " bytes against " + few);
    }

    @Test
    void prefixesAndTagsReachDeclaredRoutes() {
        var listed = Procedures.create()
                .get("/planets")
                .route(route -> route.withTags("own"))
                .run(call -> {});
        Router<Object> router = Router.of(
                        "inner",
                        Router.of("list", listed)
                                .with("ping", PONG)
                                .prefix("/b/")
                                .tags("inner"))
                .prefix("/a")
                .tags("outer");

        Route route = router.signatureOf(listed).route();

        assertEquals(Optional.of("/a/b/planets"), route.path());
        assertEquals(List.of("outer", "inner", "own"), route.tags());
        assertEquals(Optional.empty(), router.signatureOf(PONG).route().path());
    }
}
