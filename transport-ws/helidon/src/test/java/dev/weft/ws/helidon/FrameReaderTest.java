package dev.weft.ws.helidon;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.helidon.common.buffers.DataReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FrameReaderTest {
    private final Random random = new Random(Long.getLong("weft.fuzz.seed", 5));

    /** Returns a reader over bytes that arrive in pieces of any size. */
    private FrameReader reader(byte[] bytes) {
        ByteArrayInputStream in = new ByteArrayInputStream(bytes);
        return new FrameReader(
                DataReader.create(() -> {
                    byte[] piece = new byte[Math.min(in.available(), 1 + random.nextInt(40))];
                    return in.read(piece, 0, piece.length) <= 0 ? null : piece;
                }),
                300,
                () -> {});
    }

    private byte[] fragmented(byte[] message) {
        int cut = random.nextInt(message.length + 1);
        ByteArrayOutputStream frames = new ByteArrayOutputStream();
        frames.writeBytes(RawSocket.frame(Opcode.BINARY, Arrays.copyOf(message, cut)));
        frames.writeBytes(RawSocket.frame(RawSocket.LAST, Arrays.copyOfRange(message, cut, message.length)));
        return frames.toByteArray();
    }

    @Test
    void anyMessageSurvivesAnyCutsAndDamageIsOnlyEverRefused() throws IOException {
        int refused = 0;
        for (int round = 0; round < 5_000; round++) {
            byte[] message = new byte[random.nextInt(301)];
            random.nextBytes(message);
            byte[] frames = fragmented(message);
            assertArrayEquals(message, reader(frames).read().bytes());
            frames[random.nextInt(10)] = (byte) random.nextInt();
            try {
                assertTrue(reader(frames).read().bytes().length <= 300);
            } catch (FrameReader.Violation | DataReader.InsufficientDataAvailableException e) {
                refused++;
            }
        }
        assertTrue(refused > 0);
    }
}
