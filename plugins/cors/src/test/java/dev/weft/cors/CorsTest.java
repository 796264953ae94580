package dev.weft.cors;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.RpcException;
import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class CorsTest {
    private static final String APP = "https://app.example";
    private static final String ALLOW = "access-control-allow-origin";

    private final AtomicInteger runs = new AtomicInteger();
    private final Router<Object> router = Router.of(
                    "read", Procedures.create().get("/read").run(call -> {
                        runs.incrementAndGet();
                        call.setHeader("vary", "Cookie");
                    }))
            .with("fail", Procedures.create().run(call -> {
                throw new RpcException("CONFLICT");
            }))
            .with("stream", Procedures.create().events(String.class).generate((call, out) -> out.emit("a")));

    private Mount mount(Cors cors) {
        return Mounts.rpc("/rpc", router).plugin(cors).build();
    }

    private static Response send(Mount mount, String method, String path, String... headers) {
        try (Response response = mount.handle(Request.of(method, path, Headers.of(headers), Body.empty()))) {
            return response;
        }
    }

    @Test
    void aPreflightIsAnsweredWhetherOrNotAProcedureExists() {
        // docs:start web-cors
        Cors cors = Cors.allowOrigins("https://app.example")
                .credentials()
                .exposeHeaders("x-request-id")
                .maxAge(Duration.ofMinutes(10));
        Mount mount = Mounts.rpc("/rpc", router).plugin(cors).build();
        // docs:end web-cors

        for (String path : List.of("/rpc/read", "/rpc/missing")) {
            Response response = send(
                    mount,
                    "OPTIONS",
                    path,
                    "origin",
                    APP,
                    "access-control-request-headers",
                    "content-type,x-csrf-token");

            assertEquals(204, response.status());
            assertEquals(Optional.of(APP), response.header(ALLOW));
            assertEquals(Optional.of("true"), response.header("access-control-allow-credentials"));
            assertEquals(Optional.of("600"), response.header("access-control-max-age"));
            assertEquals(
                    Optional.of("GET, HEAD, PUT, POST, DELETE, PATCH"),
                    response.header("access-control-allow-methods"));
            assertEquals(Optional.of("content-type,x-csrf-token"), response.header("access-control-allow-headers"));
            assertEquals(Optional.of("Origin"), response.header("vary"));
        }
        assertFalse(send(mount, "OPTIONS", "/other", "origin", APP).isMatched());
        assertEquals(0, runs.get());
    }

    @Test
    void successesErrorsAndStreamsAllowTheOrigin() {
        Mount mount = mount(Cors.allowOrigins(APP).exposeHeaders("x-a").exposeHeaders("x-b"));

        for (String path : List.of("/rpc/read", "/rpc/fail", "/rpc/stream")) {
            Response response = send(mount, "POST", path, "origin", APP);

            assertEquals(Optional.of(APP), response.header(ALLOW));
            assertEquals(
                    Optional.of(
                            "content-disposition, retry-after, ratelimit-limit, ratelimit-remaining, ratelimit-reset, x-a, x-b"),
                    response.header("access-control-expose-headers"));
            assertEquals(Optional.empty(), response.header("access-control-allow-credentials"));
            assertEquals(Optional.empty(), response.header("access-control-allow-methods"));
        }
        assertTrue(send(mount, "POST", "/rpc/missing", "origin", APP).headers().isEmpty());
    }

    @Test
    void theRefusalOfAnInterceptorCanBeReadAndAPreflightNeverMeetsIt() {
        Mount mount = Mounts.rpc("/rpc", router)
                .intercept((request, next) -> {
                    throw new RpcException("UNAUTHORIZED");
                })
                .plugin(Cors.allowOrigins(APP))
                .build();

        Response refused = send(mount, "POST", "/rpc/read", "origin", APP);

        assertEquals(401, refused.status());
        assertEquals(Optional.of(APP), refused.header(ALLOW));
        assertEquals(204, send(mount, "OPTIONS", "/rpc/read", "origin", APP).status());
    }

    @Test
    void anotherOriginIsGrantedNothingThoughItsProcedureRuns() {
        Mount mount = mount(Cors.allowOrigins(APP).credentials().exposeTiming());

        for (String origin : List.of(APP + ".other.example", APP + ":8443", "http://app.example", "null", "")) {
            assertEquals(
                    Set.of("vary"),
                    send(mount, "OPTIONS", "/rpc/read", "origin", origin)
                            .headers()
                            .names());
            assertEquals(
                    Set.of("content-type", "vary"),
                    send(mount, "POST", "/rpc/read", "origin", origin).headers().names());
        }
        assertEquals(5, runs.get());
    }

    @Test
    void withoutAnOriginOnlyCachesAreTold() {
        Mount mount = mount(Cors.allowOrigins(APP));

        Response read = send(mount, "GET", "/rpc/read");

        assertEquals(List.of("Cookie, Origin"), read.headers().all("vary"));
        assertEquals(Optional.empty(), read.header(ALLOW));
        assertEquals(
                Set.of("content-type"),
                send(mount, "POST", "/rpc/fail").headers().names());
    }

    @Test
    void anyOriginGetsTheSameAnswer() {
        Mount mount = mount(Cors.allowAnyOrigin().exposeTiming());

        for (Response response :
                List.of(send(mount, "GET", "/rpc/read"), send(mount, "GET", "/rpc/read", "origin", APP))) {
            assertEquals(Optional.of("*"), response.header(ALLOW));
            assertEquals(Optional.of("*"), response.header("timing-allow-origin"));
            assertEquals(List.of("Cookie"), response.headers().all("vary"));
        }
    }

    @Test
    void aTestChoosesOriginsButNeverTheNullOne() {
        Mount mount = mount(Cors.allowOriginsMatching(origin -> !origin.equals(APP)));

        assertEquals(
                Optional.of("https://b.example"),
                send(mount, "GET", "/rpc/read", "origin", "https://b.example").header(ALLOW));
        assertEquals(
                Optional.empty(), send(mount, "GET", "/rpc/read", "origin", APP).header(ALLOW));
        assertEquals(
                Optional.empty(),
                send(mount, "GET", "/rpc/read", "origin", "null").header(ALLOW));
    }

    @Test
    void methodsAndHeadersCanBeListed() {
        Mount mount = mount(Cors.allowOrigins(APP).allowMethods("get", "POST").allowHeaders("content-type"));

        Response response =
                send(mount, "OPTIONS", "/rpc/read", "origin", APP, "access-control-request-headers", "x-other");

        assertEquals(Optional.of("GET, POST"), response.header("access-control-allow-methods"));
        assertEquals(Optional.of("content-type"), response.header("access-control-allow-headers"));
    }

    @Test
    void settingsThatCannotWorkAreRefused() {
        Cors.allowOrigins(
                "http://localhost:5173", "http://[::1]:3000", "capacitor://localhost", "https://a.example:80");
        for (String origin : List.of(
                APP + "/",
                APP + "/x",
                APP + ":443",
                "app.example",
                "https://App.example",
                "null",
                "*",
                "https://*.example")) {
            var e = assertThrows(IllegalArgumentException.class, () -> Cors.allowOrigins(origin));
            assertTrue(e.getMessage().contains('"' + origin + '"'), e.getMessage());
        }
        assertThrows(IllegalArgumentException.class, Cors::allowOrigins);
        assertThrows(IllegalStateException.class, () -> Cors.allowAnyOrigin().credentials());
        assertThrows(IllegalArgumentException.class, () -> Cors.allowAnyOrigin().exposeHeaders("a, b"));
        assertThrows(IllegalArgumentException.class, () -> Cors.allowAnyOrigin().maxAge(Duration.ofSeconds(-1)));
    }
}
