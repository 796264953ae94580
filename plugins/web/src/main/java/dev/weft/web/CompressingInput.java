package dev.weft.web;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Compresses a body of known length as it is read, holding little of it at a time. */
final class CompressingInput extends InputStream {
    private final InputStream source;
    private final long length;
    private final byte[] piece = new byte[Encoding.BUFFER_BYTES];
    private final ByteArrayOutputStream packed = new ByteArrayOutputStream();
    private final OutputStream compressor;
    private ByteArrayInputStream ready = new ByteArrayInputStream(new byte[0]);
    private long consumed;
    private boolean ended;

    CompressingInput(InputStream source, long length, Encoding encoding) throws IOException {
        this.source = source;
        this.length = length;
        this.compressor = encoding.compressInto(packed);
    }

    @Override
    public int read() throws IOException {
        fill();
        return ready.read();
    }

    @Override
    public int read(byte[] into, int offset, int count) throws IOException {
        fill();
        return count == 0 ? 0 : ready.read(into, offset, count);
    }

    private void fill() throws IOException {
        while (ready.available() == 0 && !ended) {
            int count = source.read(piece);
            consumed += Math.max(count, 0);
            // The client is no longer told the length, so it could not notice this.
            if (consumed > length || (count < 0 && consumed < length)) {
                throw new IOException("The body does not have the " + length + " bytes that it declared");
            }
            if (count < 0) {
                ended = true;
                compressor.close();
            } else {
                compressor.write(piece, 0, count);
            }
            ready = new ByteArrayInputStream(packed.toByteArray());
            packed.reset();
        }
    }

    @Override
    public void close() throws IOException {
        try (source) {
            compressor.close();
        }
    }
}
