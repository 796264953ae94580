package dev.weft.http.helidon;

import dev.weft.Experimental;
import dev.weft.http.Mount;
import io.helidon.webserver.WebServer;
import io.helidon.webserver.WebServerConfig;
import io.helidon.webserver.http.HttpRouting;
import java.lang.System.Logger.Level;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A running Helidon server for mounts.
 *
 * <pre>{@code
 * WeftServer server = WeftServer.start(3000, Mounts.rpc("/rpc", router).build());
 * }</pre>
 *
 * <p>It keeps the JVM alive until it is closed, and closes itself gracefully when the JVM is told to end.
 */
public final class WeftServer implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger("dev.weft");

    private final WebServer server;
    private final WeftService service;
    private final List<Extension> extensions;
    private final Duration grace;
    private final URI uri;
    private final Thread hook = new Thread(this::stop, "weft-shutdown");
    private final ReentrantLock stopping = new ReentrantLock();

    /** A part of a server that must be ended before the server stops, such as a WebSocket endpoint. */
    @Experimental
    public interface Extension {
        /** Adds this part to a server whose routing and other settings have been made. */
        void addTo(WebServerConfig.Builder server);

        /** Ends this part, and returns when its work is over or the grace period has passed. */
        void shutdown(Duration grace);
    }

    private WeftServer(WebServer server, WeftService service, List<Extension> extensions, Duration grace) {
        this.server = server;
        this.service = service;
        this.extensions = extensions;
        this.grace = grace;
        this.uri = uriOf(server);
    }

    /**
     * Starts a server on 127.0.0.1. Port 0 picks a free one.
     *
     * @throws IllegalStateException if the port cannot be opened
     */
    public static WeftServer start(int port, Mount... mounts) {
        return builder().port(port).mount(mounts).start();
    }

    /** Returns a builder, for another address, other routes, or Helidon's own settings. */
    public static Builder builder() {
        return new Builder(List.of(), List.of(), routing -> {}, config -> {}, "127.0.0.1", 0, Duration.ofSeconds(10));
    }

    /** Returns the port on which the server listens. */
    public int port() {
        return uri.getPort();
    }

    /** Returns the address of the server from this machine, such as {@code http://127.0.0.1:3000}. */
    public URI uri() {
        return uri;
    }

    /** Ends the mounts with {@link Mount#shutdown}, and then stops the server. Later calls do nothing. */
    @Override
    public void close() {
        stop();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            LOG.log(Level.DEBUG, "The JVM is already ending", e);
        }
    }

    private void stop() {
        stopping.lock();
        try {
            if (server.isRunning()) {
                try (ExecutorService ending = Executors.newVirtualThreadPerTaskExecutor()) {
                    extensions.forEach(extension -> ending.execute(() -> extension.shutdown(grace)));
                    service.shutdown(grace);
                }
                // Helidon refuses to stop on an interrupted thread.
                boolean interrupted = Thread.interrupted();
                server.stop();
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
        } finally {
            stopping.unlock();
        }
    }

    private static URI uriOf(WebServer server) {
        InetAddress address = server.prototype().address();
        String host = address.isAnyLocalAddress() ? "127.0.0.1" : address.getHostAddress();
        try {
            return new URI(server.hasTls() ? "https" : "http", null, host, server.port(), null, null, null);
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The settings of a server. Immutable: each step returns a new builder. */
    public static final class Builder {
        private final List<Mount> mounts;
        private final List<Extension> extensions;
        private final Consumer<HttpRouting.Builder> routes;
        private final Consumer<WebServerConfig.Builder> settings;
        private final String host;
        private final int port;
        private final Duration grace;

        private Builder(
                List<Mount> mounts,
                List<Extension> extensions,
                Consumer<HttpRouting.Builder> routes,
                Consumer<WebServerConfig.Builder> settings,
                String host,
                int port,
                Duration grace) {
            this.mounts = mounts;
            this.extensions = extensions;
            this.routes = routes;
            this.settings = settings;
            this.host = Objects.requireNonNull(host, "host");
            this.port = port;
            this.grace = grace;
        }

        /** Sets the address to listen on. The default is 127.0.0.1; use 0.0.0.0 to be reached from other machines. */
        public Builder host(String host) {
            return new Builder(mounts, extensions, routes, settings, host, port, grace);
        }

        /**
         * Sets the port. The default, 0, picks a free one.
         *
         * @throws IllegalArgumentException if it is not from 0 to 65535
         */
        public Builder port(int port) {
            if (port < 0 || port > 0xFFFF) {
                throw new IllegalArgumentException("port must be from 0 to 65535, but is " + port);
            }
            return new Builder(mounts, extensions, routes, settings, host, port, grace);
        }

        /** Adds mounts. Each request is offered to them in order. */
        public Builder mount(Mount... mounts) {
            return new Builder(concat(this.mounts, List.of(mounts)), extensions, routes, settings, host, port, grace);
        }

        /** Adds an extension, such as a WebSocket endpoint, which is ended together with the mounts. */
        public Builder add(Extension extension) {
            return new Builder(mounts, concat(extensions, List.of(extension)), routes, settings, host, port, grace);
        }

        /**
         * Sets how long calls in progress may take once the server is closed. The default is 10 seconds.
         *
         * @throws IllegalArgumentException if it is negative
         */
        public Builder grace(Duration grace) {
            if (grace.isNegative()) {
                throw new IllegalArgumentException("grace must be 0 or more, but is " + grace);
            }
            return new Builder(mounts, extensions, routes, settings, host, port, grace);
        }

        /** Adds Helidon routes, which get the requests that no mount answers, and filters, which see all. */
        public Builder routes(Consumer<HttpRouting.Builder> routes) {
            return new Builder(mounts, extensions, this.routes.andThen(routes), settings, host, port, grace);
        }

        /** Changes Helidon's own settings after Weft's: TLS, or another routing. */
        public Builder configure(Consumer<WebServerConfig.Builder> settings) {
            return new Builder(mounts, extensions, routes, this.settings.andThen(settings), host, port, grace);
        }

        /**
         * Starts the server, and returns when it listens.
         *
         * @throws IllegalStateException if the port cannot be opened
         */
        public WeftServer start() {
            WeftService service = new WeftService(mounts);
            HttpRouting.Builder routing = HttpRouting.builder();
            // Registering the service would put a second level of routing before each call.
            service.routing(routing);
            routes.accept(routing);
            WebServerConfig.Builder config = WeftService.configure(WebServer.builder())
                    .host(host)
                    .port(port)
                    .shutdownHook(false)
                    .routing(routing);
            settings.accept(config);
            extensions.forEach(extension -> extension.addTo(config));
            WebServer server = config.build().start();
            if (!server.isRunning()) {
                throw new IllegalStateException("Cannot listen on " + config.host() + ":" + config.port()
                        + ". Another program may be using the port.");
            }
            WeftServer started = new WeftServer(server, service, extensions, grace);
            Runtime.getRuntime().addShutdownHook(started.hook);
            return started;
        }

        private static <T> List<T> concat(List<T> first, List<T> second) {
            return Stream.concat(first.stream(), second.stream()).toList();
        }
    }
}
