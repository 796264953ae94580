package dev.weft.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.pubsub.Broker;
import dev.weft.pubsub.EventGap;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Retained events, as one Redis stream for each topic. The scripts and {@code docs/redis.md} define what is stored; later
 * releases must keep reading it.
 */
final class Streams {
    /** The id of an entry, or a position, whose sequence number is the largest that there is. */
    private static final Pattern ID = Pattern.compile("(0|[1-9]\\d{0,14})-(0|[1-9]\\d{0,17}|18446744073709551615)");

    private static final String PUBLISH = script("publish.lua");
    private static final String READ = script("read.lua");

    private final Commands commands;
    private final Duration retention;

    /**
     * The outcome of a read.
     *
     * @param cursor the id to read on from
     * @param time Redis's time of the read, in Unix milliseconds
     */
    record Read(Broker.Page page, String cursor, long time) {}

    Streams(Commands commands, Duration retention) {
        this.commands = commands;
        this.retention = retention;
    }

    static boolean isAfter(String id, String other) {
        int dash = id.indexOf('-');
        int otherDash = other.indexOf('-');
        int byTime = Long.compare(Long.parseLong(id, 0, dash, 10), Long.parseLong(other, 0, otherDash, 10));
        if (byTime != 0) {
            return byTime > 0;
        }
        return Long.compareUnsigned(
                        Long.parseUnsignedLong(id, dash + 1, id.length(), 10),
                        Long.parseUnsignedLong(other, otherDash + 1, other.length(), 10))
                > 0;
    }

    Duration retention() {
        return retention;
    }

    /** Stores and announces a record in one step, and returns its id. */
    String publish(String key, String record) {
        return (String) commands.eval(PUBLISH, key, List.of(Long.toString(retention.toMillis()), record))
                .getFirst();
    }

    /** Returns no events, and a cursor after all that there are. */
    Read position(String key) {
        return run(key, "", 0);
    }

    /**
     * Returns a page of the events after an id.
     *
     * @param quietUntil a time of Redis's at which nothing followed the id yet, or 0 if none is known
     */
    Read read(String key, String afterId, long quietUntil) {
        if (!ID.matcher(afterId).matches()) {
            throw EventGap.of(EventGap.Reason.NOT_RETAINED, "the last event id is not from this topic");
        }
        return run(key, afterId, quietUntil);
    }

    private Read run(String key, String afterId, long quietUntil) {
        List<Object> reply = commands.eval(
                READ, key, List.of(Long.toString(retention.toMillis()), afterId, Long.toString(quietUntil)));
        if (reply.isEmpty()) {
            throw EventGap.of(EventGap.Reason.NOT_RETAINED, "the events after the last id are not retained");
        }
        List<Broker.Entry> entries = new ArrayList<>();
        for (int i = 3; i < reply.size(); i += 2) {
            entries.add(new EventRecord(Optional.of((String) reply.get(i)), (String) reply.get(i + 1)));
        }
        return new Read(new Broker.Page(entries, (Long) reply.get(2) == 1), (String) reply.get(0), (Long) reply.get(1));
    }

    private static String script(String name) {
        try (InputStream in = Objects.requireNonNull(Streams.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
