package dev.weft.http;

import dev.weft.schema.Blob;
import dev.weft.stream.EventStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** The content of a request or response. Its media type is in the headers. */
public sealed interface Body {
    /** Returns no content. */
    static Body empty() {
        return Bytes.EMPTY;
    }

    /**
     * Content in memory.
     *
     * @param bytes the content, not copied
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Bytes(byte[] bytes) implements Body {
        private static final Bytes EMPTY = new Bytes(new byte[0]);
    }

    /**
     * Content that is read as it is needed: a file, or what arrives on a connection. The latter can be opened only once.
     *
     * @param length the number of bytes, or -1 if it is not known
     * @param source opens the content
     */
    record Streamed(long length, Blob.Source source) implements Body {}

    /**
     * A stream of events, which each transport frames in its own way.
     *
     * @param frames the events; none follows a {@code DONE} or an {@code ERROR}
     */
    record Events(EventStream<Frame> frames) implements Body {}

    /**
     * Returns the whole content, or nothing if it is longer than {@code limit} bytes. A known length that is too
     * large is refused without reading.
     *
     * @throws IOException if it cannot be read, or is a stream of events
     */
    default Optional<byte[]> readUpTo(int limit) throws IOException {
        return switch (this) {
            case Bytes(byte[] bytes) -> bytes.length > limit ? Optional.empty() : Optional.of(bytes);
            case Streamed(long length, Blob.Source source) ->
                length > limit ? Optional.empty() : read(source, (int) length, limit);
            case Events events -> throw new IOException("The body is a stream of events");
        };
    }

    private static Optional<byte[]> read(Blob.Source source, int length, int limit) throws IOException {
        InputStream in = source.open();
        // Memory follows the bytes that arrive, not the length that was announced.
        byte[] bytes = in.readNBytes(length < 0 ? limit : length);
        if (bytes.length < length) {
            throw new IOException("The body ended after " + bytes.length + " of " + length + " bytes");
        }
        if (length < 0 && in.read() >= 0) {
            return Optional.empty();
        }
        in.close();
        return Optional.of(bytes);
    }
}
