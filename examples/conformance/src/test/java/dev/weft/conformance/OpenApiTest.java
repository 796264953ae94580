package dev.weft.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.dialect.Dialects;
import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Response;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.ParseOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Other people's tools read the fixture's document, in both versions, and judge real responses by it. */
class OpenApiTest {
    private static final JsonMapper JSON = new JsonMapper();
    private static final Mount API = Main.mounts(Backend.inMemory())[1];
    private static final List<String> VERSIONS = List.of("3.1", "3.0");

    @ParameterizedTest
    @ValueSource(strings = {"json", "yaml", "json?version=3.0", "yaml?version=3.0"})
    void swaggerParserReportsNothing(String form) throws IOException {
        assertEquals(
                List.of(),
                new OpenAPIV3Parser()
                        .readContents(get("/spec." + form), null, new ParseOptions())
                        .getMessages());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            200 | GET  | /greet?name=Ada                          | /greet                     |
            400 | GET  | /greet                                   | /greet                     |
            200 | GET  | /search?tags=a&range[min]=1&range[max]=2 | /search                    |
            200 | GET  | /boards/b/notes                          | /boards/{board}/notes      |
            201 | POST | /boards/c/notes                          | /boards/{board}/notes      | {"title":"a","due":"2024-01-01T00:00:00Z"}
            404 | GET  | /boards/b/notes/1                        | /boards/{board}/notes/{id} |
            200 | POST | /echo                                    | /echo                      | [null,{"a":1}]
            200 | POST | /types/tree                              | /types/tree                | {"name":"a","children":[{"name":"b","children":[]}]}
            200 | POST | /types/collections                       | /types/collections         | {"tags":["a"],"byId":[[1,"a"]],"shapes":[{"kind":"circle","radius":1}]}
            200 | POST | /bench/list                              | /bench/list                | {"offset":0,"limit":3}
            400 | POST | /signup                                  | /signup                    | {"name":"","pets":[{}]}
            400 | POST | /signup                                  | /signup                    | {"name"
            401 | POST | /whoami                                  | /whoami                    | {}
            409 | POST | /fail                                    | /fail                      | {"kind":"typed"}
            423 | POST | /fail                                    | /fail                      | {"kind":"reworded"}
            409 | POST | /fail                                    | /fail                      | {"kind":"undeclared","code":"CONFLICT"}
            418 | POST | /fail                                    | /fail                      | {"kind":"custom"}
            500 | POST | /fail                                    | /fail                      | {"kind":"undeclared","code":"ANYTHING"}
            """)
    void aRealResponseFitsTheDocument(int status, String method, String target, String path, String body)
            throws IOException {
        Response response = API.handle(Request.of(
                method,
                "/api" + target,
                Headers.of("content-type", "application/json"),
                body == null ? Body.empty() : new Body.Bytes(body.getBytes(UTF_8))));
        JsonNode answer = JSON.readTree(text(response));
        assertEquals(status, response.status(), answer.toString());

        for (String version : VERSIONS) {
            String document = get("/spec.json?version=" + version);
            String responses =
                    "/paths/" + path.replace("/", "~1") + "/" + method.toLowerCase(Locale.ROOT) + "/responses";
            Object listed =
                    JSON.readTree(document).requiredAt(responses).has(Integer.toString(status)) ? status : "default";
            var schema = SchemaRegistry.withDialect(
                            version.equals("3.0") ? Dialects.getOpenApi30() : Dialects.getDraft202012(),
                            registry -> registry.schemas(Map.of("urn:spec", document))
                                    .schemaRegistryConfig(SchemaRegistryConfig.builder()
                                            .formatAssertionsEnabled(true)
                                            .build()))
                    .getSchema(SchemaLocation.of(
                            "urn:spec#" + responses + "/" + listed + "/content/application~1json/schema"));

            assertEquals(List.of(), schema.validate(answer), version);
        }
    }

    @Test
    void theExportedDocumentIsTheServedOne(@TempDir Path folder) throws IOException {
        Exports.writeTo(folder);

        assertEquals(get("/spec.json"), Files.readString(folder.resolve("openapi.json")));
    }

    private static String get(String target) throws IOException {
        return text(API.handle(Request.of("GET", "/api" + target)));
    }

    private static String text(Response response) throws IOException {
        try (response) {
            return new String(response.body().readUpTo(10_000_000).orElseThrow(), UTF_8);
        }
    }
}
