package dev.weft.planets;

import dev.weft.Get;
import dev.weft.Post;
import dev.weft.pubsub.EventGap;
import dev.weft.ratelimit.TooManyRequests;
import dev.weft.stream.EventStream;
import java.util.List;

// docs:start planets-contract
public interface Planets {
    @Get("/planets")
    List<Planet> list();

    @Get("/planets/{id}")
    Planet find(PlanetId id) throws NoSuchPlanet;

    @Post(value = "/planets", status = 201)
    Planet create(NewPlanet planet) throws TooManyRequests;

    @Get("/planets/live")
    EventStream<Planet> live() throws EventGap;
}
// docs:end planets-contract
