package dev.weft.ratelimit;

import java.time.Duration;

/** How many requests a window allows. */
record Rate(int limit, Duration window) {
    private static final Duration SHORTEST = Duration.ofMillis(1);
    private static final Duration LONGEST = Duration.ofDays(3650);

    Rate {
        if (limit < 1) {
            throw new IllegalArgumentException("limit must be at least 1, but is " + limit);
        }
        if (window.compareTo(SHORTEST) < 0 || window.compareTo(LONGEST) > 0) {
            throw new IllegalArgumentException("window must be from 1 ms to 3650 days, but is " + window);
        }
    }

    static Duration checkWait(Duration maxWait) {
        if (maxWait.isNegative()) {
            throw new IllegalArgumentException("maxWait must be 0 or more, but is " + maxWait);
        }
        return maxWait;
    }
}
