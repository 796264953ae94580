package dev.weft.conformance;

import dev.weft.http.Limits;
import dev.weft.http.Mount;
import dev.weft.http.helidon.WeftServer;
import dev.weft.ratelimit.RateLimitHeaders;
import dev.weft.server.Mounts;
import dev.weft.server.Router;
import dev.weft.ws.helidon.WebSocketEndpoint;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Serves the fixture: {@code java -jar weft-conformance.jar --port N [--redis URL]}. */
public final class Main {
    private static final int BODY_LIMIT = 2 * 1024 * 1024;
    private static final Set<String> OPTIONS = Set.of("--port", "--redis");

    private Main() {}

    public static void main(String[] args) {
        Map<String, String> options = options(args);
        Backend backend = options.containsKey("--redis") ? Backend.inRedis(options.get("--redis")) : Backend.inMemory();
        WeftServer server = start(Integer.parseInt(options.getOrDefault("--port", "0")), backend);
        System.out.println("listening on " + server.uri());
    }

    public static WeftServer start(int port, Backend backend) {
        Router<Object> router = Fixture.router(backend);
        Mount rpc = configured(Mounts.rpc("/rpc", router)).build();
        return WeftServer.builder()
                .port(port)
                .mount(rpc)
                .add(WebSocketEndpoint.of("/ws", rpc))
                .start();
    }

    private static Mounts configured(Mounts mount) {
        return mount.keepAlive(Duration.ofMillis(250))
                .limits(Limits.defaults().withBodyBytes(BODY_LIMIT).withUploadBytes(BODY_LIMIT))
                .plugin(RateLimitHeaders.create());
    }

    private static Map<String, String> options(String[] args) {
        Map<String, String> options = new HashMap<>();
        for (int i = 0; i < args.length; i += 2) {
            if (!OPTIONS.contains(args[i]) || i + 1 == args.length) {
                System.err.println(
                        "Cannot use " + args[i] + ". The options, each with a value, are " + new TreeSet<>(OPTIONS));
                System.exit(2);
            }
            options.put(args[i], args[i + 1]);
        }
        return options;
    }
}
