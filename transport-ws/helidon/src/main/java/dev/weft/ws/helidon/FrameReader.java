package dev.weft.ws.helidon;

import io.helidon.common.buffers.DataReader;
import java.io.IOException;
import java.util.Arrays;

/**
 * Reads a client's frames, and joins those of one message. Unlike Helidon's own reader it takes memory only for the bytes
 * that have arrived, and shows progress within a frame.
 */
final class FrameReader {
    private static final int PROTOCOL_ERROR = 1002;
    private static final int TOO_BIG = 1009;
    private static final int MAX_CONTROL_BYTES = 125;
    private static final int NO_MESSAGE = -1;

    private final DataReader in;
    private final int maxBytes;
    private final Runnable onProgress;
    private Payload message = new Payload();
    private int messageOpcode = NO_MESSAGE;

    /** A whole message, or a control frame. */
    @SuppressWarnings("ArrayRecordComponent")
    record Received(int opcode, byte[] bytes) {}

    /** The client has broken a rule for which the socket is closed with this code. */
    static final class Violation extends IOException {
        final int code;

        Violation(int code, String reason) {
            super(reason);
            this.code = code;
        }
    }

    FrameReader(DataReader in, int maxBytes, Runnable onProgress) {
        this.in = in;
        this.maxBytes = maxBytes;
        this.onProgress = onProgress;
    }

    /** Waits for the next message or control frame. Helidon throws unchecked exceptions when the connection ends. */
    Received read() throws Violation {
        while (true) {
            int first = (int) number(1);
            int second = (int) number(1);
            onProgress.run();
            boolean last = (first & 0x80) != 0;
            int opcode = first & 0x0F;
            require((first & 0x70) == 0, "No extension was agreed");
            require((second & 0x80) != 0, "A client's frames must be masked");
            long length = switch (second & 0x7F) {
                case 126 -> number(2);
                case 127 -> number(8);
                default -> second & 0x7F;
            };
            if (opcode == Opcode.CLOSE || opcode == Opcode.PING || opcode == Opcode.PONG) {
                require(last && length >= 0 && length <= MAX_CONTROL_BYTES, "A control frame must be short and whole");
                return new Received(opcode, new Payload().append((int) length).bytes());
            }
            boolean starts = opcode == Opcode.TEXT || opcode == Opcode.BINARY;
            require(starts || opcode == Opcode.CONTINUATION, "The kind of a frame is unknown");
            require(starts == (messageOpcode == NO_MESSAGE), "The fragments of a message are out of order");
            if (length < 0 || length > maxBytes - message.size) {
                throw new Violation(
                        TOO_BIG, "A message is larger than the limit of " + maxBytes + " bytes (messageBytes)");
            }
            messageOpcode = starts ? opcode : messageOpcode;
            message.append((int) length);
            if (last) {
                Received whole = new Received(messageOpcode, message.bytes());
                message = new Payload();
                messageOpcode = NO_MESSAGE;
                return whole;
            }
        }
    }

    /** Discards what arrives until the connection ends, which throws. */
    void skipRest() {
        while (true) {
            in.ensureAvailable();
            in.skip(in.available());
        }
    }

    private long number(int bytes) {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value = (value << 8) | (in.read() & 0xFF);
        }
        return value;
    }

    private static void require(boolean condition, String rule) throws Violation {
        if (!condition) {
            throw new Violation(PROTOCOL_ERROR, rule);
        }
    }

    private final class Payload {
        private byte[] buffer = new byte[0];
        private int size;

        /** Reads a frame's mask and content. */
        Payload append(int length) {
            byte[] mask = {in.read(), in.read(), in.read(), in.read()};
            for (int done = 0; done < length; ) {
                in.ensureAvailable();
                onProgress.run();
                byte[] chunk = in.readBytes(Math.min(in.available(), length - done));
                if (size + chunk.length > buffer.length) {
                    buffer = Arrays.copyOf(
                            buffer, Math.clamp(2L * size, size + chunk.length, Math.max(maxBytes, MAX_CONTROL_BYTES)));
                }
                for (byte masked : chunk) {
                    buffer[size++] = (byte) (masked ^ mask[done++ & 3]);
                }
            }
            return this;
        }

        byte[] bytes() {
            return size == buffer.length ? buffer : Arrays.copyOf(buffer, size);
        }
    }
}
