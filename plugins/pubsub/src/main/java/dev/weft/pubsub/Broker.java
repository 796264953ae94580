package dev.weft.pubsub;

import dev.weft.Experimental;
import dev.weft.RpcException;
import dev.weft.schema.Schema;
import dev.weft.stream.Event;
import java.util.List;
import java.util.Optional;

/**
 * Carries the events of {@link Topics}. Implement it to put topics on another store; buffers, replay, the hand-over from
 * replay to live events and callbacks are then done for you.
 *
 * <p>While its store cannot be reached, a broker throws an {@link RpcException} with the code {@code SERVICE_UNAVAILABLE}.
 */
@Experimental
public interface Broker extends AutoCloseable {
    /** One published event. All local subscribers may share it. */
    interface Entry {
        /** Returns its id in the {@link History}, or nothing if there is no history. */
        Optional<String> id();

        /** Returns the event, with {@link #id()} if there is one, or throws if it does not fit the schema. */
        <T> Event<T> read(Schema<T> schema);
    }

    /** Takes the live events of a topic. Its methods never block. */
    interface Sink {
        /** Takes the next event. */
        void accept(Entry entry);

        /** Takes the reason why no more events will come: an {@link EventGap}, or that the broker was closed. */
        void fail(RpcException error);
    }

    /**
     * Events that follow each other.
     *
     * @param entries the events, oldest first
     * @param more whether later ones may be stored already
     */
    record Page(List<Entry> entries, boolean more) {
        /** Copies the entries. */
        public Page {
            entries = List.copyOf(entries);
        }
    }

    /** The retained events. */
    interface History {
        /** Returns an id that stands after all events of a topic so far, even if there are none. */
        String position(String topic);

        /**
         * Returns a bounded number of the events that directly follow an id, which may be any text from a client.
         *
         * @throws EventGap unless it is certain that none is missing between the id and them
         */
        Page read(String topic, String afterId);

        /** Tells whether one id of a topic is later than another. Both come from this broker or have passed {@link #read}. */
        boolean isAfter(String id, String other);
    }

    /** Checks an event against the schema and publishes it. Returns its id in the history, if there is one. */
    <T> Optional<String> publish(String topic, Schema<T> schema, Event<T> event);

    /** Gives a sink every event that is published after this returns, once and in order, until it fails or is closed. */
    Subscription watch(String topic, Sink sink);

    /** Returns the retained events, or nothing if retention is off. */
    Optional<History> history();

    /** Fails all sinks with {@code SERVICE_UNAVAILABLE}, and refuses further work with an {@link IllegalStateException}. */
    @Override
    void close();
}
