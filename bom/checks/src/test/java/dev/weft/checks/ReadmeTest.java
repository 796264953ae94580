package dev.weft.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.ErrorCode;
import dev.weft.Get;
import dev.weft.RpcException;
import dev.weft.client.Clients;
import dev.weft.coercion.Coercion;
import dev.weft.http.helidon.WeftServer;
import dev.weft.http.jdk.HttpLink;
import dev.weft.openapi.ApiReference;
import dev.weft.openapi.OpenApi;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The README's example. */
class ReadmeTest {
    // docs:start readme-contract
    public record PlanetId(@Min(1) int id) {}

    public record Planet(int id, @NotBlank String name, Optional<String> description) {}

    public interface Planets {
        @Get("/planets/{id}")
        Planet find(PlanetId id) throws NoSuchPlanet;
    }

    public interface Api {
        Planets planet();
    }
    // docs:end readme-contract

    @ErrorCode("NOT_FOUND")
    public static final class NoSuchPlanet extends RpcException {}

    private final Planets service = id -> new Planet(id.id(), "Earth", Optional.empty());

    @Test
    void oneDeclarationServesRpcRestAndItsDocument() throws Exception {
        int port = 0;
        // docs:start readme-serve
        var router = Router.of("planet", Procedures.create().implement(Planets.class, service));

        var server = WeftServer.start(
                port,
                Mounts.rpc("/rpc", router).build(),
                Mounts.rest("/api", router)
                        .plugin(Coercion.create())
                        .plugin(ApiReference.of(OpenApi.of("Planets", "1.0")))
                        .build());

        Api api = Clients.create(Api.class, HttpLink.rpc(server.uri() + "/rpc"));
        Planet earth = api.planet().find(new PlanetId(3));
        // docs:end readme-serve

        try (server;
                var http = HttpClient.newHttpClient()) {
            assertEquals("Earth", earth.name());
            assertEquals("{\"id\":3,\"name\":\"Earth\"}", get(http, server.uri() + "/api/planets/3"));
            assertTrue(get(http, server.uri() + "/api/spec.json").contains("/planets/{id}"));
        }
    }

    private static String get(HttpClient http, String url) throws Exception {
        return http.send(HttpRequest.newBuilder(URI.create(url)).build(), HttpResponse.BodyHandlers.ofString())
                .body();
    }
}
