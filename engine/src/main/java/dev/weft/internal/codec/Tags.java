package dev.weft.internal.codec;

import dev.weft.schema.Blob;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What an envelope's {@code meta} and {@code maps} say about one place in its value, and about the places under it. */
final class Tags {

    @Nullable
    Token builtIn;

    /** The tags of custom types, innermost first. */
    List<Integer> customs = List.of();

    @Nullable
    Blob file;

    /** Whether something is said about this place itself, and the reader has not reached it yet. */
    boolean awaited;

    // Most places have one child, which then needs no map.
    private @Nullable Object firstStep;
    private @Nullable Tags first;
    private @Nullable Map<Object, Tags> others;

    /** Returns the form of a path step under which {@code "3"} and {@code 3} are the same. */
    static Object step(String key) {
        int length = key.length();
        if (length == 0 || length > 9 || (length > 1 && key.charAt(0) == '0')) {
            return key;
        }
        for (int i = 0; i < length; i++) {
            if (key.charAt(i) < '0' || key.charAt(i) > '9') {
                return key;
            }
        }
        return Integer.valueOf(key);
    }

    @Nullable
    Tags child(Object step) {
        if (step.equals(firstStep)) {
            return first;
        }
        return others == null ? null : others.get(step);
    }

    Tags addChild(Object step) {
        Tags child = child(step);
        if (child != null) {
            return child;
        }
        child = new Tags();
        if (first == null) {
            firstStep = step;
            first = child;
        } else {
            if (others == null) {
                others = new HashMap<>();
            }
            others.put(step, child);
        }
        return child;
    }

    /** Tells whether this place or one under it is still awaited. */
    boolean anyAwaited() {
        if (awaited || (first != null && first.anyAwaited())) {
            return true;
        }
        if (others != null) {
            for (Tags child : others.values()) {
                if (child.anyAwaited()) {
                    return true;
                }
            }
        }
        return false;
    }
}
