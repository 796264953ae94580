package dev.weft.peer;

import dev.weft.ErrorCodes;
import dev.weft.RpcException;
import dev.weft.http.Limits;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Bounds the calls of one connection and the bytes of their requests. A call keeps its slot until its thread ends, so
 * starting and aborting calls cannot pile them up.
 */
final class CallSlots {
    private static final int MESSAGES_OF_BYTES = 4;

    private final ReentrantLock lock = new ReentrantLock();
    private final Condition freed = lock.newCondition();
    private final Patience patience = new Patience(Duration.ofSeconds(1));
    private final int maxCalls;
    private final long maxBytes;
    private int calls;
    private long bytes;
    private boolean closed;

    CallSlots(Limits limits) {
        this.maxCalls = limits.callsInFlight();
        this.maxBytes = (long) MESSAGES_OF_BYTES * limits.messageBytes();
    }

    /**
     * Takes a slot, or returns why there is none. A burst of quick calls waits its turn. Once a second has been spent
     * waiting with no call ending, refusals are immediate.
     */
    Optional<RpcException> acquire(int size) throws InterruptedException {
        lock.lock();
        try {
            while (!closed && patience.remains() && (calls >= maxCalls || bytes + size > maxBytes)) {
                patience.await(freed);
            }
            if (closed) {
                return Optional.of(Refusals.shuttingDown());
            }
            if (calls >= maxCalls) {
                return full(maxCalls + " calls in progress (callsInFlight)");
            }
            if (bytes + size > maxBytes) {
                return full(maxBytes + " bytes of requests in progress (" + MESSAGES_OF_BYTES + " times messageBytes)");
            }
            calls++;
            bytes += size;
            return Optional.empty();
        } finally {
            lock.unlock();
        }
    }

    void release(int size) {
        lock.lock();
        try {
            calls--;
            bytes -= size;
            patience.renew();
            freed.signalAll();
        } finally {
            lock.unlock();
        }
    }

    /** Refuses further calls, and waits up to the grace period for the others to end. */
    void drain(Duration grace) throws InterruptedException {
        lock.lock();
        try {
            closed = true;
            freed.signalAll();
            long left = TimeUnit.NANOSECONDS.convert(grace);
            while (calls > 0 && left > 0) {
                left = freed.awaitNanos(left);
            }
        } finally {
            lock.unlock();
        }
    }

    private static Optional<RpcException> full(String limit) {
        return Optional.of(
                new RpcException(ErrorCodes.TOO_MANY_REQUESTS, "The connection has reached the limit of " + limit));
    }
}
