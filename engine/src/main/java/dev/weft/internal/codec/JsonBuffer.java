package dev.weft.internal.codec;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** A growing array of UTF-8 JSON text. */
final class JsonBuffer {

    private static final int SLOTS = 32;
    private static final int MAX_POOLED_BYTES = 256 * 1024;
    private static final int CHUNK = 1024;
    private static final byte[] HEX = "0123456789abcdef".getBytes(StandardCharsets.US_ASCII);

    // Callers are short-lived virtual threads, so a thread-local buffer would never be used twice.
    private static final AtomicReferenceArray<@Nullable JsonBuffer> POOL = new AtomicReferenceArray<>(SLOTS);

    private byte[] bytes;
    int size;

    JsonBuffer(int capacity) {
        bytes = new byte[capacity];
    }

    /** Returns an empty buffer, which should be {@linkplain #release released} after use. */
    static JsonBuffer borrow() {
        for (int slot = 0; slot < SLOTS; slot++) {
            JsonBuffer buffer = POOL.get(slot);
            if (buffer != null && POOL.compareAndSet(slot, buffer, null)) {
                return buffer;
            }
        }
        return new JsonBuffer(2048);
    }

    void release() {
        size = 0;
        for (int slot = 0; slot < SLOTS && bytes.length <= MAX_POOLED_BYTES; slot++) {
            if (POOL.get(slot) == null && POOL.compareAndSet(slot, null, this)) {
                return;
            }
        }
    }

    byte[] toArray() {
        return Arrays.copyOf(bytes, size);
    }

    byte last() {
        return bytes[size - 1];
    }

    private void reserve(int count) {
        if (count > bytes.length - size) {
            bytes = Arrays.copyOf(bytes, Math.max(bytes.length * 2, Math.addExact(size, count)));
        }
    }

    void put(char ascii) {
        reserve(1);
        bytes[size++] = (byte) ascii;
    }

    void put(byte[] text) {
        put(text, text.length);
    }

    void put(JsonBuffer other) {
        put(other.bytes, other.size);
    }

    private void put(byte[] text, int length) {
        reserve(length);
        System.arraycopy(text, 0, bytes, size, length);
        size += length;
    }

    void whole(long value) {
        reserve(20);
        size = NumberOutput.outputLong(value, bytes, size);
    }

    void date(Instant value) {
        reserve(Instants.MAX_LENGTH + 2);
        bytes[size] = '"';
        size = Instants.format(value, bytes, size + 1);
        bytes[size++] = '"';
    }

    void string(String text) {
        put('"');
        int length = text.length();
        int next = 0;
        while (next < length) {
            int stop = Math.min(length, next + CHUNK);
            reserve((stop - next) * 6);
            next = characters(text, next, stop);
        }
        put('"');
    }

    /** Writes characters up to {@code stop}, or one more to complete a pair, and returns the next index. */
    private int characters(String text, int from, int stop) {
        byte[] out = bytes;
        int at = size;
        int i = from;
        while (i < stop) {
            char c = text.charAt(i++);
            if (c >= ' ' && c < 0x80 && c != '"' && c != '\\') {
                out[at++] = (byte) c;
            } else if (c < 0x80) {
                at = escape(c, at);
            } else if (c < 0x800) {
                out[at++] = (byte) (0xC0 | c >> 6);
                out[at++] = continuation(c);
            } else if (!Character.isSurrogate(c)) {
                out[at++] = (byte) (0xE0 | c >> 12);
                out[at++] = continuation(c >> 6);
                out[at++] = continuation(c);
            } else if (i < text.length() && Character.isSurrogatePair(c, text.charAt(i))) {
                int point = Character.toCodePoint(c, text.charAt(i++));
                out[at++] = (byte) (0xF0 | point >> 18);
                out[at++] = continuation(point >> 12);
                out[at++] = continuation(point >> 6);
                out[at++] = continuation(point);
            } else {
                at = escape(c, at);
            }
        }
        size = at;
        return i;
    }

    private static byte continuation(int bits) {
        return (byte) (0x80 | (bits & 0x3F));
    }

    private int escape(char c, int from) {
        int at = from;
        bytes[at++] = '\\';
        int known = "\"\\\n\r\t\b\f".indexOf(c);
        if (known >= 0) {
            bytes[at++] = (byte) "\"\\nrtbf".charAt(known);
            return at;
        }
        bytes[at++] = 'u';
        for (int shift = 12; shift >= 0; shift -= 4) {
            bytes[at++] = HEX[(c >> shift) & 0xF];
        }
        return at;
    }
}
