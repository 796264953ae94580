package dev.weft.ws.helidon;

import dev.weft.peer.MessageChannel;
import dev.weft.peer.PeerServer;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;

/** The sockets of an endpoint, so that they can be closed together. */
final class OpenSockets {
    /** Calls that the mount has ended need a moment to send their last message. */
    private static final Duration LAST_WORDS = Duration.ofSeconds(1);

    private final Set<PeerServer> open = ConcurrentHashMap.newKeySet();
    private volatile boolean stopping;

    /** Serves a socket until it has ended. */
    void serve(PeerServer server, MessageChannel channel) {
        open.add(server);
        try {
            if (stopping) {
                server.shutdown(Duration.ZERO);
            }
            server.serve(channel);
        } finally {
            open.remove(server);
        }
    }

    void shutdown(Duration grace) {
        stopping = true;
        Duration time = grace.compareTo(LAST_WORDS) < 0 ? LAST_WORDS : grace;
        try (var closing = Executors.newVirtualThreadPerTaskExecutor()) {
            open.forEach(server -> closing.execute(() -> server.shutdown(time)));
        }
    }
}
