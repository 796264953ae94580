package dev.weft.planets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.InvalidInputException;
import dev.weft.RpcException;
import dev.weft.client.CallResult;
import dev.weft.client.Clients;
import dev.weft.http.helidon.WeftServer;
import dev.weft.http.jdk.HttpLink;
import dev.weft.stream.EventStream;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PlanetsTest {
    private static final NewPlanet PLUTO = new NewPlanet("Pluto", Optional.of("Small"));

    private final WeftServer server = Main.start(0);
    private final Api api = Clients.create(Api.class, HttpLink.rpc(server.uri() + "/rpc"));
    private final Api owner = Clients.with(api, options -> options.withHeader("authorization", "Bearer demo"));

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void theThirdPlanetIsEarth() {
        // docs:start planets-client
        Api api = Clients.create(Api.class, HttpLink.rpc(server.uri() + "/rpc"));
        Planet earth = api.planet().find(new PlanetId(3));
        // docs:end planets-client

        assertEquals("Earth", earth.name());
        assertEquals(8, api.planet().list().size());
    }

    @Test
    void anUnknownPlanetIsATypedError() {
        // docs:start planets-safe
        String text = switch (Clients.safe(() -> api.planet().find(new PlanetId(99)))) {
            case CallResult.Success<Planet>(Planet planet) -> planet.name();
            case CallResult.Failure<Planet>(NoSuchPlanet missing) ->
                "No planet " + missing.data().id();
            case CallResult.Failure<Planet>(RuntimeException other) -> throw other;
        };
        // docs:end planets-safe

        assertEquals("No planet 99", text);
    }

    @Test
    void creatingNeedsTheTokenAndAName() {
        assertEquals(
                401,
                assertThrows(RpcException.class, () -> api.planet().create(PLUTO))
                        .status());
        assertEquals(
                List.of("name"),
                assertThrows(
                                InvalidInputException.class,
                                () -> owner.planet().create(new NewPlanet(" ", Optional.empty())))
                        .issues()
                        .getFirst()
                        .path());

        Planet pluto = owner.planet().create(PLUTO);

        assertEquals(pluto, api.planet().find(new PlanetId(9)));
    }

    @Test
    void newPlanetsArriveLive() {
        try (EventStream<Planet> live = api.planet().live()) {
            Planet pluto = owner.planet().create(PLUTO);

            assertEquals(pluto, live.iterator().next());
        }
    }
}
