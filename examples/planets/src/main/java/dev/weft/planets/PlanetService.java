package dev.weft.planets;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Flow;
import java.util.concurrent.SubmissionPublisher;

/** Keeps the planets in memory, starting with those of the solar system. */
final class PlanetService implements Planets {
    private final List<Planet> planets = new ArrayList<>();
    private final SubmissionPublisher<Planet> created = new SubmissionPublisher<>();

    PlanetService() {
        for (String name : List.of("Mercury", "Venus", "Earth", "Mars", "Jupiter", "Saturn", "Uranus", "Neptune")) {
            store(new NewPlanet(name, Optional.empty()));
        }
    }

    @Override
    public synchronized List<Planet> list() {
        return List.copyOf(planets);
    }

    @Override
    public synchronized Planet find(PlanetId id) {
        if (id.id() > planets.size()) {
            throw new NoSuchPlanet(id);
        }
        return planets.get(id.id() - 1);
    }

    @Override
    public Planet create(NewPlanet draft) {
        Planet planet = store(draft);
        created.submit(planet);
        return planet;
    }

    @Override
    public Flow.Publisher<Planet> live() {
        return created;
    }

    private synchronized Planet store(NewPlanet draft) {
        Planet planet = new Planet(planets.size() + 1, draft.name(), draft.description());
        planets.add(planet);
        return planet;
    }
}
