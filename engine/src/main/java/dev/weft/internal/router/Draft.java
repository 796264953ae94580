package dev.weft.internal.router;

import dev.weft.Route;
import dev.weft.internal.call.Step;
import dev.weft.schema.Absent;
import dev.weft.schema.Schema;
import dev.weft.types.Types;
import java.util.function.Function;

/** A procedure as declared so far. Its schemas are derived when its router is built, so that all problems come together. */
public record Draft(
        Types types, Traits traits, Route route, Function<Types, Schema<?>> input, Function<Types, Schema<?>> output) {
    private static Schema<?> nothing(Types types) {
        return types.schema(Absent.class);
    }

    public static Draft empty() {
        return new Draft(Types.standard(), Traits.NONE, Route.standard(), Draft::nothing, Draft::nothing);
    }

    public Draft with(Types types) {
        return new Draft(types, traits, route, input, output);
    }

    public Draft with(Traits inner) {
        return new Draft(types, traits.then(inner), route, input, output);
    }

    public Draft with(Route route) {
        return new Draft(types, traits, route, input, output);
    }

    /** Sets the input, which is read at this point of the chain. */
    public Draft withInput(Function<Types, Schema<?>> input) {
        return new Draft(types, traits.then(Traits.of(new Step.ReadInput())), route, input, output);
    }

    public Draft withOutput(Function<Types, Schema<?>> output) {
        return new Draft(types, traits, route, input, output);
    }
}
