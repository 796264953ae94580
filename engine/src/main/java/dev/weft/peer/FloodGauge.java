package dev.weft.peer;

import java.time.Duration;

/** Tells a burst from a flood, by the calls of one connection that are refused in a period. Only the reader uses it. */
final class FloodGauge {
    static final Duration PERIOD = Duration.ofSeconds(10);

    private final int limit;
    private long refused;
    private long periodStart;

    FloodGauge(int limit) {
        this.limit = limit;
    }

    /** Counts a refusal, and returns whether it is past the limit. A period starts with its first refusal. */
    boolean overflows(long nanoTime) {
        if (refused == 0 || nanoTime - periodStart >= PERIOD.toNanos()) {
            refused = 0;
            periodStart = nanoTime;
        }
        return ++refused > limit;
    }

    String reason() {
        return "More calls were refused within " + PERIOD.toSeconds() + " seconds than the limit of " + limit
                + " (refusedCalls)";
    }
}
