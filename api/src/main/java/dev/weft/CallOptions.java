package dev.weft;

import dev.weft.http.Attributes;
import dev.weft.http.Headers;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a client adds to its calls. Immutable: start from {@link #none()}. */
public final class CallOptions {
    private static final CallOptions NONE = new CallOptions(Headers.empty(), null, Attributes.empty());

    private final Headers headers;
    private final @Nullable Duration deadline;
    private final Attributes attributes;

    private CallOptions(Headers headers, @Nullable Duration deadline, Attributes attributes) {
        this.headers = headers;
        this.deadline = deadline;
        this.attributes = attributes;
    }

    /** Returns options with no headers and no deadline. */
    public static CallOptions none() {
        return NONE;
    }

    /** Returns the request headers. */
    public Headers headers() {
        return headers;
    }

    /** Returns how long each call may take. */
    public Optional<Duration> deadline() {
        return Optional.ofNullable(deadline);
    }

    /** Returns the values for links and interceptors to read, which are not sent. */
    public Attributes attributes() {
        return attributes;
    }

    /** Returns these options with the only value of a request header. */
    public CallOptions withHeader(String name, String value) {
        return new CallOptions(headers.with(name, value), deadline, attributes);
    }

    /** Returns these options with the id of the event after which a stream should resume. */
    public CallOptions withLastEventId(String id) {
        return withHeader("last-event-id", id);
    }

    /**
     * Returns these options with a limit on each call, its stream included. A call that takes longer is cancelled and
     * throws {@code TIMEOUT}.
     *
     * @throws IllegalArgumentException if the time is not positive
     */
    public CallOptions withDeadline(Duration time) {
        if (!time.isPositive()) {
            throw new IllegalArgumentException("A deadline must be positive, but is " + time);
        }
        return new CallOptions(headers, time, attributes);
    }

    /** Returns these options with a value for links and interceptors to read. */
    public CallOptions withAttribute(Object value) {
        return new CallOptions(headers, deadline, attributes.with(value));
    }
}
