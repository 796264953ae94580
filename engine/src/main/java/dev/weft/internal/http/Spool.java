package dev.weft.internal.http;

import dev.weft.schema.Blob;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.System.Logger.Level;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** Keeps received files: small ones in memory, within a budget for all of them, and the others in temporary files. */
public final class Spool implements AutoCloseable {
    static final int MEMORY_BYTES = 256 * 1024;

    private static final System.Logger LOG = System.getLogger("dev.weft");

    private final boolean detached;
    private final List<Path> files = new ArrayList<>(0);
    private final AtomicInteger memoryLeft = new AtomicInteger(MEMORY_BYTES);
    private boolean closed;

    /** Creates a spool whose files are deleted when it is closed. */
    public Spool() {
        this(false);
    }

    private Spool(boolean detached) {
        this.detached = detached;
    }

    /** Returns a spool that needs no closing: each file is deleted once its blob is unreachable, or when the JVM ends. */
    public static Spool detached() {
        return new Spool(true);
    }

    /**
     * Reads a stream to its end, without closing it. More than {@code maxBytes} is refused with 413.
     *
     * @throws IOException if the stream cannot be read
     * @throws IllegalStateException if the temporary file cannot be written, which is no fault of the sender
     */
    public Blob store(String name, String type, InputStream in, long maxBytes) throws IOException {
        if (!type.chars().allMatch(c -> c >= ' ' && c <= '~')) {
            throw Refusals.malformed("The content type of a file can hold only printable ASCII characters");
        }
        InputStream bounded =
                new BoundedInput(in, maxBytes, () -> Refusals.tooLarge("The file", maxBytes, "uploadBytes"));
        int room = Math.max(0, memoryLeft.get());
        byte[] head = bounded.readNBytes(room + 1);
        if (head.length <= room) {
            memoryLeft.addAndGet(-head.length);
            return Blob.of(name, type, head);
        }
        Path file = onDisk(() -> Files.createTempFile("weft-", ".upload"));
        boolean kept = false;
        try {
            long size = copy(head, bounded, file);
            Blob blob = Blob.of(name, type, size, detached ? new Orphan(file) : adopt(file));
            kept = true;
            return blob;
        } finally {
            if (!kept) {
                delete(file);
            }
        }
    }

    @Override
    public void close() {
        List<Path> due;
        synchronized (files) {
            closed = true;
            due = List.copyOf(files);
            files.clear();
        }
        due.forEach(Spool::delete);
    }

    private Blob.Source adopt(Path file) {
        synchronized (files) {
            if (closed) {
                throw new CancellationException("The call has ended");
            }
            files.add(file);
        }
        return () -> {
            try {
                return Files.newInputStream(file);
            } catch (NoSuchFileException e) {
                throw new IOException("An upload is deleted when its call ends. Use Blob.saveTo to keep it.", e);
            }
        };
    }

    private static long copy(byte[] head, InputStream rest, Path file) throws IOException {
        try (OutputStream out = onDisk(() -> Files.newOutputStream(file))) {
            long size = write(out, head, head.length);
            byte[] buffer = new byte[32 * 1024];
            for (int count = rest.read(buffer); count >= 0; count = rest.read(buffer)) {
                size += write(out, buffer, count);
            }
            return size;
        }
    }

    private static int write(OutputStream out, byte[] bytes, int count) {
        return onDisk(() -> {
            out.write(bytes, 0, count);
            return count;
        });
    }

    private static <T> T onDisk(DiskAction<T> action) {
        try {
            return action.run();
        } catch (IOException e) {
            throw new IllegalStateException("Cannot write a received file to the folder java.io.tmpdir", e);
        }
    }

    private static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            LOG.log(Level.WARNING, "Cannot delete the temporary file " + file, e);
        }
    }

    private interface DiskAction<T> {
        T run() throws IOException;
    }

    /** A file that lives as long as this object does. Streams that are open outlast its deletion. */
    private static final class Orphan implements Blob.Source {
        private static final Cleaner CLEANER = Cleaner.create();
        private static final Set<Path> LIVE = ConcurrentHashMap.newKeySet();

        static {
            try {
                Runtime.getRuntime().addShutdownHook(new Thread(() -> LIVE.forEach(Spool::delete), "weft-spool"));
            } catch (IllegalStateException e) {
                LOG.log(Level.DEBUG, "The JVM is ending, so received files may stay behind", e);
            }
        }

        private final Path file;

        Orphan(Path file) {
            this.file = file;
            LIVE.add(file);
            CLEANER.register(this, () -> {
                delete(file);
                LIVE.remove(file);
            });
        }

        @Override
        public InputStream open() throws IOException {
            try {
                return Files.newInputStream(file);
            } finally {
                Reference.reachabilityFence(this);
            }
        }
    }
}
