package dev.weft.pubsub;

import dev.weft.ErrorCodes;
import dev.weft.RpcException;
import dev.weft.schema.Schema;
import dev.weft.stream.Event;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * One subscriber's way through a topic. It takes live events from its inbox, and reads the history whenever it is behind:
 * after a resume, and after its inbox has overflowed.
 *
 * <p>The inbox is emptied before each page is read. So whatever follows the last page is in the inbox, perhaps after some
 * events of that page, which are dropped by their ids.
 */
final class Subscriber<T> implements Subscription {
    static final Duration RETRY = Duration.ofMillis(200);

    private final String topic;
    private final Schema<T> schema;
    private final Inbox inbox;
    private final Subscription watch;
    private final Broker.@Nullable History history;
    private final Queue<Broker.Entry> page = new ArrayDeque<>(0);
    private String cursor = "";
    private boolean behind;
    private boolean overlapping = true;

    private Subscriber(Broker broker, String topic, Schema<T> schema, Inbox inbox) {
        this.topic = topic;
        this.schema = schema;
        this.inbox = inbox;
        this.history = broker.history().orElse(null);
        this.watch = broker.watch(topic, inbox);
    }

    static <T> Subscriber<T> open(Broker broker, String topic, Schema<T> schema, Inbox inbox, Optional<String> after) {
        Subscriber<T> subscriber = new Subscriber<>(broker, topic, schema, inbox);
        try {
            subscriber.start(after);
            return subscriber;
        } catch (RuntimeException e) {
            subscriber.close();
            throw e;
        }
    }

    static boolean isOutage(RpcException error) {
        return error.code().equals(ErrorCodes.SERVICE_UNAVAILABLE);
    }

    /** Waits for the next event. Only one thread may call it. */
    Event<T> next() throws InterruptedException {
        Broker.Entry entry = history == null ? inbox.take() : nextRetained(history);
        if (entry == null) {
            throw EventGap.of(
                    EventGap.Reason.TOO_SLOW, "the subscriber fell more than " + inbox.capacity() + " events behind");
        }
        try {
            return entry.read(schema);
        } catch (RuntimeException e) {
            EventGap.Gap gap = new EventGap.Gap(EventGap.Reason.UNREADABLE, entry.id());
            throw EventGap.of(gap, "an event does not fit the topic's type").withCause(e);
        }
    }

    @Override
    public void close() {
        watch.close();
    }

    private void start(Optional<String> after) {
        if (history == null) {
            if (after.isPresent()) {
                throw EventGap.of(EventGap.Reason.NOT_RETAINED, "the topic keeps no events to resume from");
            }
        } else if (after.isPresent()) {
            cursor = after.get();
            readPage(history);
        } else {
            cursor = history.position(topic);
        }
    }

    private Broker.Entry nextRetained(Broker.History history) throws InterruptedException {
        while (true) {
            Broker.Entry entry = page.poll();
            if (entry != null) {
                cursor = entry.id().orElseThrow();
                return entry;
            }
            if (behind) {
                catchUp(history);
                continue;
            }
            entry = inbox.take();
            if (entry == null) {
                behind = true;
            } else if (!overlapping || history.isAfter(entry.id().orElseThrow(), cursor)) {
                overlapping = false;
                cursor = entry.id().orElseThrow();
                return entry;
            }
        }
    }

    private void catchUp(Broker.History history) throws InterruptedException {
        inbox.reset();
        try {
            readPage(history);
        } catch (RpcException e) {
            if (!isOutage(e)) {
                throw e;
            }
            Thread.sleep(RETRY);
        }
    }

    private void readPage(Broker.History history) {
        Broker.Page read = history.read(topic, cursor);
        page.addAll(read.entries());
        behind = read.more();
        overlapping = true;
    }
}
