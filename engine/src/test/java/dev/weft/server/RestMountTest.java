package dev.weft.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Call;
import dev.weft.Route;
import dev.weft.http.Body;
import dev.weft.http.ErrorFormat;
import dev.weft.http.Headers;
import dev.weft.http.Limits;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.plugin.Coercer;
import dev.weft.schema.Blob;
import dev.weft.types.Schemas;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class RestMountTest {
    private static final Procedures<Object, Object> BASE = Procedures.create();
    private static final String JSON = "application/json";
    private static final String FORM = "application/x-www-form-urlencoded";
    private static final String MULTIPART = "multipart/form-data; boundary=b";

    record User(String id, Optional<Integer> age) {}

    record Id(String id) {}

    record Put(Id params, Map<String, String> query, Optional<Id> body) {}

    record Fault(String error, List<String> fields) {}

    private static final Router<Object> ROUTER = Router.of(
                    "echo", BASE.input(Object.class).output(Object.class).handler(Call::input))
            .with(
                    "query",
                    BASE.get("/query").input(Object.class).output(Object.class).handler(Call::input))
            .with(
                    "user",
                    BASE.put("/users/{id}").input(User.class).output(User.class).handler(Call::input))
            .with("file", BASE.input(Blob.class).output(Blob.class).handler(Call::input))
            .with(
                    "parts",
                    BASE.put("/parts/{id}")
                            .route(Route::withDetailedInput)
                            .input(Put.class)
                            .output(Put.class)
                            .handler(Call::input))
            .with(
                    "all",
                    BASE.post("/all/{id}")
                            .route(Route::withDetailedInput)
                            .input(Object.class)
                            .output(Object.class)
                            .handler(Call::input))
            .with(
                    "reply",
                    BASE.route(Route::withDetailedOutput)
                            .input(Object.class)
                            .output(Object.class)
                            .handler(Call::input));

    private Mount mount = Mounts.rest("/api", ROUTER).build();

    private Wire.Reply send(String line, String type, byte[] body, String... headers) {
        String[] parts = line.split(" ", 2);
        Headers all = type.isEmpty() ? Headers.of(headers) : Headers.of(headers).with("content-type", type);
        return Wire.send(mount, Request.of(parts[0], "/api" + parts[1], all, new Body.Bytes(body)));
    }

    private Wire.Reply send(String line, String type, String body, String... headers) {
        return send(line, type, body.getBytes(UTF_8), headers);
    }

    private static void assertRefused(int status, String cause, Wire.Reply reply) {
        assertEquals(status, reply.status(), reply.text());
        assertTrue(reply.text().contains(cause), reply.text());
    }

    private static String part(String name, String more, String content) {
        return "--b\r\nContent-Disposition: form-data; name=\"" + name + "\"" + more + "\r\n\r\n" + content + "\r\n";
    }

    @Test
    void thePathWinsOverTheBody() {
        assertEquals(
                "{\"id\":\"me\",\"age\":1}",
                send("PUT /users/me", JSON, "{\"id\":9,\"age\":1}").text());
        assertEquals(
                "{\"id\":\"me\",\"age\":1}",
                send("PUT /users/me", JSON, " {\"age\":1,\"id\":\"x\"}").text());
        assertEquals("{\"id\":\"me\"}", send("PUT /users/me?age=3", "", "").text());
        assertEquals(
                "{\"id\":\"me\"}", send("PUT /users/me", FORM, "id=you&0=x").text());
        assertRefused(400, "\"path\":[\"age\"]", send("PUT /users/me", JSON, "{\"age\":1.5}"));
    }

    @Test
    void dataThatCannotJoinThePathIsRefused() {
        for (String body : List.of("[1]", "null", "\"x\"")) {
            assertRefused(400, "to which the path adds [id]", send("PUT /users/me", JSON, body));
        }
    }

    @Test
    void validJsonIsNeverShownToTheCoercer() {
        List<Coercer.Origin> shown = new ArrayList<>();
        mount = Mounts.rest("/api", ROUTER)
                .plugin(setup -> setup.coerce((shape, origin) -> value -> {
                    shown.add(origin);
                    return value;
                }))
                .build();

        assertEquals(200, send("POST /echo", JSON, "{\"a\":1}").status());
        assertEquals(200, send("PUT /users/me", JSON, "\uFEFF\n {\"age\":1}").status());
        assertEquals(200, send("PUT /parts/7", JSON, "{\"id\":\"x\"}").status());
        assertFalse(shown.contains(Coercer.Origin.JSON));

        assertEquals(400, send("PUT /users/me", JSON, "{\"age\":\"1\"}").status());
        assertTrue(shown.contains(Coercer.Origin.JSON));
    }

    @Test
    void bodiesAreReadAsPeopleSendThem() {
        String json = "{\"a\":\"é\"}";

        assertEquals(
                json, send("POST /echo", "Application/Merge-Patch+JSON", json).text());
        assertEquals(json, send("POST /echo", "", "\uFEFF" + json).text());
        assertEquals(json, send("POST /echo", JSON, json.getBytes(UTF_16)).text());
        assertEquals(
                json,
                send("POST /echo", JSON + "; charset=UTF-16LE", json.getBytes(UTF_16LE))
                        .text());
        assertEquals(
                json,
                send("POST /echo", JSON + "; charset=ISO-8859-1", json.getBytes(ISO_8859_1))
                        .text());
        assertEquals(json, send("POST /echo", FORM, "\uFEFFa=é \r\n  ").text());
        assertEquals(
                json, send("POST /echo", FORM + "; charset=iso-8859-1", "a=%E9").text());
        assertEquals(
                json,
                send("POST /echo", FORM + "; charset=utf-16", "a=%C3%A9".getBytes(UTF_16))
                        .text());
        assertEquals(
                json,
                send("POST /echo", MULTIPART, part("a", "", "é") + "--b--").text());
        assertEquals(
                "\"é\"",
                send("POST /echo", "TEXT/plain; charset=latin1", "é".getBytes(ISO_8859_1))
                        .text());
        assertEquals("{}", send("POST /echo", FORM, "").text());
    }

    @Test
    void aBodyThatCannotBeMeantIsRefusedWithItsCause() {
        assertRefused(415, "looks like JSON", send("PUT /users/me", FORM, "{\"age\":1}"));
        assertRefused(415, "but got text/plain", send("PUT /users/me", "text/plain", "{\"age\":1}"));
        assertRefused(415, "but got image/png", send("PUT /users/me", "image/png", "x"));
        assertRefused(415, "charset klingon", send("POST /echo", FORM + ";charset=klingon", "a=1"));
        assertRefused(400, "Markdown fence", send("POST /echo", JSON, "```json\n{}\n```"));
        assertRefused(400, "not valid UTF-8", send("POST /echo", FORM, "a=é".getBytes(ISO_8859_1)));
        assertRefused(400, "percent-encoded as UTF-8", send("POST /echo", FORM, "a=%E9"));
        assertRefused(400, "does not convert text", send("PUT /users/me", FORM, "age=1"));
    }

    @Test
    void aWholeBodyIsAFileAndKeepsItsName() {
        String disposition =
                "inline; filename=\"gr__e \\\"neu\\\".pdf\"; filename*=utf-8''gr%C3%B6%C3%9Fe%20%22neu%22.pdf";

        assertEquals(
                new Wire.Reply(200, Headers.of("content-type", JSON, "content-disposition", disposition), "{"),
                send("POST /file", JSON, "{", "content-disposition", disposition));
        assertEquals("a,b", send("POST /file", "text/plain", "a,b").text());
        assertEquals("{", send("POST /file", "", "{").text());
        assertEquals(200, send("POST /file", "image/png", "").status());
        assertRefused(400, "Is required", send("POST /file", "", ""));
        assertRefused(400, "content-disposition", send("POST /file", JSON, "{}"));
    }

    @Test
    void anOutputWithFilesIsAForm() {
        Wire.Reply reply =
                send("POST /echo", MULTIPART, part("n", "", "1") + part("f[]", "; filename=\"a\"", "x") + "--b--");

        assertTrue(reply.headers().first("content-type").orElseThrow().startsWith("multipart/form-data"));
        assertTrue(reply.text().contains("name=\"f[0]\"; filename=\"a\""), reply.text());
    }

    @Test
    void aDetailedInputHasItsParts() {
        assertEquals(
                "{\"params\":{\"id\":\"7\"},\"query\":{\"q\":{\"a\":\"1\"}},\"headers\":{\"x-a\":\"1, 2\",\"content-type\":\"application/json\"},\"body\":{\"n\":1}}",
                send("POST /all/7?q[a]=1", JSON, "{\"n\":1}", "X-A", "1", "x-a", "2")
                        .text());
        assertEquals(
                "{\"params\":{\"id\":\"7\"},\"query\":{}}",
                send("PUT /parts/7", "", "").text());
        assertEquals(
                "{\"params\":{\"id\":\"7\"},\"query\":{\"0\":\"x\"},\"body\":{\"id\":\"8\"}}",
                send("PUT /parts/7?0=x", FORM, "id=8").text());
        assertRefused(400, "\"path\":[\"body\",\"id\"]", send("PUT /parts/7", JSON, "{}"));
        assertRefused(400, "Invalid JSON", send("PUT /parts/7", JSON, "{\"id\":\"8\"},\"params\":{}"));
    }

    @Test
    void aDetailedOutputSetsTheStatusAndTheHeadersThatTheBodyDoesNot() {
        String output = """
                {"status":201,"body":"<p>","headers":{"X-A":[1,"b"],"content-type":"text/html","content-disposition":"inline"}}""";

        assertEquals(
                new Wire.Reply(201, Headers.of("content-type", JSON, "x-a", "1", "x-a", "b"), "\"<p>\""),
                send("POST /reply", JSON, output));
        assertEquals(
                new Wire.Reply(307, Headers.of("location", "/new"), ""),
                send("POST /reply", JSON, "{\"status\":307,\"headers\":{\"location\":\"/new\"}}"));
        try (Logs logs = new Logs()) {
            for (String wrong : List.of(
                    "1",
                    "{\"status\":400}",
                    "{\"status\":\"200\"}",
                    "{\"headers\":{\"a\":\"x\\r\\nb: 1\"}}",
                    "{\"headers\":{\"a\":{}}}")) {
                assertRefused(500, "Output validation failed", send("POST /reply", JSON, wrong));
            }
            assertEquals(5, logs.records.size());
        }
    }

    @Test
    void errorsCanBeProblemDetails() {
        mount = Mounts.rest("/api", ROUTER)
                .errorFormat(ErrorFormat.problemDetails())
                .build();

        assertEquals(
                new Wire.Reply(400, Headers.of("content-type", "application/problem+json"), """
                        {"type":"about:blank","title":"Bad Request","status":400,"detail":"Input validation failed","code":"BAD_REQUEST",\
                        "defined":false,"data":{"issues":[{"path":[],"code":"required","message":"Is required; expected a file"}]}}"""),
                send("POST /file", "", ""));
    }

    @Test
    void errorsCanHaveABodyOfYourOwnAndFallBackIfThatFails() {
        // docs:start rest-error-format
        ErrorFormat format = ErrorFormat.custom(
                Schemas.of(Fault.class),
                error -> new Fault(
                        error.code(),
                        error.issues().stream()
                                .map(issue -> issue.path().toString())
                                .toList()));
        // docs:end rest-error-format
        mount = Mounts.rest("/api", ROUTER).errorFormat(format).build();
        assertRefused(
                400, "{\"error\":\"BAD_REQUEST\",\"fields\":[\"[age]\"]}", send("PUT /users/me", JSON, "{\"age\":[]}"));

        mount = Mounts.rest("/api", ROUTER)
                .errorFormat(ErrorFormat.custom(Schemas.of(Fault.class), error -> {
                    throw new IllegalStateException("secret");
                }))
                .build();
        try (Logs logs = new Logs()) {
            assertRefused(400, "\"code\":\"BAD_REQUEST\"", send("POST /file", "", ""));
            assertEquals(1, logs.records.size());
        }
    }

    private void limit(UnaryOperator<Limits> change) {
        mount = Mounts.rest("/api", ROUTER)
                .limits(change.apply(Limits.defaults()))
                .build();
    }

    private void assertLimit(String line, String type, String at, String past, int status, String cause) {
        assertEquals(200, send(line, type, at).status(), at);
        assertRefused(status, cause, send(line, type, past));
    }

    @Test
    void eachLimitHoldsExactly() {
        limit(limits -> limits.withBodyBytes(5));
        assertLimit("POST /echo", JSON, "12345", "123456", 413, "5 bytes");
        assertLimit("POST /echo", FORM, "a=345", "a=3456", 413, "5 bytes");
        assertLimit("POST /echo", "text/plain", "12345", "123456", 413, "5 bytes");
        assertLimit(
                "POST /echo",
                MULTIPART,
                part("a", "", "12345") + "--b--",
                part("a", "", "123456") + "--b--",
                413,
                "5 bytes");

        limit(limits -> limits.withUploadBytes(5));
        assertLimit("POST /file", "image/png", "12345", "123456", 413, "5 bytes");

        limit(limits -> limits.withParts(2));
        assertLimit(
                "POST /echo",
                MULTIPART,
                part("a", "", "").repeat(2) + "--b--",
                part("a", "", "").repeat(3) + "--b--",
                413,
                "limit of 2");

        limit(limits -> limits.withPairs(2));
        assertLimit("POST /echo", FORM, "a&b", "a&b&c", 413, "limit of 2");
        assertEquals(200, send("GET /query?a&b", "", "").status());
        assertRefused(413, "limit of 2", send("GET /query?a&b&c", "", ""));

        limit(limits -> limits.withDepth(2));
        assertLimit("POST /echo", JSON, "[[]]", "[[[]]]", 400, "limit of 2");
        assertLimit("POST /echo", FORM, "a[b]", "a[b][c]", 400, "limit of 2");

        limit(limits -> limits.withDigits(3));
        assertLimit("PUT /users/me", JSON, "{\"age\":123}", "{\"age\":1234}", 400, "limit of 3");

        limit(limits -> limits.withIssues(2));
        assertEquals(3, send("PUT /parts/7?a[]&b[]&c[]", "", "").text().split("invalid_type", -1).length);
    }
}
