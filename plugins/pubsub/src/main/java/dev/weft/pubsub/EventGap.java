package dev.weft.pubsub;

import dev.weft.ErrorCode;
import dev.weft.RpcException;
import java.util.Objects;
import java.util.Optional;

/**
 * Tells a subscriber that it may have missed events. Everything that it received before was complete and in order.
 *
 * <p>Resuming from the same id will not help. Subscribe without one, then load the current state. A procedure that
 * declares this error gives its clients a typed one.
 */
@ErrorCode(value = "EVENT_GAP", status = 410, message = "Events may have been missed")
public final class EventGap extends RpcException {
    private final Gap gap;

    /** Why events may have been missed. */
    public enum Reason {
        /** What followed the last id is not retained: the id has expired or is foreign, or the store lost its data. */
        NOT_RETAINED,
        /** Without retention, the subscriber fell behind by more than its buffer. */
        TOO_SLOW,
        /** Without retention, the connection that brings the events was lost. */
        DISCONNECTED,
        /** An event does not fit the topic's type, or was published in a way that this subscriber cannot follow. */
        UNREADABLE
    }

    /**
     * What is known about a gap.
     *
     * @param reason why there is one
     * @param resumeAfter if the gap is one unreadable event, its id: resuming from that skips only this event
     */
    public record Gap(Reason reason, Optional<String> resumeAfter) {}

    /** Creates the error. */
    public EventGap(Gap gap) {
        this.gap = Objects.requireNonNull(gap, "gap");
    }

    /** Returns an error whose message adds an explanation to the usual one. */
    public static EventGap of(Reason reason, String explanation) {
        return of(new Gap(reason, Optional.empty()), explanation);
    }

    static EventGap of(Gap gap, String explanation) {
        EventGap error = new EventGap(gap);
        error.withMessage(error.getMessage() + ": " + explanation);
        return error;
    }

    @Override
    public Gap data() {
        return gap;
    }
}
