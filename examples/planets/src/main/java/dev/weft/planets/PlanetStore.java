package dev.weft.planets;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Keeps the planets in memory, starting with those of the solar system. */
final class PlanetStore {
    private final List<Planet> planets = new ArrayList<>();

    PlanetStore() {
        for (String name : List.of("Mercury", "Venus", "Earth", "Mars", "Jupiter", "Saturn", "Uranus", "Neptune")) {
            add(new NewPlanet(name, Optional.empty()));
        }
    }

    synchronized List<Planet> all() {
        return List.copyOf(planets);
    }

    synchronized Optional<Planet> find(int id) {
        return id > planets.size() ? Optional.empty() : Optional.of(planets.get(id - 1));
    }

    synchronized Planet add(NewPlanet draft) {
        Planet planet = new Planet(planets.size() + 1, draft.name(), draft.description());
        planets.add(planet);
        return planet;
    }
}
