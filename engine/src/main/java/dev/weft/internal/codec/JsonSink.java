package dev.weft.internal.codec;

import dev.weft.schema.Absent;
import dev.weft.schema.Blob;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes plain JSON, or an envelope with its tags and file paths. */
final class JsonSink extends Sink {

    private static final byte[] JSON = ascii("{\"json\":");
    private static final byte[] META = ascii(",\"meta\":[");
    private static final byte[] MAPS = ascii(",\"maps\":[");
    private static final byte[] NULL = ascii("null");
    private static final byte[] TRUE = ascii("true");
    private static final byte[] FALSE = ascii("false");

    private final JsonBuffer out = JsonBuffer.borrow();
    private final boolean envelope;
    private @Nullable JsonBuffer meta;
    private @Nullable JsonBuffer maps;
    private List<Blob> files = List.of();

    /** Where the latest key starts, with its comma. */
    private int keyStart;

    private JsonSink(boolean validate, boolean envelope) {
        super(validate);
        this.envelope = envelope;
    }

    static byte[] plain(Node node, @Nullable Object value, boolean validate) {
        var sink = new JsonSink(validate, false);
        try {
            node.write(value, sink);
            sink.throwIssues();
            return sink.out.toArray();
        } finally {
            sink.release();
        }
    }

    static Encoded envelope(Node node, @Nullable Object value, boolean validate) {
        var sink = new JsonSink(validate, true);
        try {
            sink.out.put(JSON);
            sink.keyStart = 1;
            node.write(value, sink);
            sink.throwIssues();
            sink.append(META, sink.meta);
            sink.append(MAPS, sink.maps);
            sink.out.put('}');
            return new Encoded(sink.out.toArray(), sink.files);
        } finally {
            sink.release();
        }
    }

    private void append(byte[] opening, @Nullable JsonBuffer entries) {
        if (entries != null) {
            out.put(opening);
            out.put(entries);
            out.put(']');
        }
    }

    private void release() {
        out.release();
        if (meta != null) {
            meta.release();
        }
    }

    @Override
    void beginObject() {
        super.beginObject();
        out.put('{');
    }

    @Override
    void key(Key key) {
        beginKey(key);
        out.put(key.words, key.quoted.length + 1);
    }

    @Override
    void key(String key) {
        beginKey(key);
        out.string(key);
        out.put(':');
    }

    private void beginKey(Object key) {
        atKey(key);
        keyStart = out.size;
        if (out.last() != '{') {
            out.put(',');
        }
    }

    @Override
    void endObject() {
        pop();
        out.put('}');
    }

    @Override
    void beginArray() {
        super.beginArray();
        out.put('[');
    }

    @Override
    void item() {
        if (atNextIndex() > 0) {
            out.put(',');
        }
    }

    @Override
    void endArray(Token kind) {
        pop();
        out.put(']');
        if (kind != Token.ARRAY) {
            tag(kind.tag);
        }
    }

    @Override
    void absent() {
        if (depth > 0 && keys[depth - 1] == null) {
            special(Token.ABSENT, Absent.VALUE, null);
        } else {
            out.size = keyStart;
        }
    }

    @Override
    void nullValue() {
        out.put(NULL);
    }

    @Override
    void bool(boolean value) {
        out.put(value ? TRUE : FALSE);
    }

    @Override
    void string(String value) {
        out.string(value);
    }

    @Override
    void whole(long value) {
        out.whole(value);
    }

    @Override
    void number(Number value) {
        out.put(ascii(value instanceof Double real ? Numbers.format(real) : value.toString()));
    }

    @Override
    void date(Instant value) {
        out.date(value);
        tag(Token.DATE.tag);
    }

    @Override
    void special(Token kind, Object value, @Nullable String standIn) {
        if (standIn == null) {
            out.put(NULL);
        } else {
            out.string(standIn);
        }
        tag(kind.tag);
    }

    @Override
    void file(Blob value) {
        if (!envelope) {
            report("invalid_type", "Is a file, which JSON cannot carry");
            return;
        }
        if (maps == null) {
            maps = new JsonBuffer(64);
            files = new ArrayList<>();
        }
        files.add(value);
        beginEntry(maps);
        endEntry(maps);
        out.put('{');
        out.put('}');
    }

    @Override
    void custom(int tag, Node node, @Nullable Object value) {
        int before = out.size;
        node.write(value, this);
        if (out.size > before) {
            tag(tag);
        }
    }

    private void tag(int tag) {
        if (envelope) {
            if (meta == null) {
                meta = JsonBuffer.borrow();
            }
            beginEntry(meta);
            meta.whole(tag);
            endEntry(meta);
        }
    }

    private static void beginEntry(JsonBuffer list) {
        if (list.size > 0) {
            list.put(',');
        }
        list.put('[');
    }

    /** Ends an entry of {@code meta} or {@code maps} with the current path. */
    private void endEntry(JsonBuffer list) {
        for (int level = 0; level < depth; level++) {
            if (list.last() != '[') {
                list.put(',');
            }
            Object step = keys[level];
            if (step == null) {
                list.whole(indexes[level]);
            } else if (step instanceof Key key) {
                list.put(key.words, key.quoted.length);
            } else {
                list.string((String) step);
            }
        }
        list.put(']');
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
