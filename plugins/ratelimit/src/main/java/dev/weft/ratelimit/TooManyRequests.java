package dev.weft.ratelimit;

import dev.weft.ErrorCode;
import dev.weft.RpcException;
import java.util.Objects;

/** A refusal by a rate limiter. A procedure that declares it gives its clients a typed error. */
@ErrorCode("TOO_MANY_REQUESTS")
public final class TooManyRequests extends RpcException {
    private final Quota quota;

    /**
     * The state of the limit that refused.
     *
     * @param limit how many requests a window allows
     * @param remaining how many are left
     * @param reset when to try again, in Unix milliseconds
     */
    public record Quota(int limit, int remaining, long reset) {}

    /** Creates the error. */
    public TooManyRequests(Quota quota) {
        this.quota = Objects.requireNonNull(quota, "quota");
    }

    @Override
    public Quota data() {
        return quota;
    }
}
