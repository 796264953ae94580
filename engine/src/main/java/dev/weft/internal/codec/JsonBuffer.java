package dev.weft.internal.codec;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;

/** A growing array of UTF-8 JSON text. */
final class JsonBuffer {

    private static final int MAX_POOLED_BYTES = 256 * 1024;
    private static final int CHUNK = 1024;
    private static final byte[] HEX = "0123456789abcdef".getBytes(StandardCharsets.US_ASCII);

    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());
    private static final Pool<JsonBuffer> POOL = new Pool<>();

    private byte[] bytes;
    int size;

    JsonBuffer(int capacity) {
        bytes = new byte[capacity];
    }

    /** Returns an empty buffer, which should be {@linkplain #release released} after use. */
    static JsonBuffer borrow() {
        JsonBuffer spare = POOL.take();
        return spare == null ? new JsonBuffer(2048) : spare;
    }

    void release() {
        size = 0;
        if (bytes.length <= MAX_POOLED_BYTES) {
            POOL.give(this);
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

    /** Returns text in the form that {@link #put(long[], int)} takes. */
    static long[] words(byte[] text) {
        long[] words = new long[Math.ceilDiv(text.length, Long.BYTES)];
        byte[] padded = Arrays.copyOf(text, words.length * Long.BYTES);
        Arrays.setAll(words, i -> (long) WORD.get(padded, i * Long.BYTES));
        return words;
    }

    /** Writes a short text eight bytes at a time, which is quicker than an array copy. */
    void put(long[] words, int length) {
        reserve(words.length * Long.BYTES);
        for (int i = 0; i < words.length; i++) {
            WORD.set(bytes, size + i * Long.BYTES, words[i]);
        }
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
        if (text.length() <= CHUNK && plain(text)) {
            return;
        }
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

    /** Writes a string if it is ASCII that needs no escape, as most are, and tells whether it was. */
    private boolean plain(String text) {
        int length = text.length();
        reserve(length + 2);
        byte[] out = bytes;
        int start = size + 1;
        for (int i = 0; i < length; i++) {
            char c = text.charAt(i);
            if (c < ' ' || c >= 0x80 || c == '"' || c == '\\') {
                return false;
            }
            out[start + i] = (byte) c;
        }
        out[start - 1] = '"';
        out[start + length] = '"';
        size = start + length + 1;
        return true;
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
