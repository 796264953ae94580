package dev.weft.internal.codec;

import dev.weft.http.Limits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Presents an untyped value. */
final class TreeSource extends Source {

    private final Deque<Iterator<?>> open = new ArrayDeque<>();

    private TreeSource(Limits limits) {
        super(limits);
    }

    static @Nullable Object read(@Nullable Object untyped, Node node, Limits limits) {
        return read(untyped, node, limits, source -> {});
    }

    static @Nullable Object read(@Nullable Object untyped, Node node, Limits limits, Consumer<Source> prepare) {
        var source = new TreeSource(limits);
        prepare.accept(source);
        source.arrive(untyped);
        try {
            Object value = source.readRoot(node);
            source.throwIssues();
            return value;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void arrive(@Nullable Object value) {
        held = Untyped.unbox(value);
        token = Untyped.token(held);
    }

    @Override
    void enter() {
        super.enter();
        open.push(
                held instanceof Map<?, ?> map
                        ? map.entrySet().iterator()
                        : Untyped.items(current()).iterator());
    }

    @Override
    @Nullable
    String nextKey(@Nullable Key likely) {
        if (leave()) {
            return null;
        }
        var entry = (Map.Entry<?, ?>) Objects.requireNonNull(open.element().next());
        String key = String.valueOf(entry.getKey());
        atKey(key);
        arrive(entry.getValue());
        return key;
    }

    @Override
    boolean nextItem() {
        if (leave()) {
            return false;
        }
        atNextIndex();
        Object item = open.element().next();
        arrive(
                item instanceof Map.Entry<?, ?> entry
                        ? Arrays.<@Nullable Object>asList(entry.getKey(), entry.getValue())
                        : item);
        return true;
    }

    private boolean leave() {
        if (open.element().hasNext()) {
            return false;
        }
        open.pop();
        pop();
        return true;
    }

    @Override
    void skip() {}

    @Override
    String text() {
        return current() instanceof String text ? text : StandIns.of(current());
    }

    @Override
    Number number() {
        return (Number) current();
    }

    @Override
    @Nullable
    String peek(Key key) {
        return ((Map<?, ?>) current()).get(key.name) instanceof String text ? text : null;
    }

    @Override
    void preferPairs() {
        if (token == Token.OBJECT) {
            token = Token.MAP;
        }
    }

    private Object current() {
        return Objects.requireNonNull(held);
    }
}
