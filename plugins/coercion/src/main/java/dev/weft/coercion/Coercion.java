package dev.weft.coercion;

import dev.weft.plugin.Plugin;

/**
 * Converts the input of a REST call into what its type expects: {@code ?limit=25&exact=on&tags=a} gives a number, a
 * boolean and a list. It converts only what is exact, and leaves the rest for validation to refuse. On an RPC mount it
 * does nothing.
 *
 * <pre>{@code
 * Mount api = Mounts.rest("/api", router).plugin(Coercion.create()).build();
 * }</pre>
 */
public final class Coercion implements Plugin {
    private Coercion() {}

    /** Returns the plugin. */
    public static Coercion create() {
        return new Coercion();
    }

    @Override
    public void install(Setup setup) {
        Leaves leaves = new Leaves(setup.limits().digits());
        setup.coerce((shape, origin) -> {
            Step step = new ShapePlanner(origin, leaves).plan(shape);
            return value -> step.apply(value, new Run());
        });
    }
}
