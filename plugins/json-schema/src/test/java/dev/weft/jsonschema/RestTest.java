package dev.weft.jsonschema;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Call;
import dev.weft.Link;
import dev.weft.client.Clients;
import dev.weft.coercion.Coercion;
import dev.weft.http.jdk.HttpLink;
import dev.weft.openapi.OpenApi;
import dev.weft.schema.Schema;
import dev.weft.server.LocalLink;
import dev.weft.server.Mounts;
import dev.weft.server.Procedure;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.testing.Mocks;
import dev.weft.testing.Samples;
import dev.weft.testing.TestServer;
import dev.weft.typescript.TypeScript;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

/** A document on a real REST mount, and in what is generated from its router. */
class RestTest {
    record Search(int id, Optional<Boolean> rings, Optional<List<Integer>> sizes, Optional<Instant> since) {}

    private static final JsonSchema SEARCH = JsonSchema.of("""
            {"type": "object", "required": ["id"], "additionalProperties": {"type": "number"},
             "properties": {
               "id": {"type": "integer", "multipleOf": 2, "description": "An even id"},
               "rings": {"type": "boolean"},
               "sizes": {"type": "array", "items": {"$ref": "#/$defs/size"}},
               "since": {"type": "string", "format": "date-time"}},
             "$defs": {"size": {"type": "integer", "minimum": 1}}}""");
    private static final Procedure<Object, Search, Search> FIND = Procedures.create()
            .get("/typed/{id}")
            .input(SEARCH.bind(Search.class))
            .output(SEARCH.bind(Search.class))
            .handler(Call::input);
    private static final Router<Object> ROUTER = Router.of("typed", FIND)
            .with(
                    "untyped",
                    Procedures.create()
                            .get("/untyped/{id}")
                            .input(SEARCH.untyped())
                            .output(Object.class)
                            .handler(Call::input))
            .with(
                    "body",
                    Procedures.create()
                            .post("/body")
                            .input(SEARCH.untyped())
                            .output(Object.class)
                            .handler(Call::input));

    @RegisterExtension
    static final TestServer server = TestServer.of(
            ROUTER,
            router -> List.of(
                    Mounts.rpc("/rpc", router).build(),
                    Mounts.rest("/api", router).plugin(Coercion.create()).build()));

    @Test
    void pathsAndQueriesAreCoerced() throws Exception {
        assertEquals(
                "200 {\"id\":4,\"rings\":true,\"sizes\":[3],\"since\":\"2024-03-12T09:30:00.000Z\"}",
                get("/typed/4?rings=on&sizes=3&since=2024-03-12T09:30:00Z"));
        assertEquals(
                Json.parse("{\"id\": 4, \"sizes\": [1, 2], \"mass\": 1.5}"),
                Json.parse(get("/untyped/4?sizes[]=1&sizes[]=2&mass=1.5").substring(4)));
    }

    @Test
    void whatIsCoercedIsStillChecked() throws Exception {
        for (String bad :
                List.of("/typed/3", "/typed/x", "/typed/4?sizes=0", "/untyped/4?since=soon", "/untyped/4?mass=heavy")) {
            String answer = get(bad);
            assertTrue(answer.startsWith("400 ") && answer.contains("\"issues\""), answer);
        }
    }

    @Test
    void aRouteThatCannotConvertFailsAtStartUp() {
        String message = assertThrows(
                        IllegalArgumentException.class,
                        () -> Mounts.rest("/api", ROUTER).build())
                .getMessage();

        assertTrue(message.contains("typed") && message.contains("Coercion"), message);
    }

    @Test
    void javaClientsCallItOverRestAndRpcAndThroughAMock() {
        Search search = new Search(2, Optional.of(false), Optional.of(List.of(7)), Optional.of(Instant.EPOCH));
        try (Link rest = HttpLink.rest(server.uri() + "/api")) {
            assertEquals(search, Clients.create(ROUTER, FIND, rest).call(search));
        }
        assertEquals(search, server.client(FIND).call(search));
        assertEquals(
                0,
                Clients.create(ROUTER, FIND, LocalLink.of(Mocks.of(ROUTER, Samples.seeded(1))))
                                .call(search)
                                .id()
                        % 2);
    }

    @Test
    void samplesMeetBoundsBeyondAnInt() {
        Schema<Object> debt = JsonSchema.of("{\"type\": \"integer\", \"maximum\": -10000000000}")
                .untyped();

        assertTrue(debt.isValid(Samples.seeded(1).next(debt)));
    }

    @Test
    void openApiShowsTheDocument() {
        JsonNode spec = Json.tree(OpenApi.of("Search", "1").generate(ROUTER).toMap());
        var parameters = new HashMap<String, JsonNode>();
        spec.at("/paths/~1typed~1{id}/get/parameters")
                .forEach(parameter -> parameters.put(parameter.get("name").stringValue(), parameter));
        JsonNode body = follow(spec, spec.at("/paths/~1body/post/requestBody/content/application~1json/schema"));

        assertEquals(Set.of("id", "rings", "sizes", "since"), parameters.keySet());
        assertEquals("path", parameters.get("id").get("in").stringValue());
        assertEquals(2, parameters.get("id").at("/schema/multipleOf").intValue());
        assertEquals("date-time", parameters.get("since").at("/schema/format").stringValue());
        assertEquals(
                1,
                follow(spec, parameters.get("sizes").at("/schema/items"))
                        .get("minimum")
                        .intValue());
        assertEquals("number", body.at("/additionalProperties/type").stringValue());
        assertEquals(
                1,
                follow(spec, body.at("/properties/sizes/items")).get("minimum").intValue());
    }

    @Test
    void typeScriptShowsTheStructure() {
        String source = TypeScript.of(ROUTER).typesOnly().source();

        assertTrue(source.contains("id: number") && source.contains("rings?: boolean"), source);
    }

    private static JsonNode follow(JsonNode spec, JsonNode schema) {
        return schema.has("$ref") ? spec.at(schema.get("$ref").stringValue().substring(1)) : schema;
    }

    private static String get(String target) throws Exception {
        try (HttpClient http = HttpClient.newHttpClient()) {
            HttpResponse<String> response = http.send(
                    HttpRequest.newBuilder(URI.create(server.uri() + "/api" + target))
                            .build(),
                    HttpResponse.BodyHandlers.ofString());
            return response.statusCode() + " " + response.body();
        }
    }
}
