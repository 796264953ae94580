package dev.weft.peer;

import dev.weft.http.Limits;
import dev.weft.internal.peer.MessageWriter.Written;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The sending half of a connection. One thread writes, so that interrupting a call cannot break the channel, and another
 * closes the channel when a write does not return.
 *
 * <p>Adding never blocks, which keeps messages in order and senders in turn. A sender then waits in {@link #awaitRoom},
 * so the queue holds a fixed number of bytes plus one message for each sender.
 */
final class Outbox {
    private static final System.Logger LOG = System.getLogger("dev.weft.peer");
    private static final int ROOM_BYTES = 128 * 1024;
    private static final int OVERHEAD_BYTES = 64;
    private static final int BYTES_PER_TIMEOUT = 1024 * 1024;
    private static final int LOOKS_PER_TIMEOUT = 8;
    private static final long LINGER_MILLIS = 1000;

    private final ReentrantLock lock = new ReentrantLock();
    private final Condition work = lock.newCondition();
    private final Condition room = lock.newCondition();
    private final Queue<Written> queue = new ArrayDeque<>();
    private final CountDownLatch writerEnded = new CountDownLatch(1);
    private final CountDownLatch closed = new CountDownLatch(1);
    private final MessageChannel channel;
    private final long lookNanos;
    private final Runnable onClosed;
    private long added;
    private long signalled;
    private volatile boolean stopped;
    private volatile @Nullable String farewell;
    private volatile long written;
    private volatile @Nullable Write current;
    private volatile boolean stalled;

    private record Write(long position, int bytes) {}

    Outbox(MessageChannel channel, Limits limits, Runnable onClosed) {
        this.channel = channel;
        this.lookNanos = TimeUnit.NANOSECONDS.convert(limits.bodyTimeout()) / LOOKS_PER_TIMEOUT;
        this.onClosed = onClosed;
    }

    void start() {
        Thread.ofVirtual().name("weft-peer-writer").start(this::write);
        Thread.ofVirtual().name("weft-peer-watchdog").start(this::watch);
    }

    /** Queues a message, unless the connection is ending, and returns its position. */
    long add(Written message) {
        lock.lock();
        try {
            if (isOpen()) {
                queue.add(message);
                added += cost(message);
                work.signal();
            }
            return added;
        } finally {
            lock.unlock();
        }
    }

    /** Returns whether messages are still taken. A stream must stop when they are not, since nothing would slow it. */
    boolean isOpen() {
        return !stopped && farewell == null;
    }

    /** Returns the position of the last message. */
    long position() {
        lock.lock();
        try {
            return added;
        } finally {
            lock.unlock();
        }
    }

    /** Waits until little is left to write up to a position, the connection has ended, or the sender gives up. */
    void awaitRoom(long position, BooleanSupplier givenUp) throws InterruptedException {
        if (position - written <= ROOM_BYTES) {
            return;
        }
        lock.lock();
        try {
            while (position - written > ROOM_BYTES && !stopped && !givenUp.getAsBoolean()) {
                room.await();
            }
        } finally {
            lock.unlock();
        }
    }

    /** Makes waiting senders check whether they have given up. */
    void wakeSenders() {
        update(room::signalAll);
    }

    /** Writes what is queued and then says goodbye, without waiting for that. */
    void finish(String reason) {
        update(() -> {
            farewell = Objects.requireNonNullElse(farewell, reason);
            work.signal();
        });
    }

    /** Gives {@link #finish} a little time, then closes. */
    void closeSoon() {
        try {
            if (!closed.await(2 * LINGER_MILLIS, TimeUnit.MILLISECONDS)) {
                LOG.log(Level.DEBUG, "A peer did not read the last messages of its connection");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        close();
    }

    void close() {
        stop();
        try {
            channel.close();
        } finally {
            onClosed.run();
            closed.countDown();
        }
    }

    /** Returns whether the connection was cut because the other end stopped reading. */
    boolean hasStalled() {
        return stalled;
    }

    private void write() {
        try {
            for (Written message = next(); message != null; message = next()) {
                current = new Write(written, message.bytes().length);
                channel.send(new MessageChannel.Message(message.bytes(), message.binary()));
                if (markWritten(message)) {
                    channel.flush();
                }
                current = null;
            }
            String reason = farewell;
            if (reason != null) {
                current = new Write(written, 0);
                channel.finish(reason);
            }
        } catch (IOException e) {
            LOG.log(Level.DEBUG, "A connection failed while writing", e);
        } finally {
            stop();
            writerEnded.countDown();
        }
    }

    private @Nullable Written next() {
        lock.lock();
        try {
            while (queue.isEmpty() && isOpen()) {
                work.awaitUninterruptibly();
            }
            return queue.poll();
        } finally {
            lock.unlock();
        }
    }

    /** Returns whether nothing more is queued. Senders are woken for many small messages at once. */
    private boolean markWritten(Written message) {
        lock.lock();
        try {
            long total = written + cost(message);
            written = total;
            if (total - signalled >= ROOM_BYTES / 2 || queue.isEmpty()) {
                signalled = total;
                room.signalAll();
            }
            return queue.isEmpty();
        } finally {
            lock.unlock();
        }
    }

    /** Counts looks and not time, so that a pause of this process is not held against the other end. */
    private void watch() {
        try {
            Write seen = null;
            long looks = 0;
            while (!writerEnded.await(lookNanos, TimeUnit.NANOSECONDS)) {
                Write write = current;
                looks = Objects.equals(write, seen) ? looks + 1 : 0;
                seen = write;
                if (write != null && looks >= looksAllowed(write)) {
                    stalled = true;
                    LOG.log(Level.DEBUG, "A connection is cut because its peer has stopped reading");
                    return;
                }
            }
            // The reader gets a moment for what the other end sent last.
            if (!closed.await(LINGER_MILLIS, TimeUnit.MILLISECONDS)) {
                LOG.log(Level.DEBUG, "A peer did not end its side of a connection");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            close();
        }
    }

    /** A channel shows no progress within a message, so a large one is given more time. */
    private static int looksAllowed(Write write) {
        return LOOKS_PER_TIMEOUT * (1 + (write.bytes() / BYTES_PER_TIMEOUT));
    }

    private void stop() {
        update(() -> {
            stopped = true;
            queue.clear();
            work.signal();
            room.signalAll();
        });
    }

    private void update(Runnable change) {
        lock.lock();
        try {
            change.run();
        } finally {
            lock.unlock();
        }
    }

    private static long cost(Written message) {
        return (long) message.bytes().length + OVERHEAD_BYTES;
    }
}
