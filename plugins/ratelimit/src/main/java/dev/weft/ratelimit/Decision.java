package dev.weft.ratelimit;

import java.time.Duration;
import java.time.Instant;
import java.util.Objects;

/**
 * A limiter's answer to one request.
 *
 * @param admitted whether the request may go ahead; a refused one is not counted
 * @param limit how many requests a window allows
 * @param remaining how many are left after this one
 * @param reset when the next counted request stops counting, by the clock of whoever counts
 * @param resetAfter how long it was until then, which is right even if that clock differs from this machine's
 */
public record Decision(boolean admitted, int limit, int remaining, Instant reset, Duration resetAfter) {
    /**
     * Checks the numbers.
     *
     * @throws IllegalArgumentException if one is negative
     */
    public Decision {
        Objects.requireNonNull(reset, "reset");
        if (limit < 0 || remaining < 0 || resetAfter.isNegative()) {
            throw new IllegalArgumentException("limit, remaining and resetAfter must be 0 or more, but are " + limit
                    + ", " + remaining + " and " + resetAfter);
        }
    }

    static Decision local(boolean admitted, int limit, int remaining, long nanosToReset) {
        return new Decision(
                admitted, limit, remaining, Instant.now().plusNanos(nanosToReset), Duration.ofNanos(nanosToReset));
    }

    /**
     * Returns this decision if it admits.
     *
     * @throws TooManyRequests if it refuses
     */
    public Decision orThrow() {
        if (!admitted) {
            throw new TooManyRequests(new TooManyRequests.Quota(limit, remaining, reset.toEpochMilli()));
        }
        return this;
    }
}
