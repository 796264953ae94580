package dev.weft;

import dev.weft.http.Attributes;
import dev.weft.schema.Schema;
import java.util.List;

/** All that is declared about one procedure, without its code. Documents, clients and plugins work from this. */
public final class Signature {
    private final List<String> path;
    private final Route route;
    private final Schema<?> input;
    private final Schema<?> output;
    private final List<ErrorType> errors;
    private final Attributes meta;

    /** Makes one by hand, as for a test. Routers and clients make their own. */
    public Signature(
            List<String> path,
            Route route,
            Schema<?> input,
            Schema<?> output,
            List<ErrorType> errors,
            Attributes meta) {
        this.path = List.copyOf(path);
        this.route = route;
        this.input = input;
        this.output = output;
        this.errors = List.copyOf(errors);
        this.meta = meta;
    }

    /** Returns the router keys that lead to it. */
    public List<String> path() {
        return path;
    }

    /** Returns its REST route, with the prefixes and tags of its routers. */
    public Route route() {
        return route;
    }

    /** Returns its input, whose shape is {@code Nothing} if it has none. */
    public Schema<?> input() {
        return input;
    }

    /** Returns its output, whose shape is {@code Nothing} if it has none. */
    public Schema<?> output() {
        return output;
    }

    /** Returns its typed errors, with those of its routers and middleware. */
    public List<ErrorType> errors() {
        return errors;
    }

    /** Returns its metadata, after that of its routers and middleware. */
    public Attributes meta() {
        return meta;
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
