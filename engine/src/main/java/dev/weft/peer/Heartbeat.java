package dev.weft.peer;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Finds out that the other end of a {@link MessageChannel} has vanished without closing it. It sends a ping at each
 * interval, and gives up when two whole intervals pass in which the channel listened and heard nothing.
 */
public final class Heartbeat implements AutoCloseable {
    private static final int SILENT_INTERVALS = 2;

    private final CountDownLatch closed = new CountDownLatch(1);
    private final AtomicBoolean heard = new AtomicBoolean(true);
    private volatile boolean listening = true;

    private int silent;

    Heartbeat() {}

    /**
     * Starts a heartbeat on a virtual thread.
     *
     * @param ping sends a ping; it may block, and is not run again until it has returned
     * @param giveUp closes the channel
     * @throws IllegalArgumentException if the interval is not positive
     */
    public static Heartbeat start(Duration interval, Runnable ping, Runnable giveUp) {
        if (!interval.isPositive()) {
            throw new IllegalArgumentException("The ping interval must be positive, but is " + interval);
        }
        Heartbeat heartbeat = new Heartbeat();
        Thread.ofVirtual().name("weft-peer-heartbeat").start(() -> heartbeat.beat(interval, ping, giveUp));
        return heartbeat;
    }

    /** Notes that something has arrived: a pong, or any part of any message. */
    public void heard() {
        heard.setRelease(true);
    }

    /** Notes whether the channel is being read. While it is not, silence says nothing about the other end. */
    public void listening(boolean now) {
        heard();
        listening = now;
    }

    /** Stops the heartbeat. */
    @Override
    public void close() {
        closed.countDown();
    }

    /** Ends an interval, and returns whether it is time to give up. */
    boolean endInterval() {
        silent = !listening || heard.getAndSet(false) ? 0 : silent + 1;
        return silent == SILENT_INTERVALS;
    }

    private void beat(Duration interval, Runnable ping, Runnable giveUp) {
        Thread pinging = null;
        try {
            while (!closed.await(TimeUnit.NANOSECONDS.convert(interval), TimeUnit.NANOSECONDS)) {
                if (endInterval()) {
                    giveUp.run();
                    return;
                }
                if (pinging == null || !pinging.isAlive()) {
                    pinging = Thread.ofVirtual().name("weft-peer-ping").start(ping);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
