package dev.weft.peer;

import dev.weft.RpcException;
import dev.weft.http.Frame;
import dev.weft.http.Limits;
import dev.weft.stream.Event;
import dev.weft.stream.EventStream;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The events that a connection has received and its calls have not yet read.
 *
 * <p>The protocol has no flow control, so the only way to slow a sender is to stop reading the connection, which holds up
 * all its calls. That is done when a call has its limit of events, unless another call waits for a message that may lie
 * behind them; and always when the bytes of all calls reach their limit. If nobody then reads, the call that holds the most fails.
 */
final class Inboxes {
    private static final int OVERHEAD_BYTES = 128;

    private final ReentrantLock lock = new ReentrantLock();
    private final Condition room = lock.newCondition();
    private final Set<Inbox> counted = new HashSet<>();
    private final Limits limits;
    private final Function<RpcException, RuntimeException> asFailure;
    private final Patience patience;
    private long bytes;
    private int waiting;
    private boolean ending;

    private record Entry(Event<Frame> event, long cost) {}

    /** Takes the function that turns a broken limit into what the reader of a stream gets. */
    Inboxes(Limits limits, Function<RpcException, RuntimeException> asFailure) {
        this.limits = limits;
        this.asFailure = asFailure;
        // Half, so that one call fails here before the other end gives up the whole connection.
        this.patience = new Patience(limits.bodyTimeout().dividedBy(2));
    }

    /** Returns an inbox with the action that tells its sender to stop, which must not block. */
    Inbox open(Runnable stopSender) {
        return new Inbox(stopSender);
    }

    /** Counts a caller that starts (1) or stops (-1) waiting for a message. */
    void addWaiting(int change) {
        locked(() -> {
            waiting += change;
            room.signal();
        });
    }

    /** Lets the connection's reader run on to the end of a channel that has been closed. */
    void stopPausing() {
        locked(() -> {
            ending = true;
            room.signal();
        });
    }

    private void locked(Runnable action) {
        lock.lock();
        try {
            action.run();
        } finally {
            lock.unlock();
        }
    }

    /** The received events of one call. */
    final class Inbox {
        private final Queue<Entry> entries = new ArrayDeque<>(2);
        private final Condition ready = lock.newCondition();
        private final Runnable stopSender;
        private long ownBytes;
        private boolean complete;
        private boolean starving;
        private @Nullable RuntimeException failure;

        private Inbox(Runnable stopSender) {
            this.stopSender = stopSender;
        }

        /** Returns the events. Closing them before their end stops the sender. */
        EventStream<Frame> stream() {
            return EventStream.<Frame>generate(out -> {
                        Event<Frame> event;
                        do {
                            event = take();
                            out.emitEvent(event);
                        } while (event.value().kind() == Frame.Kind.MESSAGE);
                    })
                    .onClose(this::close);
        }

        /** Adds an event on the connection's reader, which waits here while there is no room. */
        void offer(Event<Frame> event, int messageBytes) throws InterruptedException {
            if (event.value().data().length > limits.eventBytes()) {
                fail(asFailure.apply(Refusals.tooLarge("An event", limits.eventBytes(), "eventBytes")));
                return;
            }
            lock.lock();
            try {
                awaitRoom();
                if (!complete) {
                    Entry entry = new Entry(event, (long) messageBytes + OVERHEAD_BYTES);
                    entries.add(entry);
                    counted.add(this);
                    count(entry.cost());
                    complete = event.value().kind() != Frame.Kind.MESSAGE;
                    wakeReader();
                }
            } finally {
                lock.unlock();
            }
        }

        /** Fails the stream after the events that it holds, unless its end has arrived. */
        void fail(RuntimeException cause) {
            locked(() -> {
                if (!complete) {
                    complete = true;
                    failure = cause;
                    wakeReader();
                    room.signal();
                    stopSender.run();
                }
            });
        }

        /** Drops the events, and stops the sender if it has not ended. */
        void close() {
            drop(new CancellationException("The call has ended"));
        }

        /** Stops counting the events against the connection. */
        void detach() {
            locked(() -> {
                count(-ownBytes);
                counted.remove(this);
                room.signal();
            });
        }

        private void drop(RuntimeException cause) {
            locked(() -> {
                fail(cause);
                failure = Objects.requireNonNullElse(failure, cause);
                detach();
                entries.clear();
            });
        }

        private void awaitRoom() throws InterruptedException {
            patience.renew();
            while (!complete
                    && !ending
                    && (hasTooManyBytes() || (entries.size() >= limits.queuedEvents() && waiting == 0))) {
                if (patience.remains()) {
                    long before = bytes;
                    patience.await(room);
                    if (hasTooManyBytes() && bytes < before) {
                        patience.renew();
                    }
                } else if (hasTooManyBytes()) {
                    Collections.max(counted, Comparator.comparingLong(inbox -> inbox.ownBytes))
                            .drop(asFailure.apply(
                                    Refusals.unread(limits.messageBytes() + " bytes of", "messageBytes")));
                } else {
                    drop(asFailure.apply(Refusals.unread(String.valueOf(limits.queuedEvents()), "queuedEvents")));
                }
            }
        }

        private boolean hasTooManyBytes() {
            return bytes >= limits.messageBytes();
        }

        private Event<Frame> take() throws InterruptedException {
            lock.lock();
            try {
                while (entries.isEmpty()) {
                    if (failure != null) {
                        throw failure;
                    }
                    setStarving(true);
                    room.signal();
                    ready.await();
                }
                Entry entry = entries.remove();
                count(-entry.cost());
                room.signal();
                return entry.event();
            } finally {
                setStarving(false);
                lock.unlock();
            }
        }

        private void wakeReader() {
            setStarving(false);
            ready.signal();
        }

        private void setStarving(boolean now) {
            if (starving != now) {
                starving = now;
                waiting += now ? 1 : -1;
            }
        }

        private void count(long change) {
            if (counted.contains(this)) {
                ownBytes += change;
                bytes += change;
            }
        }
    }
}
