package dev.weft.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;

/**
 * A file in an input or output: a name, a media type and bytes. TypeScript sees a {@code File}.
 *
 * <p>An uploaded blob may be backed by a temporary file, which is deleted when its call ends. Use {@link #saveTo} to keep it.
 */
public final class Blob {
    private static final String BINARY = "application/octet-stream";

    private final String name;
    private final String type;
    private final long size;
    private final Source source;

    /** Opens the content of a blob. */
    @FunctionalInterface
    public interface Source {
        /** Returns a new stream from the first byte, which the caller closes. */
        InputStream open() throws IOException;
    }

    private Blob(String name, String type, long size, Source source) {
        if (size < 0) {
            throw new IllegalArgumentException("size must be 0 or more, but is " + size);
        }
        if (!type.chars().allMatch(c -> c >= ' ' && c <= '~')) {
            throw new IllegalArgumentException("A media type can hold only printable ASCII characters");
        }
        this.name = Objects.requireNonNull(name, "name");
        this.type = type.isEmpty() ? BINARY : type;
        this.size = size;
        this.source = Objects.requireNonNull(source, "source");
    }

    /**
     * Returns a blob over these bytes, which are not copied. An empty type means {@code application/octet-stream}.
     *
     * @throws IllegalArgumentException if the type is not printable ASCII
     */
    public static Blob of(String name, String type, byte[] bytes) {
        return new Blob(name, type, bytes.length, () -> new ByteArrayInputStream(bytes));
    }

    /** Returns a blob that holds this text as UTF-8. */
    public static Blob of(String name, String type, String text) {
        return of(name, type, text.getBytes(UTF_8));
    }

    /** Returns a blob that is streamed from a source of exactly {@code size} bytes each time it is read. */
    public static Blob of(String name, String type, long size, Source source) {
        return new Blob(name, type, size, source);
    }

    /**
     * Returns a blob that is streamed from a file, with the file's name and the media type that the system gives it.
     *
     * @throws UncheckedIOException if the file cannot be read
     */
    public static Blob of(Path file) {
        try {
            String type = Objects.requireNonNullElse(Files.probeContentType(file), BINARY);
            return new Blob(
                    String.valueOf(file.getFileName()), type, Files.size(file), () -> Files.newInputStream(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the file name. That of an upload is the sender's text: never use it as a path unchecked. */
    public String name() {
        return name;
    }

    /** Returns the media type, such as {@code image/png}. */
    public String type() {
        return type;
    }

    /** Returns the length in bytes. */
    public long size() {
        return size;
    }

    /** Returns a new stream over the content, which the caller closes. */
    public InputStream openStream() throws IOException {
        return source.open();
    }

    /**
     * Reads the whole content into memory.
     *
     * @throws UncheckedIOException if it cannot be read
     */
    public byte[] bytes() {
        try (InputStream in = openStream()) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads the whole content as UTF-8 text. */
    public String text() {
        return new String(bytes(), UTF_8);
    }

    /**
     * Copies the content to a file, replacing it if it exists.
     *
     * @throws UncheckedIOException if it cannot be read or written
     */
    public void saveTo(Path file) {
        try (InputStream in = openStream()) {
            Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return "Blob[" + name + ", " + type + ", " + size + " bytes]";
    }
}
