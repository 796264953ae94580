package dev.weft.internal.codec;

import dev.weft.schema.Absent;
import dev.weft.schema.Blob;
import dev.weft.schema.JsMap;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds an untyped value, with native values or with their stand-ins. */
final class TreeSink extends Sink {

    private final boolean keepNative;
    private final Deque<Map<String, @Nullable Object>> objects = new ArrayDeque<>();
    private final Deque<List<@Nullable Object>> arrays = new ArrayDeque<>();
    private @Nullable Object root;

    private TreeSink(boolean validate, boolean keepNative) {
        super(validate);
        this.keepNative = keepNative;
    }

    static @Nullable Object write(Node node, @Nullable Object value, boolean validate, boolean keepNative) {
        var sink = new TreeSink(validate, keepNative);
        node.write(value, sink);
        sink.throwIssues();
        return sink.root;
    }

    private void add(@Nullable Object value) {
        if (depth == 0) {
            root = value;
            return;
        }
        Object key = keys[depth - 1];
        if (key == null) {
            arrays.element().add(value instanceof Absent && !keepNative ? null : value);
        } else if (!(value instanceof Absent)) {
            objects.element().put(key.toString(), value);
        }
    }

    @Override
    void beginObject() {
        super.beginObject();
        objects.push(new LinkedHashMap<>());
    }

    @Override
    void endObject() {
        pop();
        add(objects.pop());
    }

    @Override
    void beginArray() {
        super.beginArray();
        arrays.push(new ArrayList<>());
    }

    @Override
    void endArray(Token kind) {
        pop();
        List<@Nullable Object> items = arrays.pop();
        if (kind == Token.ARRAY || !keepNative || failures() > 0) {
            add(items);
        } else if (kind == Token.SET) {
            add(new LinkedHashSet<@Nullable Object>(items));
        } else {
            var entries = new LinkedHashMap<@Nullable Object, @Nullable Object>();
            for (Object item : items) {
                var pair = (List<?>) Objects.requireNonNull(item);
                entries.put(pair.get(0), pair.get(1));
            }
            add(JsMap.copyOf(entries));
        }
    }

    @Override
    void absent() {
        add(Absent.VALUE);
    }

    @Override
    void nullValue() {
        add(null);
    }

    @Override
    void bool(boolean value) {
        add(value);
    }

    @Override
    void string(String value) {
        add(value);
    }

    @Override
    void whole(long value) {
        add(Numbers.narrow(value));
    }

    @Override
    void number(Number value) {
        add(value);
    }

    @Override
    void date(Instant value) {
        add(keepNative ? value : Instants.format(value));
    }

    @Override
    void special(Token kind, Object value, @Nullable String standIn) {
        add(keepNative ? value : standIn);
    }

    @Override
    void file(Blob value) {
        add(value);
    }

    @Override
    void custom(int tag, Node node, @Nullable Object value) {
        if (!keepNative) {
            node.write(value, this);
            return;
        }
        if (validate) {
            Sink.check(node, value, this);
        }
        add(value);
    }
}
