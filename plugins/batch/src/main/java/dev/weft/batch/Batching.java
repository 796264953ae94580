package dev.weft.batch;

import dev.weft.plugin.Plugin;

/**
 * Lets a mount answer batches: several calls in one HTTP exchange, from oRPC's {@code BatchLinkPlugin} or from {@link
 * ClientBatching}. Immutable: each step returns a new plugin.
 *
 * <p>The calls of a batch run at the same time, and each passes interceptors, middleware, validation and rate limits as
 * if it had come alone. The client chooses whether their results are streamed as they finish or sent together.
 */
public final class Batching implements Plugin {
    private final int maxCalls;
    private final int status;

    private Batching(int maxCalls, int status) {
        this.maxCalls = maxCalls;
        this.status = status;
    }

    /** Returns the plugin with its defaults. */
    public static Batching create() {
        return new Batching(10, 207);
    }

    /**
     * Sets how many calls one batch may hold. A larger batch is answered with 413 and none of its calls run. The default
     * is 10.
     *
     * @throws IllegalArgumentException if {@code calls} is less than 1
     */
    public Batching maxCalls(int calls) {
        if (calls < 1) {
            throw new IllegalArgumentException("maxCalls must be at least 1, but is " + calls);
        }
        return new Batching(calls, status);
    }

    /**
     * Sets the status of a batch whose calls have run, however they ended. The default is 207.
     *
     * @throws IllegalArgumentException if it is not a status of success that has a body
     */
    public Batching status(int status) {
        if (status < 200 || status > 299 || status == 204 || status == 205) {
            throw new IllegalArgumentException("status must be from 200 to 299 and allow a body, but is " + status);
        }
        return new Batching(maxCalls, status);
    }

    @Override
    public int order() {
        return BATCH;
    }

    @Override
    public void install(Setup setup) {
        setup.intercept(new Splitter(setup, maxCalls, status));
    }
}
