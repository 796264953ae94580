package dev.weft.http.helidon;

import dev.weft.http.Mount;
import dev.weft.transport.HttpDispatcher;
import io.helidon.common.socket.SocketOptions;
import io.helidon.webserver.CloseConnectionException;
import io.helidon.webserver.WebServerConfig;
import io.helidon.webserver.http.HttpRules;
import io.helidon.webserver.http.HttpService;
import io.helidon.webserver.http.ServerRequest;
import io.helidon.webserver.http.ServerResponse;
import io.helidon.webserver.http1.Http1Config;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Mounts in an existing Helidon application. A request that is for no procedure goes on to the routes that are
 * registered later, with its body unread.
 *
 * <pre>{@code
 * WebServer server = WeftService.configure(WebServer.builder())
 *         .routing(routes -> routes.register(WeftService.of(mount)).get("/health", (req, res) -> res.send("up")))
 *         .build()
 *         .start();
 * }</pre>
 *
 * <p>The prefix of a mount is the whole start of the path, so register the service without a path. Each request has
 * Helidon's {@link ServerRequest} and the peer's {@link java.net.InetSocketAddress} among its attributes.
 */
public final class WeftService implements HttpService {
    private static final int REQUEST_LINE_BYTES = 64 * 1024;

    private final HttpDispatcher dispatcher;

    WeftService(List<Mount> mounts) {
        this.dispatcher = HttpDispatcher.of(mounts);
    }

    /** Returns a service that offers each request to these mounts in order. */
    public static WeftService of(Mount... mounts) {
        return new WeftService(List.of(mounts));
    }

    /**
     * Changes the defaults of Helidon that oRPC's clients trip over, and returns the builder. Queries may then hold
     * brackets and braces, a request line may have 64 KiB, and small writes are sent at once. Call it after your own
     * protocol and socket settings, which it keeps.
     */
    public static WebServerConfig.Builder configure(WebServerConfig.Builder server) {
        var protocols = new ArrayList<>(server.protocols());
        Http1Config given = Http1Config.create();
        for (var protocol : protocols) {
            if (protocol instanceof Http1Config http1) {
                given = http1;
            }
        }
        protocols.remove(given);
        protocols.add(Http1Config.builder(given)
                .validatePrologue(false)
                .maxPrologueLength(Math.max(given.maxPrologueLength(), REQUEST_LINE_BYTES))
                .build());
        SocketOptions socket = server.connectionOptions().orElseGet(SocketOptions::create);
        return server.protocols(protocols)
                .connectionOptions(
                        SocketOptions.builder(socket).tcpNoDelay(true).build());
    }

    /**
     * Ends the mounts: streams end so that clients reconnect, and other calls may finish within the grace period. Call it
     * before stopping the server, which would cut them.
     */
    public void shutdown(Duration grace) {
        dispatcher.shutdown(grace);
    }

    @Override
    public void routing(HttpRules rules) {
        rules.any(this::handle);
    }

    private void handle(ServerRequest request, ServerResponse response) {
        HelidonExchange exchange = new HelidonExchange(request, response);
        switch (dispatcher.serve(exchange)) {
            case ANSWERED -> exchange.awaitWatcher();
            case UNMATCHED -> exchange.passOn();
            case CUT -> throw new CloseConnectionException("The exchange was cut");
        }
    }
}
