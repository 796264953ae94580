package dev.weft.ws.helidon;

import io.helidon.common.buffers.BufferData;
import io.helidon.common.buffers.DataWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Writes whole frames, from any thread, and gathers small ones into one write. Helidon's session would write each by
 * itself, and keep a buffer as large as the largest.
 */
final class FrameWriter {
    private static final int GATHER_BYTES = 16 * 1024;
    private static final int MAX_REASON_BYTES = 123;

    private final ReentrantLock lock = new ReentrantLock(true);
    private final DataWriter out;
    private @Nullable ByteArrayOutputStream gathered;
    private boolean closeSent;
    private volatile @Nullable Thread writing;

    FrameWriter(DataWriter out) {
        this.out = out;
    }

    /** Adds a message, which may wait for {@link #flush}. */
    void message(int opcode, byte[] bytes) throws IOException {
        lock.lock();
        try {
            if (closeSent) {
                throw new IOException("The WebSocket is closing");
            }
            ByteArrayOutputStream buffer =
                    gathered == null ? new ByteArrayOutputStream(Math.min(bytes.length, GATHER_BYTES) + 10) : gathered;
            gathered = buffer;
            writeHeader(buffer, opcode, bytes.length);
            int head = Math.min(bytes.length, GATHER_BYTES);
            buffer.write(bytes, 0, head);
            if (buffer.size() >= GATHER_BYTES) {
                flush();
            }
            if (head < bytes.length) {
                write(BufferData.createReadOnly(bytes, head, bytes.length - head));
            }
        } finally {
            lock.unlock();
        }
    }

    void flush() throws IOException {
        lock.lock();
        try {
            ByteArrayOutputStream buffer = gathered;
            gathered = null;
            if (buffer != null) {
                write(BufferData.create(buffer.toByteArray()));
            }
        } finally {
            lock.unlock();
        }
    }

    void control(int opcode, byte[] bytes) throws IOException {
        lock.lock();
        try {
            if (!closeSent) {
                message(opcode, bytes);
                closeSent = opcode == Opcode.CLOSE;
                flush();
            }
        } finally {
            lock.unlock();
        }
    }

    /** Sends the last frame. A reason is cut to what fits, so it is kept to ASCII. */
    void close(int code, String reason) throws IOException {
        byte[] text = reason.getBytes(StandardCharsets.US_ASCII);
        byte[] bytes = new byte[2 + Math.min(text.length, MAX_REASON_BYTES)];
        bytes[0] = (byte) (code >> 8);
        bytes[1] = (byte) code;
        System.arraycopy(text, 0, bytes, 2, bytes.length - 2);
        control(Opcode.CLOSE, bytes);
    }

    /** Breaks the connection under a write that is blocked. Closing a TLS socket would wait behind it. */
    void interruptWrite() {
        Thread blocked = writing;
        if (blocked != null) {
            blocked.interrupt();
        }
    }

    private void write(BufferData data) throws IOException {
        writing = Thread.currentThread();
        try {
            out.writeNow(data);
        } catch (RuntimeException e) {
            throw new IOException("The WebSocket cannot be written", e);
        } finally {
            writing = null;
        }
    }

    private static void writeHeader(ByteArrayOutputStream buffer, int opcode, long length) {
        int lengthBytes = length < 126 ? 0 : length <= 0xFFFF ? 2 : 8;
        buffer.write(0x80 | opcode);
        buffer.write(lengthBytes == 0 ? (int) length : lengthBytes == 2 ? 126 : 127);
        for (int i = lengthBytes - 1; i >= 0; i--) {
            buffer.write((int) (length >>> (8 * i)));
        }
    }
}
