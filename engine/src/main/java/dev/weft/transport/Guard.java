package dev.weft.transport;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Stands around the blocking operations of one direction of a connection, so that another thread can end them. */
final class Guard {
    private @Nullable Thread thread;
    private long deadline;
    private boolean interrupted;
    private boolean expired;
    private boolean aborted;

    synchronized void enter(long deadline) throws IOException {
        check();
        this.thread = Thread.currentThread();
        this.deadline = deadline;
    }

    /** Leaves without an interrupt of this guard's making, and fails if the operation ended too late. */
    synchronized void exit() throws IOException {
        thread = null;
        if (interrupted) {
            interrupted = false;
            Thread.interrupted();
        }
        check();
    }

    /** Returns true, once, when an operation has overrun its deadline. That one and all later ones then fail. */
    synchronized boolean expire(long now) {
        boolean due = thread != null && now >= deadline && !expired;
        expired |= due;
        return due;
    }

    synchronized boolean isExpired() {
        return expired;
    }

    /** Fails the operation in progress and all later ones. An interrupt closes the socket that it blocks on. */
    synchronized void abort() {
        aborted = true;
        if (thread != null) {
            interrupted = true;
            thread.interrupt();
        }
    }

    private void check() throws IOException {
        if (expired || aborted) {
            throw new IOException(expired ? "The peer is too slow (bodyTimeout)" : "The connection is closed");
        }
    }
}
