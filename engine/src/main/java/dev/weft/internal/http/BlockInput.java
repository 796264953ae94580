package dev.weft.internal.http;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** An input stream that implements only the reading of blocks. */
abstract class BlockInput extends InputStream {
    /** Reads at least one byte, or returns -1 at the end. */
    abstract int readSome(byte[] into, int offset, int length) throws IOException;

    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return readSome(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public final int read(byte[] into, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, into.length);
        return length == 0 ? 0 : readSome(into, offset, length);
    }
}
