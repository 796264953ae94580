package dev.weft.peer;

import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** One end of a pair of channels in memory. What was sent before a close can still be received. */
final class MemoryChannel implements MessageChannel {
    private final Pipe in;
    private final Pipe out;

    private MemoryChannel(Pipe in, Pipe out) {
        this.in = in;
        this.out = out;
    }

    static Pair pair() {
        Pipe up = new Pipe();
        Pipe down = new Pipe();
        return new Pair(new MemoryChannel(down, up), new MemoryChannel(up, down));
    }

    @Override
    public Message receive() throws IOException {
        return in.take();
    }

    @Override
    public void send(Message message) throws IOException {
        out.put(message);
    }

    @Override
    public void finish(String reason) {
        out.close(reason);
    }

    @Override
    public void close() {
        in.close("The channel was closed");
        out.close("The channel was closed");
    }

    private static final class Pipe {
        private static final int CAPACITY = 16;

        private final ReentrantLock lock = new ReentrantLock();
        private final Condition changed = lock.newCondition();
        private final Queue<Message> messages = new ArrayDeque<>();
        private @Nullable String closeReason;

        void put(Message message) throws IOException {
            lock.lock();
            try {
                while (closeReason == null && messages.size() == CAPACITY) {
                    changed.await();
                }
                if (closeReason != null) {
                    throw new EOFException(closeReason);
                }
                messages.add(message);
                changed.signalAll();
            } catch (InterruptedException e) {
                throw interrupted();
            } finally {
                lock.unlock();
            }
        }

        Message take() throws IOException {
            lock.lock();
            try {
                while (messages.isEmpty()) {
                    if (closeReason != null) {
                        throw new EOFException(closeReason);
                    }
                    changed.await();
                }
                changed.signalAll();
                return messages.remove();
            } catch (InterruptedException e) {
                throw interrupted();
            } finally {
                lock.unlock();
            }
        }

        void close(String reason) {
            lock.lock();
            try {
                closeReason = Objects.requireNonNullElse(closeReason, reason);
                changed.signalAll();
            } finally {
                lock.unlock();
            }
        }

        private static InterruptedIOException interrupted() {
            Thread.currentThread().interrupt();
            return new InterruptedIOException("Interrupted while waiting for the channel");
        }
    }
}
