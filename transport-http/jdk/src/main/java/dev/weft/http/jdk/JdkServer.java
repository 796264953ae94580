package dev.weft.http.jdk;

import com.sun.net.httpserver.HttpServer;
import dev.weft.http.Mount;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * The JDK's own HTTP server, running for mounts. It keeps the JVM alive until it is closed.
 *
 * <p>Starting one sets the system property {@code sun.net.httpserver.nodelay} unless it is set, since without it an event
 * can wait 40 ms. The JDK reads the property once, when its first server starts.
 */
public final class JdkServer implements AutoCloseable {
    private static final Duration GRACE = Duration.ofSeconds(10);
    private static final int BACKLOG = 1024;

    private final HttpServer server;
    private final WeftHandler handler;
    private final InetSocketAddress address;
    private final AtomicBoolean closed = new AtomicBoolean();

    private JdkServer(HttpServer server, WeftHandler handler) {
        this.server = server;
        this.handler = handler;
        this.address = server.getAddress();
    }

    /**
     * Starts a server on the loopback address. Port 0 picks a free one.
     *
     * @throws IllegalStateException if the port cannot be opened
     */
    public static JdkServer start(int port, Mount... mounts) {
        return start(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), WeftHandler.of(mounts));
    }

    /**
     * Starts a server on any address.
     *
     * @throws IllegalStateException if the port cannot be opened
     */
    public static JdkServer start(InetSocketAddress address, WeftHandler handler) {
        System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
        try {
            HttpServer server = HttpServer.create(address, BACKLOG, "/", handler);
            server.setExecutor(task -> JdkExchange.newThreads().start(task));
            server.start();
            return new JdkServer(server, handler);
        } catch (IOException e) {
            throw new IllegalStateException(
                    "Cannot listen on " + address.getHostString() + ":" + address.getPort()
                            + ". Another program may be using the port.",
                    e);
        }
    }

    /** Returns the port on which the server listens. */
    public int port() {
        return address.getPort();
    }

    /** Returns the address of the server from this machine, such as {@code http://127.0.0.1:3000}. */
    public URI uri() {
        InetAddress bound = Objects.requireNonNull(address.getAddress());
        try {
            String host = bound.isAnyLocalAddress() ? "127.0.0.1" : bound.getHostAddress();
            return new URI("http", null, host, port(), null, null, null);
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Ends the mounts with a grace period of 10 seconds, and then stops the server. Later calls do nothing. */
    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            handler.shutdown(GRACE);
            server.stop(0);
        }
    }
}
