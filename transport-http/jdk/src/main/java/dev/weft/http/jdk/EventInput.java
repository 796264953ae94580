package dev.weft.http.jdk;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/**
 * A request's body of events, which another thread may still be reading when the response ends. The JDK's server then
 * discards the rest without a lock, and two readers at once mistake where the body ends.
 */
final class EventInput extends InputStream {
    /** Longer than the pause between the keep-alives of an {@link Upload}. */
    private static final long PATIENCE_MILLIS = 500;

    private final ReentrantLock reading = new ReentrantLock(true);
    private final InputStream in;

    interface Ending {
        void run() throws IOException;
    }

    EventInput(InputStream in) {
        this.in = in;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        try {
            reading.lockInterruptibly();
        } catch (InterruptedException e) {
            throw interrupted();
        }
        try {
            return in.read(into, offset, length);
        } finally {
            reading.unlock();
        }
    }

    /** Ends the response between two reads. A silent client gets its end all the same, so its connection must not be reused. */
    void betweenReads(Ending ending) throws IOException {
        try {
            if (!reading.tryLock(PATIENCE_MILLIS, TimeUnit.MILLISECONDS)) {
                ending.run();
                return;
            }
        } catch (InterruptedException e) {
            throw interrupted();
        }
        try {
            ending.run();
        } finally {
            reading.unlock();
        }
    }

    private static InterruptedIOException interrupted() {
        Thread.currentThread().interrupt();
        return new InterruptedIOException("The exchange was interrupted");
    }
}
