package dev.weft.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.Route;
import dev.weft.http.ErrorFormat;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.schema.Blob;
import jakarta.json.bind.annotation.JsonbProperty;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RestRoutingTest {
    private static final Procedures<Object, Object> BASE = Procedures.create();

    record Named(String name) {}

    record Numbered(int id, List<String> tags) {}

    record Shouted(@JsonbProperty("X-Trace") String trace) {}

    record Parts(Named params, Shouted headers, Named cookies, Named body) {}

    private static Routable<Object> at(String method, String path) {
        return BASE.route(route -> route.at(method, path))
                .input(Object.class)
                .output(String.class)
                .handler(call -> path + " " + call.input());
    }

    private static Mount mount(String... routes) {
        Router<Object> router = Router.empty();
        for (int i = 0; i < routes.length; i++) {
            String[] route = routes[i].split(" ", 2);
            router = router.with("p" + i, at(route[0], route[1]));
        }
        return Mounts.rest("/api", router).build();
    }

    private static String reached(Mount mount, String method, String path) {
        Wire.Reply reply = Wire.send(mount, Request.of(method, "/api" + path));
        return reply.status() == 200 ? reply.text().replace("\"", "") : Integer.toString(reply.status());
    }

    @Test
    void aLiteralComesBeforeAParameterAndThatBeforeTheRemainder() {
        Mount mount = mount("GET /u/{+rest}", "GET /u/{id}", "GET /u/me", "GET /u/{id}/x", "POST /u/you", "GET /");

        assertEquals("/u/me {}", reached(mount, "GET", "/u/me///"));
        assertEquals("/u/{id} {id=me}", reached(mount, "GET", "/u/m%65"));
        assertEquals("/u/{id} {id=you}", reached(mount, "GET", "/u/you"));
        assertEquals("/u/{id} {id=a/b+c d}", reached(mount, "GET", "/u/a%2Fb+c%20d"));
        assertEquals("/u/{id}/x {id=me}", reached(mount, "GET", "/u/me/x"));
        assertEquals("/u/{id}/x {id=}", reached(mount, "GET", "/u//x"));
        assertEquals("/u/{+rest} {rest=me/y}", reached(mount, "GET", "/u/me/y"));
        assertEquals("/ {}", reached(mount, "GET", ""));
        assertEquals("404", reached(mount, "GET", "/u"));
        assertEquals("404", reached(mount, "GET", "/U/me"));
        assertEquals("404", reached(mount, "HEAD", "/u/me"));
        assertEquals("400", reached(mount, "GET", "/u/%zz"));
    }

    @Test
    void literalsAreTextWhateverTheyHold() {
        Mount mount = mount("GET /c/a:run", "GET /größe");

        assertEquals("/c/a:run {}", reached(mount, "GET", "/c/a:run"));
        assertEquals("/c/a:run {}", reached(mount, "GET", "/c/a%3Arun"));
        assertEquals("404", reached(mount, "GET", "/c/aXYZ"));
        assertEquals("/größe {}", reached(mount, "GET", "/gr%C3%B6%c3%9fe"));
    }

    @Test
    void aPrefixGoesOnlyBeforeDeclaredPathsAndLazyRoutersAreServed() {
        Router<Object> inner = Router.of("routed", at("GET", "/x"))
                .with("bare", BASE.output(String.class).handler(call -> "bare"));
        Mount mount = Mounts.rest("/api", Router.of("in", Router.lazy(() -> inner.prefix("/v1"))))
                .build();

        assertEquals("/x {}", reached(mount, "GET", "/v1/x"));
        assertEquals("bare", reached(mount, "POST", "/in/bare"));
    }

    @Test
    void eachOfManyRoutesIsFound() {
        Mount mount = mount(
                IntStream.range(0, 1000).mapToObj(i -> "GET /r" + i + "/{id}").toArray(String[]::new));

        for (int i = 0; i < 1000; i++) {
            assertEquals("/r" + i + "/{id} {id=7}", reached(mount, "GET", "/r" + i + "/7"));
        }
    }

    @Test
    void everyFaultyRouteIsReportedAtOnceWithItsRemedy() {
        Router<Object> router = Router.of("first", at("GET", "/a/{x}"))
                .with("second", at("GET", "/a//{y}/"))
                .with("suffix", at("GET", "/b/{id}.json"))
                .with("misnamed", BASE.get("/c/{id}").input(Named.class).run(call -> {}))
                .with("scalar", BASE.get("/d").input(String.class).run(call -> {}))
                .with("typed", BASE.get("/e/{id}").input(Numbered.class).run(call -> {}))
                .with("list", BASE.put("/e/{tags}").input(Numbered.class).run(call -> {}))
                .with("upload", BASE.put("/f/{name}").input(Blob.class).run(call -> {}))
                .with("stream", BASE.get("/g").inputEvents(String.class).run(call -> {}))
                .with(
                        "lost",
                        BASE.route(route -> route.withStatus(204))
                                .output(String.class)
                                .handler(call -> ""))
                .with(
                        "csv",
                        BASE.route(route -> route.withMediaTypes("text/csv"))
                                .output(String.class)
                                .handler(call -> ""))
                .with(
                        "parts",
                        BASE.get("/h")
                                .route(Route::withDetailedInput)
                                .input(Parts.class)
                                .run(call -> {}))
                .with(
                        "moved",
                        BASE.route(Route::withDetailedOutput)
                                .output(String.class)
                                .handler(call -> ""));
        Mounts mount = Mounts.rest("/api", router)
                .form("csv", Named.class, result -> Response.of(200))
                .form("first", String.class, result -> Response.of(200))
                .form("missing", String.class, result -> Response.of(200));

        assertEquals(
                """
                Cannot build the REST mount (18 problems):
                  first: an HTML form can post only to a POST route without streams.
                    Change the route, or remove its form.
                  second: GET /a/{y} takes the same requests as the route of first.
                    Give one of them another path or method.
                  suffix: the path /b/{id}.json has the segment {id}.json, but a parameter must be a whole segment with a name.
                    Write it as in /files/{name}.
                  misnamed: the path /c/{id} needs a field "id", but Named has [name].
                    Rename the field or the path parameter.
                  scalar: what is read from the query must be an object.
                    Wrap it in a record.
                  typed: the path, query or headers give text, and nothing converts it for [id, tags].
                    Depend on weft-coercion, and add .plugin(Coercion.create()) to the mount.
                  list: the path /e/{tags} needs a field "tags", but that of Numbered is not a single value.
                    Make it a string, a number or an enum.
                  upload: the path /f/{name} needs a field "name", but the input is not an object.
                    Make it a record with that field.
                  stream: the input is a stream, which is all that its request can carry.
                    Use a POST without path parameters or a detailed input, and send other values as headers.
                  lost: the status 204 has no body, so the output would be lost.
                    Use 200, or return nothing.
                  csv: nothing renders the output as text/csv.
                    Add .render("text/csv", TheOutput.class, output -> ...) to the mount.
                  csv: its form expects a Named, which the output is not.
                    Give the class of the output, or Absent.class if there is none.
                  parts: the detailed input has the field "cookies", which is no part of HTTP.
                    Use only [params, query, headers, body].
                  parts: "params" has the field "name", which the path /h does not give.
                    Add it to the path, or move it to the query.
                  parts: the header field "X-Trace" can never be found, since names arrive in lower case.
                    Give it the header's name, as in @JsonbProperty("x-trace").
                  parts: the input needs a body, which a GET does not have.
                    Use another method, or move it to the query.
                  moved: a detailed output must be a record.
                    Give it some of the fields [status, headers, body].
                  missing: a form is declared for it, but there is no such procedure.
                    Give its router keys, joined by dots.""", assertThrows(IllegalArgumentException.class, mount::build).getMessage());
    }

    @Test
    void restSettingsAreRefusedOnRpc() {
        Mounts rpc = Mounts.rpc("/rpc", Router.empty());

        assertThrows(IllegalStateException.class, () -> rpc.errorFormat(ErrorFormat.problemDetails()));
    }
}
