package dev.weft.redis;

import dev.weft.ErrorCodes;
import dev.weft.RpcException;
import dev.weft.pubsub.Broker;
import dev.weft.pubsub.EventGap;
import java.lang.System.Logger.Level;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one Redis subscription of a topic, shared by its local subscribers.
 *
 * <p>With retention, a message is only a cue to read the stream from the last delivered id. That puts the events of Node
 * publishers, who store and announce in two steps, in order, and makes up for messages that were missed. Without retention
 * the messages are the events, and a lost connection ends the feed with a gap.
 */
final class Feed implements Channels.Receiver {
    private static final long RETRY_MILLIS = 100;
    private static final long LONGEST_POLL_MILLIS = 30_000;

    private final ReentrantLock lock = new ReentrantLock();
    private final Set<Broker.Sink> sinks = ConcurrentHashMap.newKeySet();
    private final CompletableFuture<Boolean> live = new CompletableFuture<>();
    private final Semaphore cues = new Semaphore(0);
    private final AtomicBoolean subscribed = new AtomicBoolean();
    private final String key;
    private final Channels channels;
    private final @Nullable Streams streams;
    private final Consumer<Feed> onEnd;
    private volatile boolean ended;
    private volatile boolean unstoredEvent;
    private boolean started;
    private String cursor = "";
    private long quietUntil;

    Feed(String key, Channels channels, @Nullable Streams streams, Consumer<Feed> onEnd) {
        this.key = key;
        this.channels = channels;
        this.streams = streams;
        this.onEnd = onEnd;
    }

    /** Adds a sink, unless this feed has ended. */
    boolean add(Broker.Sink sink) {
        lock.lock();
        try {
            if (ended) {
                return false;
            }
            sinks.add(sink);
            if (!started) {
                started = true;
                Thread.ofVirtual().name("weft-redis-feed").start(this::run);
            }
            return true;
        } finally {
            lock.unlock();
        }
    }

    /** Waits until Redis has confirmed the subscription, which its timeouts bound. */
    void awaitLive() {
        try {
            live.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted while subscribing");
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : new CompletionException(e);
        }
    }

    void remove(Broker.Sink sink) {
        lock.lock();
        try {
            if (sinks.remove(sink) && sinks.isEmpty()) {
                end(() -> new RpcException(ErrorCodes.SERVICE_UNAVAILABLE));
            }
        } finally {
            lock.unlock();
        }
    }

    /** Ends this feed, and fails each sink with an exception of its own. */
    void end(Supplier<RpcException> error) {
        lock.lock();
        try {
            ended = true;
            onEnd.accept(this);
            sinks.forEach(sink -> sink.fail(error.get()));
            sinks.clear();
            cues.release();
        } finally {
            lock.unlock();
        }
    }

    @Override
    public void onMessage(String message) {
        if (streams == null) {
            deliver(new EventRecord(Optional.empty(), message));
            return;
        }
        if (!EventRecord.announcesEntry(message)) {
            unstoredEvent = true;
        }
        cues.release();
    }

    @Override
    public void onLoss() {
        if (streams == null) {
            end(() -> EventGap.of(EventGap.Reason.DISCONNECTED, "the connection to Redis was lost"));
        }
        subscribed.set(false);
        cues.release();
    }

    private void run() {
        try {
            subscribe();
            if (streams != null) {
                advance(streams.position(key));
            }
            live.complete(true);
            while (!ended) {
                if (streams == null) {
                    cues.acquire();
                } else {
                    follow(streams);
                }
            }
        } catch (EventGap gap) {
            end(() -> new EventGap(gap.data()).withMessage(gap.getMessage()));
        } catch (InterruptedException | RuntimeException e) {
            if (live.isDone()) {
                Line.LOG.log(Level.ERROR, "Cannot read the stream " + key, e);
            }
            end(() -> EventGap.of(EventGap.Reason.UNREADABLE, "the topic cannot be read")
                    .withCause(e));
            live.completeExceptionally(e);
        } finally {
            channels.unsubscribe(key, this);
        }
    }

    private void subscribe() {
        if (subscribed.compareAndSet(false, true)) {
            try {
                channels.subscribe(key, this);
            } catch (RuntimeException e) {
                subscribed.set(false);
                throw e;
            }
        }
    }

    /** Reads at each cue, and now and then without one: that keeps the key alive, and finds events that nobody announced. */
    private void follow(Streams streams) throws InterruptedException {
        cues.tryAcquire(Math.min(streams.retention().toMillis() / 3, LONGEST_POLL_MILLIS), TimeUnit.MILLISECONDS);
        cues.drainPermits();
        while (!ended && !caughtUp(streams)) {
            Thread.sleep(RETRY_MILLIS);
        }
    }

    private boolean caughtUp(Streams streams) {
        try {
            subscribe();
            boolean unstored = unstoredEvent;
            Streams.Read read;
            do {
                read = streams.read(key, cursor, quietUntil);
                read.page().entries().forEach(this::deliver);
                advance(read);
            } while (read.page().more() && !ended);
            if (unstored) {
                Line.LOG.log(
                        Level.WARNING,
                        "An event on " + key + " was not stored. All publishers need the same retention.");
                throw EventGap.of(EventGap.Reason.UNREADABLE, "an event was published without retention");
            }
            return true;
        } catch (RuntimeException e) {
            if (!Line.isOutage(e)) {
                throw e;
            }
            return false;
        }
    }

    private void advance(Streams.Read read) {
        cursor = read.cursor();
        quietUntil = read.page().more() ? 0 : read.time();
    }

    private void deliver(Broker.Entry entry) {
        for (Broker.Sink sink : sinks) {
            sink.accept(entry);
        }
    }
}
