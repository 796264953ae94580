package dev.weft.stream;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One value of a stream, with the metadata that travels beside it.
 *
 * <p>oRPC's TypeScript client keeps metadata only when the value is an object or an array.
 *
 * @param value the value
 * @param id what a client sends back as its last event id in order to resume after this event
 * @param retry how long a client should wait before it reconnects
 * @param comments lines of free text
 */
public record Event<T extends @Nullable Object>(
        T value, Optional<String> id, Optional<Duration> retry, List<String> comments) {
    /**
     * Checks the metadata.
     *
     * @throws IllegalArgumentException if the id or a comment holds a line break or NUL, or the retry time is negative
     */
    public Event {
        id.ifPresent(text -> requireOneLine("An event id", text));
        comments = List.copyOf(comments);
        comments.forEach(text -> requireOneLine("An event comment", text));
        if (retry.isPresent() && retry.get().isNegative()) {
            throw new IllegalArgumentException("retry must be 0 or more, but is " + retry.get());
        }
    }

    /** Returns an event without metadata. */
    public static <T extends @Nullable Object> Event<T> of(T value) {
        return new Event<>(value, Optional.empty(), Optional.empty(), List.of());
    }

    /** Returns this event with an id. */
    public Event<T> withId(String id) {
        return new Event<>(value, Optional.of(id), retry, comments);
    }

    /** Returns this event with a retry time, which is sent in whole milliseconds. */
    public Event<T> withRetry(Duration retry) {
        return new Event<>(value, id, Optional.of(retry), comments);
    }

    /** Returns this event with one more comment. */
    public Event<T> withComment(String comment) {
        List<String> all = new ArrayList<>(comments);
        all.add(comment);
        return new Event<>(value, id, retry, all);
    }

    /** Returns an event with this one's metadata and another value. */
    public <U extends @Nullable Object> Event<U> withValue(U value) {
        return new Event<>(value, id, retry, comments);
    }

    private static void requireOneLine(String what, String text) {
        if (text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0 || text.indexOf('\0') >= 0) {
            throw new IllegalArgumentException(what + " cannot hold a line break or NUL");
        }
    }
}
