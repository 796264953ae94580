package dev.weft.transport;

import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.internal.http.MediaType;
import dev.weft.schema.Blob;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The body of a request while it arrives: read within its deadline, and discarded if nobody wants the rest. */
final class RequestBody extends InputStream implements Blob.Source {
    /** An unread rest up to this size is cheaper to discard than a new connection is to open. */
    private static final int SMALL_REST = 64 * 1024;

    private static final int BUFFER_BYTES = 8 * 1024;

    final Guard guard = new Guard();

    private final Exchange exchange;
    private final Service service;
    private final Headers headers;
    private final long length;
    private final ReentrantLock lock = new ReentrantLock();
    private @Nullable InputStream in;
    private @Nullable Pace pace;
    private long deadline;
    private boolean closed;
    private long received;
    private volatile boolean ended;
    private volatile boolean failed;

    private enum Pace {
        /** The whole body has one deadline. */
        DOCUMENT,
        /** Each read has a deadline. */
        UPLOAD,
        /** There is no deadline, and the reader may be interrupted. */
        EVENTS
    }

    RequestBody(Exchange exchange, Service service, Headers headers) {
        this.exchange = exchange;
        this.service = service;
        this.headers = headers;
        this.length = exchange.bodyLength();
        this.ended = length == 0;
    }

    Body toBody() {
        return length == 0 ? Body.empty() : new Body.Streamed(length, this);
    }

    boolean hasEnded() {
        return ended;
    }

    boolean hasFailed() {
        return failed;
    }

    /** Returns whether the connection can serve another request at little cost. */
    boolean isNearlyRead() {
        return ended
                || (length > 0
                        && length - received <= SMALL_REST
                        && (in != null || headers.first("expect").isEmpty()));
    }

    @Override
    public InputStream open() throws IOException {
        if (pace != null) {
            throw new IOException("The body of a request can be read only once");
        }
        pace = paceOf(headers);
        deadline = Sweeper.after(service.timeout());
        return this;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int count) throws IOException {
        Objects.checkFromIndexSize(offset, count, into.length);
        if (closed) {
            throw new IOException("The body is closed");
        }
        if (count == 0 || ended) {
            return count == 0 ? 0 : -1;
        }
        return switch (Objects.requireNonNull(pace)) {
            case DOCUMENT -> pull(into, offset, count, deadline);
            case UPLOAD -> pull(into, offset, count, Sweeper.after(service.timeout()));
            case EVENTS -> pullShielded(into, offset, count);
        };
    }

    /** Events end before their body does, and only a body that has ended lets the connection be watched. */
    @Override
    public void close() {
        if (!closed && !ended && pace == Pace.EVENTS) {
            exchange.threads().start(() -> discard(Sweeper.NEVER));
        }
        closed = true;
    }

    /**
     * Discards the rest, and returns whether its end came in time. Closing a socket while the client is still sending
     * resets it, and can destroy the response before the client has read it.
     */
    boolean linger(Duration patience) {
        if (ended) {
            return true;
        }
        long until = Sweeper.after(patience);
        try {
            if (lock.tryLock(patience.toNanos(), TimeUnit.NANOSECONDS)) {
                try {
                    discard(until);
                } finally {
                    lock.unlock();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return ended;
    }

    /** Returns when no read is in progress and none can start. */
    @SuppressWarnings("LockNotBeforeTry") // Taking the lock is the waiting.
    void release() {
        if (!ended) {
            guard.abort();
            lock.lock();
            lock.unlock();
        }
    }

    private void discard(long until) {
        byte[] buffer = new byte[BUFFER_BYTES];
        try {
            while (!ended && !Sweeper.isPast(until)) {
                pull(buffer, 0, buffer.length, until);
            }
        } catch (IOException e) {
            Service.logLoss(e);
        }
    }

    /** Reads on another thread, since interrupting one that reads a socket closes it, and so costs the response. */
    private int pullShielded(byte[] into, int offset, int count) throws IOException {
        byte[] buffer = new byte[Math.min(count, BUFFER_BYTES)];
        FutureTask<Integer> task = new FutureTask<>(() -> pull(buffer, 0, buffer.length, Sweeper.NEVER));
        exchange.threads().start(task);
        try {
            int read = task.get();
            System.arraycopy(buffer, 0, into, offset, Math.max(read, 0));
            return read;
        } catch (InterruptedException e) {
            close();
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The reader of the body was interrupted");
        } catch (ExecutionException e) {
            throw new IOException("Cannot read the body", e);
        }
    }

    private int pull(byte[] into, int offset, int count, long until) throws IOException {
        lock.lock();
        try {
            if (ended) {
                return -1;
            }
            guard.enter(until);
            int read;
            try {
                read = readFromHost(into, offset, count);
            } finally {
                guard.exit();
            }
            ended = read < 0 || received == length;
            return read;
        } catch (IOException | RuntimeException e) {
            failed = true;
            service.cancel();
            throw e instanceof IOException io ? io : new IOException("Cannot read the body", e);
        } finally {
            lock.unlock();
        }
    }

    private int readFromHost(byte[] into, int offset, int count) throws IOException {
        if (in == null) {
            in = exchange.openBody();
        }
        int read = in.read(into, offset, count);
        received += Math.max(read, 0);
        // The read after the last byte lets the server see the end too.
        if (length > 0 && (read < 0 || (received >= length && in.read() >= 0))) {
            throw new EOFException("The body does not have the " + length + " bytes that it announced");
        }
        return read;
    }

    private static Pace paceOf(Headers headers) {
        if (headers.first("content-disposition").isPresent()) {
            return Pace.UPLOAD;
        }
        MediaType type = MediaType.parse(headers.first("content-type").orElse("application/json"));
        return switch (type.essence()) {
            case "application/json", "application/x-www-form-urlencoded", "text/plain", "" -> Pace.DOCUMENT;
            case "text/event-stream" -> Pace.EVENTS;
            default -> type.isJson() ? Pace.DOCUMENT : Pace.UPLOAD;
        };
    }
}
