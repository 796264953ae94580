package dev.weft.planets;

import dev.weft.Get;
import dev.weft.Post;
import java.util.List;
import java.util.concurrent.Flow;

// docs:start planets-contract
public interface Planets {
    @Get("/planets")
    List<Planet> list();

    @Get("/planets/{id}")
    Planet find(PlanetId id) throws NoSuchPlanet;

    @Post(value = "/planets", status = 201)
    Planet create(NewPlanet planet);

    @Get("/planets/live")
    Flow.Publisher<Planet> live();
}
// docs:end planets-contract
