package dev.weft.pubsub;

import dev.weft.RpcException;
import dev.weft.stream.Event;
import java.lang.System.Logger.Level;
import java.util.Optional;

/** The thread that feeds one listener, and subscribes again after each gap. */
final class Listening<T> implements Subscription {
    private static final System.Logger LOG = System.getLogger("dev.weft.pubsub");

    private final Topic<T> topic;
    private final Topic.Listener<T> listener;
    private final Thread thread = Thread.ofVirtual().name("weft-listener").unstarted(this::run);
    private volatile Subscriber<T> subscriber;
    private volatile boolean closed;

    private interface Callback {
        void run() throws Exception;
    }

    private Listening(Topic<T> topic, Subscriber<T> subscriber, Topic.Listener<T> listener) {
        this.topic = topic;
        this.subscriber = subscriber;
        this.listener = listener;
    }

    static <T> Subscription start(Topic<T> topic, Subscriber<T> subscriber, Topic.Listener<T> listener) {
        Listening<T> listening = new Listening<>(topic, subscriber, listener);
        listening.thread.start();
        return listening;
    }

    @Override
    public void close() {
        closed = true;
        if (!thread.equals(Thread.currentThread())) {
            thread.interrupt();
        }
        subscriber.close();
    }

    private void run() {
        try {
            while (!closed) {
                deliverNext();
            }
        } catch (InterruptedException | RuntimeException e) {
            boolean expected = closed || (e instanceof RpcException error && Subscriber.isOutage(error));
            LOG.log(expected ? Level.DEBUG : Level.ERROR, "A listener of the topic " + topic + " has stopped", e);
        } finally {
            subscriber.close();
        }
    }

    private void deliverNext() throws InterruptedException {
        try {
            Event<T> event = subscriber.next();
            call(() -> listener.onEvent(event));
        } catch (EventGap gap) {
            Subscriber<T> ended = subscriber;
            subscriber = reopen(gap.data().resumeAfter());
            ended.close();
            call(() -> listener.onGap(gap));
        }
    }

    /** Tries until the listener or the broker is closed, since whatever is wrong with the store may be put right. */
    private Subscriber<T> reopen(Optional<String> after) throws InterruptedException {
        boolean logged = false;
        while (true) {
            try {
                return topic.open(after);
            } catch (EventGap gap) {
                after = Optional.empty();
            } catch (IllegalStateException closing) {
                throw closing;
            } catch (RuntimeException e) {
                if (!logged && !(e instanceof RpcException error && Subscriber.isOutage(error))) {
                    logged = true;
                    LOG.log(
                            Level.ERROR,
                            "A listener of the topic " + topic + " cannot subscribe again, and keeps trying",
                            e);
                }
            }
            Thread.sleep(Subscriber.RETRY);
        }
    }

    private void call(Callback callback) {
        try {
            if (!closed) {
                callback.run();
            }
        } catch (Exception | Error e) {
            LOG.log(closed ? Level.DEBUG : Level.ERROR, "A listener of the topic " + topic + " failed", e);
        }
        // An interrupt that the listener left behind must not end the subscription; closing sets its flag first.
        Thread.interrupted();
    }
}
