package dev.weft.pubsub;

import dev.weft.schema.Schema;
import dev.weft.stream.Event;
import dev.weft.stream.EventStream;
import java.util.Objects;
import java.util.Optional;

/**
 * A named sequence of events of one type. Immutable, and safe to share between threads.
 *
 * <p>With retention, a subscriber gets every event once and in order, or an {@link EventGap}. All subscribers see one
 * order, and a slow or failing one holds up nobody else. While the store cannot be reached, publishing and subscribing
 * throw {@code SERVICE_UNAVAILABLE}, and subscribers wait for it.
 */
public final class Topic<T> {
    private final Broker broker;
    private final String name;
    private final Schema<T> schema;
    private final int buffer;
    private final boolean dropOldest;

    /** Code that is called for each event, one at a time, on a virtual thread of its own. */
    @FunctionalInterface
    public interface Listener<T> {
        /** Handles an event. What it throws is logged, and the next event is delivered as usual. */
        void onEvent(Event<T> event) throws Exception;

        /**
         * Learns that events may have been missed. The listener has been subscribed again by then, so state that it loads
         * here misses nothing. The default logs a warning.
         */
        default void onGap(EventGap gap) throws Exception {
            System.getLogger("dev.weft.pubsub").log(System.Logger.Level.WARNING, "A listener has a gap", gap);
        }
    }

    Topic(Broker broker, String name, Schema<T> schema, int buffer, boolean dropOldest) {
        this.broker = broker;
        this.name = name;
        this.schema = schema;
        this.buffer = buffer;
        this.dropOldest = dropOldest;
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /**
     * Publishes a value without waiting for subscribers. Returns its id, if retention is on. In memory all subscribers get
     * this very object, so do not change it afterwards.
     *
     * @throws dev.weft.schema.ValidationException if the value breaks a constraint of its type; nothing is published
     */
    public Optional<String> publish(T value) {
        return publishEvent(Event.of(value));
    }

    /** Like {@link #publish}, with a retry time or comments. With retention, the topic's id replaces the event's own. */
    public Optional<String> publishEvent(Event<T> event) {
        Objects.requireNonNull(event.value(), "value");
        return broker.publish(name, schema, event);
    }

    /**
     * Returns the events that are published from now on. The subscription is live when this returns, and ends when the
     * stream is closed, as it is for you when a handler returns it. Reading throws {@link EventGap} at a gap.
     */
    public EventStream<T> subscribe() {
        return subscribe(Optional.empty());
    }

    /**
     * Like {@link #subscribe()}, but starts after an id, usually {@code call.lastEventId()}. An empty id counts as none.
     *
     * @throws EventGap if what followed the id is not retained
     */
    public EventStream<T> subscribe(Optional<String> lastEventId) {
        Subscriber<T> subscriber = open(lastEventId);
        return EventStream.<T>generate(out -> {
                    while (true) {
                        out.emitEvent(subscriber.next());
                    }
                })
                .onClose(subscriber);
    }

    /** Calls a listener for each event from now on, also after a gap. Closing interrupts it, and does not wait for it. */
    public Subscription listen(Listener<T> listener) {
        return listen(Optional.empty(), listener);
    }

    /**
     * Like {@link #listen(Listener)}, but starts after an id.
     *
     * @throws EventGap if what followed the id is not retained
     */
    public Subscription listen(Optional<String> lastEventId, Listener<T> listener) {
        Objects.requireNonNull(listener, "listener");
        return Listening.start(this, open(lastEventId), listener);
    }

    /**
     * Returns an id that stands after all events so far, even if there are none. Take it before loading a snapshot and send
     * it along: a client that subscribes from it misses nothing, even if it drops before its first event.
     *
     * @throws IllegalStateException if retention is off
     */
    public String position() {
        return broker.history()
                .orElseThrow(() ->
                        new IllegalStateException("The topic " + name + " has no positions, because retention is off"))
                .position(name);
    }

    /**
     * Returns this topic with another number of events that may wait for each subscriber. The default is 1,024. One that
     * falls further behind reads on from the retained events, or gets an {@link EventGap} if retention is off.
     *
     * @throws IllegalArgumentException if {@code events} is less than 1
     */
    public Topic<T> buffer(int events) {
        if (events < 1) {
            throw new IllegalArgumentException("A buffer must hold at least 1 event, but is " + events);
        }
        return new Topic<>(broker, name, schema, events, dropOldest);
    }

    /** Returns this topic for subscribers that want only recent events: a full buffer drops its oldest, without a word. */
    public Topic<T> droppingOldest() {
        return new Topic<>(broker, name, schema, buffer, true);
    }

    @Override
    public String toString() {
        return name;
    }

    Subscriber<T> open(Optional<String> lastEventId) {
        Inbox inbox = new Inbox(buffer, dropOldest);
        return Subscriber.open(broker, name, schema, inbox, lastEventId.filter(id -> !id.isEmpty()));
    }
}
