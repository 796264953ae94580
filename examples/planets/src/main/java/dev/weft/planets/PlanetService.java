package dev.weft.planets;

import dev.weft.pubsub.Topic;
import dev.weft.stream.EventStream;
import java.util.List;
import java.util.Optional;

/** Serves one call. */
record PlanetService(PlanetStore store, Topic<Planet> created, Optional<String> lastEventId) implements Planets {
    @Override
    public List<Planet> list() {
        return store.all();
    }

    @Override
    public Planet find(PlanetId id) {
        return store.find(id.id()).orElseThrow(() -> new NoSuchPlanet(id));
    }

    @Override
    public Planet create(NewPlanet draft) {
        Planet planet = store.add(draft);
        created.publish(planet);
        return planet;
    }

    @Override
    public EventStream<Planet> live() {
        return created.subscribe(lastEventId);
    }
}
