package dev.weft.planets;

import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.Optional;

// docs:start planets-types
public record NewPlanet(@NotBlank @Size(max = 40) String name, Optional<@Size(max = 200) String> description) {}
// docs:end planets-types
