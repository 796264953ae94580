package dev.weft.planets;

import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.util.Optional;

// docs:start planets-types
public record Planet(@Min(1) int id, @NotBlank String name, Optional<String> description) {}
// docs:end planets-types
