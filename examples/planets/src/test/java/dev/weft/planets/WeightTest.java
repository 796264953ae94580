package dev.weft.planets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.http.helidon.WeftServer;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.Test;

class WeightTest {
    @Test
    void theDocumentConvertsAndChecksTheQuery() throws Exception {
        try (WeftServer server = Main.start(0)) {
            assertEquals(
                    "{\"newtons\":262.5}",
                    get(server, "kilograms=70&gravity=3.75").body());

            HttpResponse<String> refused = get(server, "kilograms=0&gravity=3.7");
            assertEquals(400, refused.statusCode());
            assertTrue(refused.body().contains("Must be greater than 0"), refused.body());
        }
    }

    private static HttpResponse<String> get(WeftServer server, String query) throws Exception {
        try (HttpClient http = HttpClient.newHttpClient()) {
            return http.send(
                    HttpRequest.newBuilder(server.uri().resolve("/api/weight?" + query))
                            .build(),
                    HttpResponse.BodyHandlers.ofString());
        }
    }
}
