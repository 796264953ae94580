package dev.weft.http.helidon;

import io.helidon.common.buffers.DataReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;

/**
 * Reads a chunked body from the connection as it arrives. Helidon's own stream holds each chunk in memory, at whatever size
 * the client announces, before any limit can apply. The last chunk is left to that stream, so that Helidon sees the end.
 */
final class ChunkedInput extends InputStream {
    private static final int SIZE_LINE_BYTES = 256;

    private final DataReader reader;
    private final InputStream helidon;
    private long left;
    private boolean started;
    private boolean ended;

    ChunkedInput(DataReader reader, InputStream helidon) {
        this.reader = reader;
        this.helidon = helidon;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (left == 0 && !ended) {
            nextChunk();
        }
        if (ended) {
            return -1;
        }
        reader.ensureAvailable();
        int count = (int) Math.min(left, Math.min(length, reader.available()));
        reader.readBuffer(count).read(into, offset, count);
        left -= count;
        return count;
    }

    private void nextChunk() throws IOException {
        if (started && (reader.read() != '\r' || reader.read() != '\n')) {
            throw malformed();
        }
        started = true;
        int length = reader.findNewLine(SIZE_LINE_BYTES);
        if (length == 0 || length == SIZE_LINE_BYTES) {
            throw malformed();
        }
        String size = reader.getBuffer(length).readString(length);
        if (length > 15 || !size.chars().allMatch(HexFormat::isHexDigit)) {
            throw malformed();
        }
        left = Long.parseLong(size, 16);
        if (left > 0) {
            reader.skip(length + 2);
        } else if (reader.getBuffer(length + 4).readString(length + 4).endsWith("\r\n\r\n") && helidon.read() < 0) {
            ended = true;
        } else {
            throw malformed();
        }
    }

    private static IOException malformed() {
        return new IOException("The chunks of the body are malformed");
    }
}
