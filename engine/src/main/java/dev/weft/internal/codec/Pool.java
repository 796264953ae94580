package dev.weft.internal.codec;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** A few spare buffers. Callers are short-lived virtual threads, so a thread-local one would never be used twice. */
final class Pool<T> {

    private static final int SLOTS = 32;

    private final AtomicReferenceArray<@Nullable T> slots = new AtomicReferenceArray<>(SLOTS);

    /** Returns a spare one, or null. */
    @Nullable
    T take() {
        for (int slot = 0; slot < SLOTS; slot++) {
            T spare = slots.getOpaque(slot) == null ? null : slots.getAndSet(slot, null);
            if (spare != null) {
                return spare;
            }
        }
        return null;
    }

    /** Keeps one if there is room. Of two that race for a slot one is dropped, which costs less than preventing it. */
    void give(T spare) {
        for (int slot = 0; slot < SLOTS; slot++) {
            if (slots.getOpaque(slot) == null) {
                slots.setRelease(slot, spare);
                return;
            }
        }
    }
}
