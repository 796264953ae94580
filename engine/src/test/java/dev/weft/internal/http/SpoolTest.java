package dev.weft.internal.http;

import static dev.weft.internal.http.Inputs.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.schema.Blob;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SpoolTest {
    /** Other programs share the folder, so each test knows its file by a size of its own. */
    private final int large = Spool.MEMORY_BYTES + 1 + (int) (System.nanoTime() & 0xFFFFF);

    @Test
    void filesStayInMemoryUntilTheBudgetIsSpentAndTheOthersEndWithTheSpool() throws IOException {
        Spool spool = new Spool();
        Blob first = store(spool, Spool.MEMORY_BYTES);
        Blob second = store(spool, 1);
        Blob third = store(spool, large);
        assertEquals(large, third.bytes().length);
        assertTrue(onDisk(large));
        spool.close();
        assertFalse(onDisk(large));
        assertEquals(Spool.MEMORY_BYTES, first.bytes().length);
        assertTrue(
                assertThrows(IOException.class, second::openStream).getMessage().contains("Use Blob.saveTo"));
    }

    @Test
    void aFileMayReachItsLimitButNotPassIt() throws IOException {
        try (Spool spool = new Spool()) {
            assertEquals(
                    large,
                    spool.store("a", "", new ByteArrayInputStream(new byte[large]), large)
                            .size());
            assertRefused(
                    413,
                    "limit of " + large + " bytes",
                    () -> spool.store("a", "", new ByteArrayInputStream(new byte[large + 1]), large));
        }
        assertFalse(onDisk(large));
    }

    @Test
    void aFileThatArrivesAfterTheEndIsNotLeftBehind() throws IOException {
        Spool spool = new Spool();
        spool.close();
        assertThrows(CancellationException.class, () -> store(spool, large));
        assertFalse(onDisk(large));
    }

    @Test
    void aDetachedFileEndsWhenItsBlobIsUnreachable() throws Exception {
        AtomicReference<Blob> blob = new AtomicReference<>(store(Spool.detached(), large));
        System.gc();
        assertEquals(large, blob.getAndSet(null).bytes().length);
        for (int i = 0; i < 1200 && onDisk(large); i++) {
            System.gc();
            Thread.sleep(50);
        }
        assertFalse(onDisk(large));
    }

    private static Blob store(Spool spool, int size) throws IOException {
        return spool.store("a", "", new ByteArrayInputStream(new byte[size]), Long.MAX_VALUE);
    }

    private static boolean onDisk(int size) throws IOException {
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
            return files.anyMatch(
                    file -> file.toString().endsWith(".upload") && file.toFile().length() == size);
        }
    }
}
