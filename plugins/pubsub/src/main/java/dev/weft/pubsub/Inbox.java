package dev.weft.pubsub;

import dev.weft.RpcException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The live events that wait for one subscriber. Once it overflows it takes no more, so that what it holds never has a
 * hole.
 */
final class Inbox implements Broker.Sink {
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private final Queue<Broker.Entry> entries = new ArrayDeque<>(4);
    private final int capacity;
    private final boolean dropOldest;
    private boolean overflowed;
    private @Nullable RpcException failure;

    Inbox(int capacity, boolean dropOldest) {
        this.capacity = capacity;
        this.dropOldest = dropOldest;
    }

    int capacity() {
        return capacity;
    }

    @Override
    public void accept(Broker.Entry entry) {
        lock.lock();
        try {
            if (overflowed || failure != null) {
                return;
            }
            if (entries.size() == capacity) {
                if (!dropOldest) {
                    overflowed = true;
                    return;
                }
                entries.remove();
            }
            entries.add(entry);
            changed.signal();
        } finally {
            lock.unlock();
        }
    }

    @Override
    public void fail(RpcException error) {
        lock.lock();
        try {
            if (failure == null) {
                failure = error;
            }
            changed.signal();
        } finally {
            lock.unlock();
        }
    }

    /** Waits for the next entry. After the last one it throws the failure, or returns null for an overflow. */
    Broker.@Nullable Entry take() throws InterruptedException {
        lock.lockInterruptibly();
        try {
            while (entries.isEmpty() && !overflowed) {
                throwFailure();
                changed.await();
            }
            return entries.poll();
        } finally {
            lock.unlock();
        }
    }

    /** Starts afresh, for a subscriber that is about to read the history. Throws the failure, if there is one. */
    void reset() {
        lock.lock();
        try {
            throwFailure();
            entries.clear();
            overflowed = false;
        } finally {
            lock.unlock();
        }
    }

    private void throwFailure() {
        if (failure != null) {
            throw failure;
        }
    }
}
