package dev.weft.pubsub;

import dev.weft.schema.Schema;
import dev.weft.stream.Event;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * One topic in memory, used only under its {@link #lock}. An id is {@code <marker>-<sequence>}; the random marker tells the
 * ids of other topics, other servers and earlier runs from this log's own.
 */
final class MemoryLog {
    private static final int PAGE = 256;

    final ReentrantLock lock = new ReentrantLock();
    final Set<Broker.Sink> sinks = new LinkedHashSet<>();
    boolean retired;

    private final long retention;
    private final int maxEvents;
    private final String marker;
    private final List<@Nullable Stored> events = new ArrayList<>();
    /** How many places at the start of the list have been emptied. */
    private int head;
    /** The sequence number of the newest event. */
    private long last;

    private long lastUse;

    private record Stored(Optional<String> id, long time, Schema<?> schema, Event<?> event) implements Broker.Entry {
        @Override
        @SuppressWarnings("unchecked") // It was published with this very schema.
        public <T> Event<T> read(Schema<T> wanted) {
            return wanted.equals(schema) ? (Event<T>) event : event.withValue(wanted.parse(event.value()));
        }
    }

    MemoryLog(long retention, int maxEvents, long now) {
        this.retention = retention;
        this.maxEvents = maxEvents;
        this.marker = retention == 0
                ? ""
                : Long.toUnsignedString(ThreadLocalRandom.current().nextLong(), 36) + '-';
        this.lastUse = now;
    }

    /** Returns the sequence number in an id, or -1 if it has none. */
    static long sequence(String id) {
        try {
            return Long.parseLong(id, id.indexOf('-') + 1, id.length(), 10);
        } catch (NumberFormatException e) {
            return -1;
        }
    }

    void touch(long now) {
        lastUse = now;
        expire(now);
    }

    boolean isIdle(long now) {
        return sinks.isEmpty() && now - lastUse >= retention;
    }

    void expire(long now) {
        while (size() > maxEvents || (size() > 0 && now - get(0).time() >= retention)) {
            events.set(head++, null);
        }
        if (head > size()) {
            events.subList(0, head).clear();
            head = 0;
        }
    }

    Optional<String> append(Schema<?> schema, Event<?> event) {
        Stored stored;
        if (retention == 0) {
            stored = new Stored(Optional.empty(), 0, schema, event);
        } else {
            last++;
            String id = position();
            stored = new Stored(Optional.of(id), lastUse, schema, event.withId(id));
            events.add(stored);
            expire(lastUse);
        }
        for (Broker.Sink sink : sinks) {
            sink.accept(stored);
        }
        return stored.id();
    }

    String position() {
        return marker + last;
    }

    Broker.Page read(String afterId) {
        long after = sequence(afterId);
        if (after < 0 || after > last || !afterId.equals(marker + after)) {
            throw EventGap.of(EventGap.Reason.NOT_RETAINED, "the last event id has expired or is not from this topic");
        }
        if (last - after > size()) {
            throw EventGap.of(EventGap.Reason.NOT_RETAINED, "the events after the last id are no longer retained");
        }
        int from = size() - (int) (last - after);
        int to = Math.min(size(), from + PAGE);
        List<Broker.Entry> entries = new ArrayList<>(to - from);
        for (int i = from; i < to; i++) {
            entries.add(get(i));
        }
        return new Broker.Page(entries, to < size());
    }

    private int size() {
        return events.size() - head;
    }

    private Stored get(int index) {
        return Objects.requireNonNull(events.get(head + index));
    }
}
