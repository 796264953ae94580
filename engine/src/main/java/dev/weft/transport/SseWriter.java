package dev.weft.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.http.Frame;
import dev.weft.http.Headers;
import dev.weft.stream.Event;
import dev.weft.stream.EventStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Writes server-sent events, as the body of a response or of a request. */
public final class SseWriter {
    private static final byte[] COMMENT = ": \n\n".getBytes(UTF_8);
    private static final byte[] DATA = "data: ".getBytes(UTF_8);
    private static final Headers DEFAULTS =
            Headers.of("content-type", "text/event-stream", "cache-control", "no-cache", "x-accel-buffering", "no");

    private final EventStream<Frame> frames;
    private final Duration keepAlive;
    private final OutputStream out;
    private final Thread.Builder threads;
    private final ReentrantLock lock = new ReentrantLock();
    private volatile long keepAliveDue = Sweeper.NEVER;
    private volatile @Nullable Thread keeper;
    private volatile @Nullable IOException failure;
    private volatile boolean ended;

    private SseWriter(EventStream<Frame> frames, Duration keepAlive, OutputStream out, Thread.Builder threads) {
        this.frames = frames;
        this.keepAlive = keepAlive;
        this.out = out;
        this.threads = threads;
    }

    /**
     * Reads a stream on the calling thread, and writes an opening comment and then each event, with a flush after each.
     * When nothing has been written for {@code keepAlive}, another thread writes a comment; zero turns that off. In the
     * end the frames are closed, and {@code out} is not. A failure of the frames is thrown as it is.
     *
     * @throws IOException if a write fails
     */
    public static void write(EventStream<Frame> frames, Duration keepAlive, OutputStream out) throws IOException {
        write(frames, keepAlive, out, Thread.ofVirtual().name("weft-io"));
    }

    static void write(EventStream<Frame> frames, Duration keepAlive, OutputStream out, Thread.Builder threads)
            throws IOException {
        new SseWriter(frames, keepAlive, out, threads).run();
    }

    /** Adds the content type and the hints that keep caches and proxies from holding events back, where they are missing. */
    static Headers headers(Headers given) {
        return DEFAULTS.with(given);
    }

    private void run() throws IOException {
        Sweeper.Member member = this::sweep;
        boolean complete = false;
        Sweeper.add(member);
        try (frames) {
            send(COMMENT);
            frames.forEachEvent(event -> send(encode(event)));
            complete = true;
        } catch (RuntimeException e) {
            throwFailure();
            throw e;
        } finally {
            Sweeper.remove(member);
            end(complete);
        }
        throwFailure();
    }

    private void throwFailure() throws IOException {
        IOException lost = failure;
        if (lost != null) {
            throw lost;
        }
    }

    /** Waits for a keep-alive that is being written, so that nothing follows the end. */
    @SuppressWarnings("LockNotBeforeTry") // Taking the lock is the waiting.
    private void end(boolean complete) {
        ended = true;
        Thread writing = keeper;
        if (!complete && writing != null) {
            writing.interrupt();
        }
        lock.lock();
        lock.unlock();
    }

    private void send(byte[] block) {
        try {
            lock.lockInterruptibly();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The writer of the stream was interrupted");
        }
        try {
            writeBlock(block);
        } catch (IOException e) {
            failure = e;
            throw new CancellationException("The connection was lost");
        } finally {
            lock.unlock();
        }
    }

    private void writeBlock(byte[] block) throws IOException {
        if (ended) {
            return;
        }
        keepAliveDue = Sweeper.NEVER;
        out.write(block);
        out.flush();
        keepAliveDue = keepAlive.isPositive() ? Sweeper.after(keepAlive) : Sweeper.NEVER;
    }

    private void sweep(long now) {
        if (now >= keepAliveDue && keeper == null) {
            Thread thread = threads.unstarted(this::keepAlive);
            keeper = thread;
            thread.start();
        }
    }

    private void keepAlive() {
        if (lock.tryLock()) {
            try {
                writeBlock(COMMENT);
            } catch (IOException e) {
                failure = e;
            } catch (RuntimeException e) {
                failure = new IOException("Cannot write a keep-alive", e);
            } finally {
                lock.unlock();
            }
        }
        keeper = null;
        if (failure != null) {
            frames.close();
        }
    }

    private static byte[] encode(Event<Frame> event) {
        StringBuilder head = new StringBuilder(48);
        event.comments().forEach(comment -> head.append(": ").append(comment).append('\n'));
        head.append(
                switch (event.value().kind()) {
                    case MESSAGE -> "event: message\n";
                    case DONE -> "event: done\n";
                    case ERROR -> "event: error\n";
                });
        event.retry()
                .ifPresent(retry -> head.append("retry: ")
                        .append(TimeUnit.MILLISECONDS.convert(retry))
                        .append('\n'));
        event.id().ifPresent(id -> head.append("id: ").append(id).append('\n'));
        byte[] data = event.value().data();
        ByteArrayOutputStream block = new ByteArrayOutputStream(head.length() + data.length + 16);
        block.writeBytes(head.toString().getBytes(UTF_8));
        // A line break in the data starts another data line, and so can never start another field.
        int start = 0;
        while (start < data.length) {
            int end = start;
            while (end < data.length && data[end] != '\n' && data[end] != '\r') {
                end++;
            }
            block.writeBytes(DATA);
            block.write(data, start, end - start);
            block.write('\n');
            start = end + 1;
        }
        block.write('\n');
        return block.toByteArray();
    }
}
