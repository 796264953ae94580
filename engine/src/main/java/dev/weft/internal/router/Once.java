package dev.weft.internal.router;

import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is made by the first thread that needs it. If making it fails, the next one tries again. */
public final class Once<T> implements Supplier<T> {
    private final ReentrantLock lock = new ReentrantLock();
    private final Supplier<T> make;
    private volatile @Nullable T value;

    public Once(Supplier<T> make) {
        this.make = make;
    }

    @Override
    public T get() {
        T known = value;
        if (known != null) {
            return known;
        }
        lock.lock();
        try {
            T made = value;
            if (made == null) {
                made = make.get();
                value = made;
            }
            return made;
        } finally {
            lock.unlock();
        }
    }
}
