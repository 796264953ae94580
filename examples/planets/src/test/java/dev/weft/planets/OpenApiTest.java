package dev.weft.planets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.http.helidon.WeftServer;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.ParseOptions;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.Test;

class OpenApiTest {
    @Test
    void swaggerParserReportsNothingOnAnyFormOfTheDocument() throws Exception {
        try (WeftServer server = Main.start(0);
                HttpClient http = HttpClient.newHttpClient()) {
            for (String form : List.of("json", "yaml", "json?version=3.0", "yaml?version=3.0")) {
                var request = HttpRequest.newBuilder(server.uri().resolve("/api/spec." + form))
                        .build();
                String text =
                        http.send(request, HttpResponse.BodyHandlers.ofString()).body();

                var parsed = new OpenAPIV3Parser().readContents(text, null, new ParseOptions());

                assertEquals(List.of(), parsed.getMessages(), form);
                assertEquals(
                        form.contains("3.0") ? "3.0.3" : "3.1.1",
                        parsed.getOpenAPI().getOpenapi());
                assertTrue(parsed.getOpenAPI()
                        .getPaths()
                        .get("/planets")
                        .getPost()
                        .getSecurity()
                        .getFirst()
                        .containsKey("token"));
            }
        }
    }
}
