package dev.weft.planets;

import jakarta.validation.constraints.Min;

// docs:start planets-types
public record PlanetId(@Min(1) int id) {}
// docs:end planets-types
