package dev.weft.internal.mount;

import dev.weft.internal.call.Failures;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** The calls that a mount has in progress, so that it can shut down. */
final class OpenCalls {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final Set<ServerCall> calls = ConcurrentHashMap.newKeySet();
    private volatile boolean stopping;

    /** Throws if the mount is shutting down. The call must be removed either way. */
    void add(ServerCall call) {
        calls.add(call);
        if (stopping) {
            throw Failures.shuttingDown();
        }
    }

    void remove(ServerCall call) {
        calls.remove(call);
    }

    boolean isStopping() {
        return stopping;
    }

    void shutdown(Duration grace) {
        stopping = true;
        calls.stream()
                .filter(ServerCall::streamsOutput)
                .forEach(call -> call.scope().cancel(Failures.shuttingDown()));
        awaitNone(grace);
        calls.forEach(call -> call.scope().abandon(Failures.shuttingDown()));
        awaitNone(PATIENCE);
    }

    private void awaitNone(Duration patience) {
        long start = System.nanoTime();
        try {
            while (!calls.isEmpty() && System.nanoTime() - start < TimeUnit.NANOSECONDS.convert(patience)) {
                Thread.sleep(10);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
