package dev.weft.openapi;

import static dev.weft.openapi.ResponsesTest.text;
import static dev.weft.openapi.Spec.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.ErrorCodes;
import dev.weft.RpcException;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ApiReferenceTest {
    private static final ApiReference REFERENCE = ApiReference.of(Spec.API);
    private static final Router<Object> ROUTER = Router.of(
            "ping", Procedures.create().get("/ping").output(String.class).handler(call -> "pong"));

    record Slug(String slug) {}

    private static Mount mount(ApiReference reference) {
        return Mounts.rest("/api", ROUTER).plugin(reference).build();
    }

    private static Response get(Mount mount, String target) {
        return mount.handle(Request.of("GET", target));
    }

    @Test
    void theDocumentIsServedInFourFormsAndMadeOnce() throws IOException {
        AtomicInteger made = new AtomicInteger();
        Mount mount = mount(ApiReference.of(Spec.API.onDocument(document -> made.incrementAndGet())));
        OpenApiDocument expected = Spec.API.server("/api").generate(ROUTER);

        assertEquals(
                expected.toJson(),
                text(mount.handle(Request.of("GET", "/api/spec.json/").withHeader("host", "other.example"))));
        assertEquals(expected.toYaml(), text(get(mount, "/api/spec.yaml")));
        assertEquals(expected.toVersion30().toJson(), text(get(mount, "/api/spec.json?version=3.0")));
        assertEquals(expected.toVersion30().toYaml(), text(get(mount, "/api/spec.yaml?a=b&version=3.0.3")));
        assertEquals(
                Optional.of("application/yaml"), get(mount, "/api/spec.yaml").header("content-type"));
        assertEquals(400, get(mount, "/api/spec.json?version=2.0").status());
        assertEquals(1, made.get());
    }

    @Test
    void givenServersReplaceThePrefix() throws IOException {
        Mount mount = mount(ApiReference.of(Spec.API.server("https://example.com/v1")));

        assertEquals(
                json("[{'url':'https://example.com/v1'}]"),
                Spec.JSON.readTree(text(get(mount, "/api/spec.json"))).get("servers"));
        assertTrue(get(mount, "/api")
                .header("content-security-policy")
                .orElseThrow()
                .contains("connect-src *"));
        assertFalse(get(mount(REFERENCE), "/api")
                .header("content-security-policy")
                .orElseThrow()
                .contains("*"));
    }

    @Test
    void otherRequestsPassBy() throws IOException {
        Mount mount = mount(REFERENCE);

        assertEquals("\"pong\"", text(get(mount, "/api/ping")));
        assertFalse(mount.handle(Request.of("POST", "/api/spec.json")).isMatched());
        assertFalse(get(mount, "/api/_reference/../OpenApi.class").isMatched());
        assertFalse(get(mount, "/api/_reference/swagger-ui.css").isMatched());
        assertEquals(200, mount.handle(Request.of("HEAD", "/api")).status());
    }

    @ParameterizedTest
    @CsvSource({
        "/api, /, /api",
        "/api, /, /api/",
        "/, /, /",
        "/a/b, /, /a/b",
        "/api, /help/docs, /api/help/docs",
        "/, /docs/, /docs/"
    })
    void allThatThePageNamesIsInTheJarEvenBehindAProxy(String prefix, String pagePath, String requested)
            throws IOException {
        for (Viewer viewer : Viewer.values()) {
            Mount mount = Mounts.rest(prefix, ROUTER)
                    .plugin(REFERENCE.viewer(viewer).pagePath(pagePath).specPath("/v1/openapi.json"))
                    .build();
            URI page = URI.create("https://example.com/proxy" + requested);

            List<URI> links = Pattern.compile("(?:src|href|data-document)=\"(?!data:)([^\"]*)\"")
                    .matcher(text(get(mount, requested)))
                    .results()
                    .map(found -> page.resolve(found.group(1)))
                    .toList();

            assertTrue(links.size() >= 3, links.toString());
            for (URI link : links) {
                assertTrue(link.toString().startsWith("https://example.com/proxy/"), link.toString());
                assertEquals(
                        200,
                        get(mount, link.getPath().substring("/proxy".length())).status(),
                        link.toString());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void theAuthorsTextStaysText(Viewer viewer) throws IOException {
        String text = "</title></script><script>alert(\"%s & more\")</script>";

        String page = text(get(
                mount(ApiReference.of(OpenApi.of(text, "1").description(text)).viewer(viewer)), "/api"));

        assertTrue(
                page.contains(
                        "<title>&lt;/title&gt;&lt;/script&gt;&lt;script&gt;alert(&quot;%s &amp; more&quot;)&lt;/script&gt;</title>"),
                page);
        assertFalse(page.contains("<script>"), page);
    }

    @Test
    void aBrowserIsNotSentWhatItHas() {
        Mount mount = mount(REFERENCE);
        String tag = get(mount, "/api/_reference/scalar.js").header("etag").orElseThrow();

        assertEquals(
                304,
                mount.handle(Request.of("GET", "/api/_reference/scalar.js").withHeader("if-none-match", "W/" + tag))
                        .status());
        assertEquals(
                200,
                mount.handle(Request.of("GET", "/api/spec.json").withHeader("if-none-match", tag))
                        .status());
    }

    @Test
    void anInterceptorGuardsTheDocumentAndThePageAlone() {
        Predicate<Request> isStaff = request -> request.cookie("role").isPresent();
        // docs:start openapi-guard
        ApiReference guarded =
                REFERENCE.intercept((request, next) -> isStaff.test(request) ? next.handle(request) : Response.of(403));
        // docs:end openapi-guard
        Mount mount = mount(guarded);

        for (String path : List.of("/api", "/api/", "/api/spec.json", "/api/spec.yaml/", "/api/_reference/start.js")) {
            assertEquals(403, get(mount, path).status(), path);
            assertEquals(
                    200,
                    mount.handle(Request.of("GET", path).withHeader("cookie", "role=staff"))
                            .status(),
                    path);
        }
        assertEquals(200, get(mount, "/api/ping").status());
    }

    @Test
    void anInterceptorOfTheMountGuardsThemEvenIfAddedLater() {
        Mount mount = Mounts.rest("/api", ROUTER)
                .plugin(REFERENCE)
                .intercept((request, next) -> {
                    throw new RpcException(ErrorCodes.UNAUTHORIZED);
                })
                .build();

        assertEquals(401, get(mount, "/api/spec.json").status());
    }

    @Test
    void aRouteWithAParameterGivesWayAndALiteralOneStopsTheStart() throws IOException {
        var bySlug = Procedures.create()
                .get("/{+slug}")
                .input(Slug.class)
                .output(String.class)
                .handler(call -> call.input().slug());
        var home = Router.of("home", Procedures.create().get("/").run(call -> {}));

        assertTrue(text(get(
                        Mounts.rest("/api", Router.of("page", bySlug))
                                .plugin(REFERENCE)
                                .build(),
                        "/api/spec.json"))
                .contains("openapi"));
        assertEquals(
                "The ApiReference would hide home at GET /api. Move it with pagePath or specPath.",
                assertThrows(
                                IllegalArgumentException.class,
                                Mounts.rest("/api", home).plugin(REFERENCE)::build)
                        .getMessage());
        assertEquals(
                200,
                get(
                                Mounts.rest("/api", home)
                                        .plugin(REFERENCE.pagePath("/docs"))
                                        .build(),
                                "/api/docs")
                        .status());
    }

    @Test
    void anRpcMountServesOnlyAFinishedDocument() throws IOException {
        OpenApiDocument document = Spec.API
                .route("GET /tasks", OperationSpec.create().response(200))
                .generate();

        assertEquals(
                document.toJson(),
                text(get(
                        Mounts.rpc("/docs", Router.empty())
                                .plugin(ApiReference.of(document))
                                .build(),
                        "/docs/spec.json")));
        assertTrue(assertThrows(
                        IllegalArgumentException.class,
                        Mounts.rpc("/rpc", ROUTER).plugin(REFERENCE)::build)
                .getMessage()
                .contains("Mounts.rest"));
    }

    @Test
    void faultyPathsAreRefusedAtOnce() {
        for (String path : List.of("", "docs", "/a b", "/../docs", "/\"", "/{id}")) {
            assertThrows(IllegalArgumentException.class, () -> REFERENCE.pagePath(path), path);
        }
        assertThrows(IllegalArgumentException.class, () -> REFERENCE.specPath("/spec.yaml"));
    }
}
