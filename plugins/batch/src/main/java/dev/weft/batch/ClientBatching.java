package dev.weft.batch;

import dev.weft.Invocation;
import dev.weft.plugin.ClientPlugin;
import java.time.Duration;
import java.util.function.Predicate;

/**
 * Sends calls that threads make at about the same time in one HTTP request. The server needs {@link Batching}, or
 * oRPC's {@code BatchHandlerPlugin}. Immutable: each step returns a new plugin.
 *
 * <p>A call waits for company for the length of the {@link #window}, and goes as an ordinary request if none comes. Calls
 * with files or streams, or with an input of over 64 KiB, go alone at once. Add this plugin last: interceptors after it see
 * the whole batch, on another thread and with no {@link Invocation}.
 */
public final class ClientBatching implements ClientPlugin {
    private final Collector.Settings settings;

    private ClientBatching(Duration window, int maxCalls, String mode, Predicate<Invocation> excluded) {
        this.settings = new Collector.Settings(window, maxCalls, mode, excluded);
    }

    /** Returns the plugin with its defaults. */
    public static ClientBatching create() {
        return new ClientBatching(Duration.ofMillis(2), 10, BatchFormat.STREAMING, call -> false);
    }

    /**
     * Sets how long the first call of a batch waits for others. A full batch leaves at once. The default is 2 ms.
     *
     * @throws IllegalArgumentException if the time is not positive
     */
    public ClientBatching window(Duration time) {
        if (!time.isPositive()) {
            throw new IllegalArgumentException("window must be positive, but is " + time);
        }
        return new ClientBatching(time, settings.maxCalls(), settings.mode(), settings.excluded());
    }

    /**
     * Sets how many calls one batch may hold, which must not be more than the server takes. The default is 10.
     *
     * @throws IllegalArgumentException if {@code calls} is less than 1
     */
    public ClientBatching maxCalls(int calls) {
        if (calls < 1) {
            throw new IllegalArgumentException("maxCalls must be at least 1, but is " + calls);
        }
        return new ClientBatching(settings.window(), calls, settings.mode(), settings.excluded());
    }

    /** Asks for all results together, for hosts that cannot stream. By default each arrives as soon as it is ready. */
    public ClientBatching buffered() {
        return new ClientBatching(settings.window(), settings.maxCalls(), BatchFormat.BUFFERED, settings.excluded());
    }

    /** Sends the calls that pass a test alone, besides those that were excepted before. */
    public ClientBatching except(Predicate<Invocation> test) {
        return new ClientBatching(
                settings.window(),
                settings.maxCalls(),
                settings.mode(),
                settings.excluded().or(test));
    }

    /**
     * {@inheritDoc}
     *
     * @throws IllegalArgumentException if the link is not over HTTP
     */
    @Override
    public void install(Setup setup) {
        String scheme = String.valueOf(setup.address().getScheme());
        if (!scheme.equalsIgnoreCase("http") && !scheme.equalsIgnoreCase("https")) {
            throw new IllegalArgumentException("Batches need HTTP, but the link goes to " + setup.address()
                    + ". A WebSocket carries many calls by itself, so leave the plugin out.");
        }
        setup.intercept(new Collector(settings, setup.address(), setup.limits()));
    }
}
