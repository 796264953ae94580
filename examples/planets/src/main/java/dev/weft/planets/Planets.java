package dev.weft.planets;

import dev.weft.Get;
import dev.weft.Operation;
import dev.weft.Post;
import dev.weft.pubsub.EventGap;
import dev.weft.ratelimit.TooManyRequests;
import dev.weft.stream.EventStream;
import java.util.List;

// docs:start planets-contract
public interface Planets {
    @Get("/planets")
    @Operation(summary = "List the planets")
    List<Planet> list();

    @Get("/planets/{id}")
    @Operation(summary = "Find a planet")
    Planet find(PlanetId id) throws NoSuchPlanet;

    @Post(value = "/planets", status = 201)
    @Operation(summary = "Add a planet")
    Planet create(NewPlanet planet) throws TooManyRequests;

    @Get("/planets/live")
    @Operation(summary = "Watch for new planets")
    EventStream<Planet> live() throws EventGap;
}
// docs:end planets-contract
