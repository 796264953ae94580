package dev.weft;

import dev.weft.http.Attributes;
import dev.weft.schema.Schema;
import java.util.List;

/**
 * All that is declared about one procedure, without its code. Documents, clients and plugins work from this.
 *
 * @param path the router keys that lead to it
 * @param route its REST route, with the prefixes and tags of its routers
 * @param input its input, whose shape is {@code Nothing} if it has none
 * @param output its output, whose shape is {@code Nothing} if it has none
 * @param errors its typed errors, with those of its routers and middleware
 * @param meta its metadata, after that of its routers and middleware
 */
public record Signature(
        List<String> path, Route route, Schema<?> input, Schema<?> output, List<ErrorType> errors, Attributes meta) {
    /** Copies the lists. */
    public Signature {
        path = List.copyOf(path);
        errors = List.copyOf(errors);
    }

    /** Returns the path joined by dots, such as {@code planet.find}. */
    public String name() {
        return String.join(".", path);
    }

    /**
     * Returns the path at which REST serves it, after the mount's prefix: that of its route, or else its router keys.
     *
     * @throws IllegalArgumentException if the route's path is faulty, which no REST mount allows
     */
    public PathTemplate template() {
        if (route.path().isPresent()) {
            return PathTemplate.parse(route.path().get());
        }
        return new PathTemplate(path.stream()
                .<PathTemplate.Segment>map(PathTemplate.Literal::new)
                .toList());
    }

    @Override
    public String toString() {
        return name();
    }
}
