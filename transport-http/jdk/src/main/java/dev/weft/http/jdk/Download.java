package dev.weft.http.jdk;

import java.io.IOException;
import java.io.InputStream;

/** The body of a response. The client keeps a connection only if it was read past the last byte, which this does. */
final class Download extends InputStream {
    private final InputStream in;
    private long left;

    Download(InputStream in, long length) {
        this.in = in;
        this.left = length;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int count = in.read(into, offset, length);
        if (count > 0 && left > 0) {
            left -= count;
            if (left == 0 && in.read() >= 0) {
                throw new IOException("The body is longer than its content-length");
            }
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
