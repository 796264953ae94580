package dev.weft.retry;

import dev.weft.Invocation;
import dev.weft.plugin.ClientPlugin;
import java.util.function.Predicate;

/**
 * Lets identical reads that are in flight at the same time share one request. Immutable: each step returns a new plugin.
 *
 * <p>Calls are identical if they are of one procedure with a GET route, and have the same input, headers and attributes. Trace
 * headers do not count. Nothing is cached, and a read never joins one that began before a write of this link ended. Each
 * caller decodes its own output. A caller that is interrupted leaves at once, and the request is cancelled when all have left.
 *
 * <p>Add whatever tells users apart, such as an interceptor that sets {@code authorization}, before this plugin. Interceptors
 * after it run once for all callers, on another thread.
 */
public final class Dedupe implements ClientPlugin {
    private final Predicate<Invocation> excepted;

    private Dedupe(Predicate<Invocation> excepted) {
        this.excepted = excepted;
    }

    /** Returns the plugin for all reads. Streams and files are never shared. */
    public static Dedupe create() {
        return new Dedupe(call -> false);
    }

    /** Sends the calls that pass a test alone, besides those that were excepted before. */
    public Dedupe except(Predicate<Invocation> test) {
        return new Dedupe(excepted.or(test));
    }

    @Override
    public void install(Setup setup) {
        setup.intercept(new Flights(excepted));
    }
}
