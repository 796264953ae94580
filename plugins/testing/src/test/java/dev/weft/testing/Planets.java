package dev.weft.testing;

import dev.weft.ErrorCode;
import dev.weft.ErrorCodes;
import dev.weft.Get;
import dev.weft.RpcException;
import dev.weft.stream.EventStream;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import java.util.Optional;

/** The contract that the tests serve, mock and compare. */
public interface Planets {
    record Planet(@Min(1) int id, @NotBlank String name, Optional<String> description) {}

    record PlanetId(@Min(1) int id) {}

    @ErrorCode("NOT_FOUND")
    final class NoSuchPlanet extends RpcException {}

    interface Api {
        Planets planet();
    }

    @Get("/planets/{id}")
    Planet find(PlanetId id) throws NoSuchPlanet;

    int count();

    String nameOf(long id);

    void delete(PlanetId id);

    EventStream<Planet> live();

    final class Service implements Planets {
        @Override
        public Planet find(PlanetId id) {
            return new Planet(id.id(), "Earth", Optional.empty());
        }

        @Override
        public int count() {
            return 8;
        }

        @Override
        public String nameOf(long id) {
            return "Earth";
        }

        @Override
        public void delete(PlanetId id) {
            throw new RpcException(ErrorCodes.FORBIDDEN);
        }

        @Override
        public EventStream<Planet> live() {
            return EventStream.of(List.of());
        }
    }
}
