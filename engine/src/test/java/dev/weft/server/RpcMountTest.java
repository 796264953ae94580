package dev.weft.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Call;
import dev.weft.RpcException;
import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.http.Limits;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.plugin.Plugin;
import dev.weft.server.Wire.Reply;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class RpcMountTest {
    private static final Router<Object> ROUTER = Router.of(
                    "echo",
                    Procedures.create().input(Object.class).output(Object.class).handler(Call::input))
            .with(
                    "a b",
                    Router.of(
                            "c/d",
                            Procedures.create().get("/x").output(String.class).handler(call -> "deep")));
    private final Mount mount = Mounts.rpc("/rpc/", ROUTER).build();

    private Reply echo(String type, byte[] body) {
        return Wire.send(
                mount, Request.of("POST", "/rpc/echo", Headers.of("content-type", type), new Body.Bytes(body)));
    }

    @Test
    void pathsAreComparedAfterDecodingEachSegment() {
        for (String path : List.of("a%20b/c%2Fd", "%61%20b/c%2fd", "a%20b/c%2Fd/")) {
            assertEquals("{\"json\":\"deep\"}", Wire.post(mount, path, "{}").text());
        }
    }

    @Test
    void whatIsForNoProcedureIsUnmatched() {
        for (String path : List.of(
                "/rpc",
                "/rpc/",
                "/rpcecho",
                "/other/echo",
                "/rpc//echo",
                "/rpc/a%20b",
                "/rpc/a%20b/c/d",
                "/rpc/%zz",
                "/rpc/Echo")) {
            assertFalse(mount.handle(Request.of("POST", path)).isMatched(), path);
        }
    }

    @Test
    void headAndOptionsRunNothingAndA405SaysWhatIsAllowed() {
        for (String method : List.of("HEAD", "OPTIONS", "GET")) {
            Reply reply = Wire.send(mount, Request.of(method, "/rpc/echo"));
            assertEquals(405, reply.status());
            assertEquals(
                    Optional.of("POST, PUT, PATCH, DELETE"), reply.headers().first("allow"));
        }
    }

    @Test
    void aConnectionHasOneContextAndMayUseGet() {
        AtomicInteger made = new AtomicInteger();
        var procedure =
                Procedures.withContext(Integer.class).output(Integer.class).handler(Call::context);
        Mount connected = Mounts.rpc("/rpc", Router.of("it", procedure), request -> made.incrementAndGet())
                .build()
                .connect(Request.of("GET", "/rpc"));

        assertEquals(
                "{\"json\":1}",
                Wire.send(connected, Request.of("GET", "/rpc/it")).text());
        assertEquals("{\"json\":1}", Wire.post(connected, "it", "{}").text());
    }

    @Test
    void aBodyThatIsNoEnvelopeIsRefusedAndNotDropped() {
        Reply reply = echo("application/x-www-form-urlencoded", "{\"json\":1}".getBytes(UTF_8));

        assertEquals(415, reply.status());
        assertTrue(
                reply.text()
                        .contains(
                                "Expected the content type application/json or multipart/form-data, but got application/x-www-form-urlencoded"));
        assertEquals(
                415,
                Wire.send(mount, Wire.request("echo", "{}").withHeader("content-encoding", "gzip"))
                        .status());
    }

    @Test
    void aDeclaredCharsetOrAByteOrderMarkIsHonoured() {
        String json = "{\"json\":\"é\"}";

        assertEquals(
                json,
                echo("application/json; charset=iso-8859-1", json.getBytes(StandardCharsets.ISO_8859_1))
                        .text());
        assertEquals(
                json,
                echo("application/json", ("\uFEFF" + json).getBytes(StandardCharsets.UTF_16LE))
                        .text());
        assertEquals(
                400,
                echo("application/json", json.getBytes(StandardCharsets.ISO_8859_1))
                        .status());
    }

    @Test
    void aQueryHas1000Pairs() {
        Mount mount = Wire.mount(Procedures.create().get("/it").run(call -> {}));
        String most = "/rpc/it?data=%7B%7D" + "&a=1".repeat(999);

        assertEquals(200, Wire.send(mount, Request.of("GET", most)).status());
        Reply past = Wire.send(mount, Request.of("GET", most + "&a=1"));
        assertEquals(413, past.status());
        assertTrue(past.text().contains("limit of 1000 (pairs)"), past.text());
    }

    @Test
    void theBodyLimitIsInclusiveAndIsNamed() {
        Mount small = Mounts.rpc("/rpc", ROUTER)
                .limits(Limits.defaults().withBodyBytes(11))
                .build();
        byte[] tooLong = "{\"json\":123}".getBytes(UTF_8);

        assertEquals(200, Wire.post(small, "echo", "{\"json\":12}").status());
        for (Body body : List.of(
                new Body.Bytes(tooLong),
                new Body.Streamed(-1, () -> new ByteArrayInputStream(tooLong)),
                new Body.Streamed(12, () -> {
                    throw new AssertionError("opened");
                }))) {
            Reply reply = Wire.send(small, Wire.request("echo", "").withBody(body));
            assertEquals(413, reply.status());
            assertTrue(reply.text().contains("The body is larger than the limit of 11 bytes"), reply.text());
        }
    }

    @Test
    void outerInterceptorsSeeWhatInnerOnesThrowAsAResponse() {
        Mount guarded = Mounts.rpc("/rpc", ROUTER)
                .intercept((request, next) -> next.handle(request).withHeader("x-outer", "seen"))
                .intercept((request, next) -> {
                    throw new RpcException("FORBIDDEN");
                })
                .build();

        Reply reply = Wire.post(guarded, "echo", "{}");

        assertEquals(403, reply.status());
        assertEquals(Optional.of("seen"), reply.headers().first("x-outer"));
    }

    @Test
    void pluginsStandInTheirOrderAndSeeTheProcedures() {
        List<String> seen = new ArrayList<>();
        Plugin outermost = new Plugin() {
            @Override
            public void install(Setup setup) {
                setup.whenBuilt(() -> seen.add(setup.procedures().toString()));
                setup.intercept((request, next) -> {
                    seen.add(setup.match(request).orElseThrow().name());
                    return next.handle(request);
                });
            }

            @Override
            public int order() {
                return EXCHANGE;
            }
        };
        Mount ordered = Mounts.rpc("/rpc", ROUTER)
                .intercept((request, next) -> {
                    seen.add("added first");
                    return next.handle(request);
                })
                .plugin(outermost)
                .build();

        Wire.post(ordered, "echo", "{}");

        assertEquals(List.of("[echo, a b.c/d]", "echo", "added first"), seen);
    }
}
