package dev.weft.internal.http;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.RpcException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.function.Executable;

/** Streams that arrive in random pieces, damaged input, and the check of a refusal. */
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

    static String text(Random random, int maxTokens, String... tokens) {
        return IntStream.range(0, random.nextInt(maxTokens + 1))
                .mapToObj(i -> tokens[random.nextInt(tokens.length)])
                .collect(Collectors.joining());
    }

    static byte[] damaged(byte[] bytes, Random random) {
        byte[] result = bytes;
        for (int edits = 1 + random.nextInt(4); edits > 0 && result.length > 0; edits--) {
            int at = random.nextInt(result.length);
            int resume = Math.clamp(at + random.nextInt(-12, 12), 0, result.length);
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            out.write(result, 0, at);
            out.write(random.nextBoolean() ? random.nextInt(256) : "\r\n\0-:;\"\\%'= ".charAt(random.nextInt(12)));
            out.write(result, resume, result.length - resume);
            result = out.toByteArray();
        }
        return result;
    }

    static void assertRefused(int status, String cause, Executable action) {
        RpcException refusal = assertThrows(RpcException.class, action);
        assertEquals(status, refusal.status());
        assertTrue(refusal.getMessage().contains(cause), refusal.getMessage());
    }
}
