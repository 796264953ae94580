package dev.weft.planets;

import dev.weft.ErrorCode;
import dev.weft.RpcException;

// docs:start planets-error
@ErrorCode(value = "NOT_FOUND", message = "No such planet")
public final class NoSuchPlanet extends RpcException {
    private final PlanetId id;

    public NoSuchPlanet(PlanetId id) {
        this.id = id;
    }

    @Override
    public PlanetId data() {
        return id;
    }
}
// docs:end planets-error
