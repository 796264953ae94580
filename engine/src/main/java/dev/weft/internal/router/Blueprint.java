package dev.weft.internal.router;

import dev.weft.Call;
import dev.weft.Middleware;
import dev.weft.internal.call.Step;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A router or a part of one, as declared and not yet checked. */
public sealed interface Blueprint {
    /** Returns this part with a middleware directly around each handler. */
    Blueprint around(Middleware<Object, @Nullable Object> middleware);

    /** A procedure. */
    record Leaf(Draft draft, Step.Body handler) implements Blueprint {
        @Override
        public Leaf around(Middleware<Object, @Nullable Object> middleware) {
            return new Leaf(
                    draft, (Call<Object, @Nullable Object> call) -> middleware.handle(call, () -> handler.apply(call)));
        }
    }

    /** A router. */
    record Branch(Traits traits, Children children) implements Blueprint {
        @Override
        public Branch around(Middleware<Object, @Nullable Object> middleware) {
            Children wrapped = Children.NONE;
            for (Map.Entry<String, Blueprint> child : children.inOrder()) {
                wrapped = wrapped.plus(child.getKey(), child.getValue().around(middleware));
            }
            return new Branch(traits, wrapped);
        }
    }

    /** A router that is made when it is first needed. */
    record Lazy(Once<Blueprint> content) implements Blueprint {
        @Override
        public Lazy around(Middleware<Object, @Nullable Object> middleware) {
            return new Lazy(new Once<>(() -> content.get().around(middleware)));
        }
    }

    /** A part that could not be read. Each problem is a sentence, and may have a remedy on a second line. */
    record Faulty(String problem) implements Blueprint {
        @Override
        public Faulty around(Middleware<Object, @Nullable Object> middleware) {
            return this;
        }
    }
}
