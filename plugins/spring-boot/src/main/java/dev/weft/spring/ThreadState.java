package dev.weft.spring;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The values that one thread has in some thread-locals, so that another thread of the same call can have them too. */
final class ThreadState {
    private final List<Slot<?>> slots;
    private final List<Runnable> setters;

    /** A thread-local, as its holder shows it. */
    record Slot<T extends @Nullable Object>(Supplier<T> getter, Consumer<T> setter) {
        Runnable capture() {
            T value = getter.get();
            return () -> setter.accept(value);
        }
    }

    /** Captures the current thread's values. */
    ThreadState(List<Slot<?>> slots) {
        this.slots = slots;
        this.setters = slots.stream().map(Slot::capture).toList();
    }

    /** Runs work with these values, and then puts the thread's own back. */
    void run(Runnable work) {
        ThreadState own = new ThreadState(slots);
        setters.forEach(Runnable::run);
        try {
            work.run();
        } finally {
            own.setters.forEach(Runnable::run);
        }
    }
}
