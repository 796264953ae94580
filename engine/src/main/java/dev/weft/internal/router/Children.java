package dev.weft.internal.router;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The parts of a router with their keys, which may repeat. Immutable: adding one shares the earlier ones, and copies nothing. */
public final class Children {
    public static final Children NONE = new Children(null);

    private final @Nullable Link last;

    private record Link(Children earlier, Map.Entry<String, Blueprint> child) {}

    private Children(@Nullable Link last) {
        this.last = last;
    }

    public Children plus(String key, Blueprint child) {
        return new Children(new Link(this, Map.entry(key, child)));
    }

    Iterable<Map.Entry<String, Blueprint>> inOrder() {
        Deque<Map.Entry<String, Blueprint>> all = new ArrayDeque<>();
        for (Link link = last; link != null; link = link.earlier().last) {
            all.addFirst(link.child());
        }
        return all;
    }
}
