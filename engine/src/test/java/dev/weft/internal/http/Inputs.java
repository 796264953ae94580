package dev.weft.internal.http;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.RpcException;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.Random;
import org.junit.jupiter.api.function.Executable;

/** Streams that arrive in random pieces, and the check of a refusal. */
final class Inputs {
    private Inputs() {}

    static InputStream inPieces(byte[] bytes, Random random) {
        int largest = 1 << random.nextInt(17);
        return new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                return super.read(into, offset, Math.min(length, 1 + random.nextInt(largest)));
            }
        };
    }

    static void assertRefused(int status, String cause, Executable action) {
        RpcException refusal = assertThrows(RpcException.class, action);
        assertEquals(status, refusal.status());
        assertTrue(refusal.getMessage().contains(cause), refusal.getMessage());
    }
}
