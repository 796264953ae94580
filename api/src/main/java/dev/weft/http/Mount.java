package dev.weft.http;

import java.time.Duration;

/**
 * A router served under a path prefix in one protocol. It knows no server: a transport hands it requests.
 * {@link #handle} does not throw; it returns {@link Response#unmatched()} for a request that is for no procedure.
 */
public interface Mount extends Handler {
    /** Returns the prefix, such as {@code /rpc}, without a trailing slash. That of the root is empty. */
    String prefix();

    /** Returns the limits, some of which a transport enforces. */
    Limits limits();

    /** Returns how long an event stream may be silent before a transport sends a keep-alive. */
    Duration keepAlive();

    /**
     * Returns a view for the calls of one long-lived connection, such as a WebSocket. The context is made once, from the
     * request that opens the connection. What making it throws, usually an {@code RpcException}, refuses the connection.
     */
    Mount connect(Request opening);

    /**
     * Ends this mount for good, and returns when its calls are over. New calls get 503 and open streams end with that
     * error, so that clients reconnect. Other calls may finish within the grace period, and are then cancelled.
     */
    void shutdown(Duration grace);

    /** Returns whether a raw path is the prefix or lies under it. */
    default boolean covers(String path) {
        String prefix = prefix();
        return path.startsWith(prefix) && (path.length() == prefix.length() || path.charAt(prefix.length()) == '/');
    }
}
