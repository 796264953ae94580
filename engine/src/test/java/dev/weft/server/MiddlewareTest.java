package dev.weft.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.Call;
import dev.weft.InvalidInputException;
import dev.weft.Middleware;
import dev.weft.RpcException;
import dev.weft.http.Body;
import dev.weft.http.Cookie;
import dev.weft.http.Headers;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.schema.Absent;
import dev.weft.server.Wire.Reply;
import jakarta.validation.constraints.NotBlank;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class MiddlewareTest {
    record Name(@NotBlank String name) {}

    record Role(String name) {}

    private final List<String> seen = new ArrayList<>();

    private Middleware<Object, Object> note(String name) {
        return (call, next) -> {
            seen.add(name + " " + call.input());
            return next.proceed();
        };
    }

    @Test
    void theChainRunsInOrderAndTheInputIsReadWhereItStands() {
        var procedure = Procedures.create()
                .use(note("before"))
                .input(Name.class)
                .use(note("after"))
                .run(call -> seen.add("handler"));
        Mount mount = Mounts.rpc("/rpc", Router.empty().use(note("router")).with("it", procedure))
                .plugin(setup -> setup.use(note("plugin")))
                .build();

        Wire.post(mount, "it", "{\"json\":{\"name\":\"Ada\"}}");

        assertEquals(List.of("plugin VALUE", "router VALUE", "before VALUE", "after Name[name=Ada]", "handler"), seen);
    }

    @Test
    void aCallThatIsRefusedBeforeItsInputNeverOpensTheBody() {
        Mount mount = Wire.mount(Procedures.create()
                .use((call, next) -> {
                    throw new RpcException("UNAUTHORIZED");
                })
                .input(Name.class)
                .run(call -> {}));
        Body body = new Body.Streamed(5, () -> {
            throw new AssertionError("opened");
        });

        assertEquals(
                401, Wire.send(mount, Wire.request("it", "").withBody(body)).status());
    }

    @Test
    void aRegularExpressionIsNotCompiledBeforeAGuardHasLetTheCallIn() {
        Mount mount = Wire.mount(Procedures.create()
                .use((call, next) -> {
                    call.header("authorization").orElseThrow(() -> new RpcException("UNAUTHORIZED"));
                    return next.proceed();
                })
                .input(Pattern.class)
                .run(call -> {}));
        String unclosed = "{\"json\":\"/(/\",\"meta\":[[5]]}";

        assertEquals(401, Wire.post(mount, "it", unclosed).status());
        assertEquals(
                400,
                Wire.send(mount, Wire.request("it", unclosed).withHeader("authorization", "ada"))
                        .status());
    }

    @Test
    void aMiddlewareThatIsAppliedTwiceRunsOnce() {
        Middleware<Object, Object> once = note("once");
        Router<Object> inner = Router.of(
                        "x", Procedures.create().use(once).use(once).run(call -> {}))
                .use(once);

        Wire.post(Mounts.rpc("/rpc", Router.of("it", inner).use(once)).build(), "it/x", "{}");

        assertEquals(List.of("once VALUE"), seen);
    }

    @Test
    void aBaseCanBeSharedBecauseStepsDoNotChangeIt() {
        var base = Procedures.create().use(note("base"));
        base.use(note("other")).run(call -> {});

        base.run(call -> {}).call("context", Absent.VALUE);

        assertEquals(List.of("base VALUE"), seen);
    }

    @Test
    void provideChangesTheTypeOfTheContext() {
        var procedure = Procedures.withContext(String.class)
                .provide(call -> call.context().length())
                .input(Name.class)
                .provide(call -> call.input().name().repeat(call.context()))
                .output(String.class)
                .handler(Call::context);

        assertEquals("ababab", procedure.call("xyz", new Name("ab")));
        Mount mount = Mounts.rpc(
                        "/rpc",
                        Router.of("free", Procedures.create().run(call -> {})).with("it", procedure),
                        Request::method)
                .build();
        assertEquals(
                "{\"json\":\"aaaa\"}",
                Wire.post(mount, "it", "{\"json\":{\"name\":\"a\"}}").text());
    }

    @Test
    void whatAMiddlewareAnswersIsValidatedAsTheOutput() {
        var base = Procedures.create().output(Name.class);
        try (Logs logs = new Logs()) {
            assertEquals(
                    "{\"json\":{\"name\":\"cached\"}}",
                    Wire.post(
                                    Wire.mount(base.use((call, next) -> new Name("cached"))
                                            .handler(call -> null)),
                                    "it",
                                    "{}")
                            .text());
            assertEquals(
                    500,
                    Wire.post(Wire.mount(base.use((call, next) -> 5).handler(call -> null)), "it", "{}")
                            .status());
            assertEquals(1, logs.records.size());
        }
    }

    @Test
    void aMiddlewareCanRunTheChainAgainWithTheSameInput() {
        var procedure = Procedures.create()
                .use((call, next) -> next.proceed() + "" + next.proceed())
                .input(Name.class)
                .output(String.class)
                .handler(call -> call.input().name());
        InputStream once = new ByteArrayInputStream("{\"json\":{\"name\":\"a\"}}".getBytes(UTF_8));

        assertEquals(
                "{\"json\":\"aa\"}",
                Wire.send(Wire.mount(procedure), Wire.request("it", "").withBody(new Body.Streamed(-1, () -> once)))
                        .text());
    }

    @Test
    void hooksSeeStartSuccessErrorAndFinish() {
        var procedure = Procedures.withContext(String.class)
                .use(Middleware.onStart(
                        call -> seen.add("start " + call.context().length())))
                .use(Middleware.onFinish(call -> seen.add("finish")))
                .use(Middleware.onSuccess((call, output) -> seen.add("success " + output)))
                .use(Middleware.onError((call, error) -> seen.add("error " + error.getMessage())))
                .input(Name.class)
                .output(String.class)
                .handler(call -> call.input().name());

        procedure.call("a", new Name("Ada"));
        assertThrows(InvalidInputException.class, () -> procedure.call("ab", new Name(" ")));

        assertEquals(
                List.of("start 1", "success Ada", "finish", "start 2", "error Input validation failed", "finish"),
                seen);
    }

    @Test
    void metadataOfTheProcedureWinsOverThatOfItsRouter() {
        var base = Procedures.create().output(String.class);
        CallFunction<Object, Absent, String> role =
                call -> call.meta(Role.class).orElseThrow().name();
        Middleware<Object, Object> described =
                note("x").withMeta(new Role("guard")).withError(ErrorsTest.Locked.class);
        Router<Object> router = Router.of("own", base.meta(new Role("admin")).handler(role))
                .with("inherited", base.handler(role))
                .with("guarded", base.use(described).handler(role))
                .meta(new Role("user"));
        Mount mount = Mounts.rpc("/rpc", router).build();

        assertEquals("{\"json\":\"admin\"}", Wire.post(mount, "own", "{}").text());
        assertEquals("{\"json\":\"user\"}", Wire.post(mount, "inherited", "{}").text());
        assertEquals("{\"json\":\"guard\"}", Wire.post(mount, "guarded", "{}").text());
        assertEquals("LOCKED", router.procedures().getLast().errors().getFirst().code());
    }

    @Test
    void headersAndCookiesAreSentWithAnErrorButCannotDescribeTheBody() {
        Mount mount = Wire.mount(Procedures.create().run(call -> {
            call.setHeader("X-Seen", call.cookie("theme").orElseThrow());
            call.setHeader("content-type", "text/html");
            call.setHeader("content-disposition", "attachment");
            call.setCookie(Cookie.of("a", "1"));
            call.setCookie(Cookie.deletion("b"));
            throw new RpcException("CONFLICT");
        }));

        Reply reply = Wire.send(mount, Wire.request("it", "{}").withHeader("cookie", "x=1; theme=dark%20blue"));

        assertEquals(
                Headers.of(
                        "content-type",
                        "application/json",
                        "x-seen",
                        "dark blue",
                        "set-cookie",
                        "a=1; Path=/",
                        "set-cookie",
                        "b=; Max-Age=0; Path=/"),
                reply.headers());
    }
}
