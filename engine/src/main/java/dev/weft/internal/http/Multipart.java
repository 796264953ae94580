package dev.weft.internal.http;

import dev.weft.http.Body;
import dev.weft.http.Limits;
import dev.weft.schema.Blob;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads and writes {@code multipart/form-data}, without holding files in memory. */
public final class Multipart {
    private Multipart() {}

    /** A body that can be opened any number of times, and the content type that names its boundary. */
    public record Content(String contentType, Body.Streamed body) {}

    /**
     * Reads a body to its end, without closing it. A broken one is refused with 400, and one beyond a limit with 413.
     *
     * @throws IOException if the stream cannot be read
     */
    public static List<Part> read(InputStream in, MediaType type, Limits limits, Spool spool) throws IOException {
        return new MultipartReader(in, type, limits, spool).parts();
    }

    /** Returns the body for these parts. Reading it fails if a blob's size is not what it said. */
    public static Content write(List<Part> parts) {
        String boundary = "weft-" + UUID.randomUUID();
        List<Blob> pieces = new ArrayList<>();
        String delimiter = "--" + boundary;
        for (Part part : parts) {
            pieces.add(Blob.of("", "", delimiter + "\r\n" + headers(part) + "\r\n"));
            pieces.add(
                    switch (part) {
                        case Part.Text text -> Blob.of("", "", text.bytes());
                        case Part.File file -> file.blob();
                    });
            delimiter = "\r\n--" + boundary;
        }
        pieces.add(Blob.of("", "", delimiter + "--\r\n"));
        long length = pieces.stream().mapToLong(Blob::size).reduce(0, Math::addExact);
        return new Content(
                "multipart/form-data; boundary=" + boundary,
                new Body.Streamed(length, () -> new Concatenation(pieces.iterator())));
    }

    private static String headers(Part part) {
        String disposition = "Content-Disposition: form-data; name=" + quoted(part.name());
        return switch (part) {
            case Part.Text text ->
                disposition + "\r\n"
                        + text.charset()
                                .map(charset -> "Content-Type: text/plain; charset=" + charset.name() + "\r\n")
                                .orElse("");
            case Part.File file -> {
                Blob blob = file.blob();
                String fileName = quoted(blob.name().isEmpty() ? "blob" : blob.name());
                yield disposition + "; filename=" + fileName + "\r\nContent-Type: " + blob.type() + "\r\n";
            }
        };
    }

    private static String quoted(String name) {
        return '"' + name.replace("\"", "%22").replace("\r", "%0D").replace("\n", "%0A") + '"';
    }

    /** Reads blobs in turn, with one of them open at a time. */
    private static final class Concatenation extends BlockInput {
        private Iterator<Blob> pieces;
        private @Nullable InputStream current;
        private String name = "";
        private long size;
        private long left;

        Concatenation(Iterator<Blob> pieces) {
            this.pieces = pieces;
        }

        @Override
        int readSome(byte[] into, int offset, int length) throws IOException {
            while (current != null || pieces.hasNext()) {
                InputStream in = current == null ? openNext() : current;
                int count = in.read(into, offset, length);
                if (count > left || (count < 0 && left > 0)) {
                    throw new IOException("The blob " + name + " has " + (count < 0 ? "fewer" : "more") + " than the "
                            + size + " bytes that it declared");
                }
                if (count >= 0) {
                    left -= count;
                    return count;
                }
                current = null;
                in.close();
            }
            return -1;
        }

        private InputStream openNext() throws IOException {
            Blob blob = pieces.next();
            name = blob.name();
            size = blob.size();
            left = size;
            InputStream in = blob.openStream();
            current = in;
            return in;
        }

        @Override
        public void close() throws IOException {
            pieces = Collections.emptyIterator();
            if (current != null) {
                current.close();
            }
        }
    }
}
