package dev.weft.conformance;

import dev.weft.batch.Batching;
import dev.weft.coercion.Coercion;
import dev.weft.cors.Cors;
import dev.weft.http.Limits;
import dev.weft.http.Mount;
import dev.weft.openapi.ApiReference;
import dev.weft.ratelimit.RateLimitHeaders;
import dev.weft.server.Mounts;
import dev.weft.server.Router;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Serves the fixture: {@code java -jar weft-conformance.jar --port N [--redis URL] [--host helidon|jdk]}. With
 * {@code --export DIR} it writes the fixture's descriptions there instead.
 */
public final class Main {
    private static final int BODY_LIMIT = 2 * 1024 * 1024;
    private static final Set<String> OPTIONS = Set.of("--port", "--redis", "--host", "--export");

    private Main() {}

    public static void main(String[] args) {
        serve(args, Map.of("helidon", Host::helidon, "jdk", Host::jdk));
    }

    static void serve(String[] args, Map<String, Host> hosts) {
        Map<String, String> options = options(args);
        if (options.containsKey("--export")) {
            Exports.writeTo(Path.of(options.get("--export")));
            return;
        }
        Host host = hosts.get(options.getOrDefault("--host", "helidon"));
        if (host == null) {
            throw new IllegalArgumentException("--host must be one of " + new TreeSet<>(hosts.keySet()));
        }
        Backend backend = options.containsKey("--redis") ? Backend.inRedis(options.get("--redis")) : Backend.inMemory();
        int port = Integer.parseInt(options.getOrDefault("--port", "0"));
        System.out.println("listening on " + host.start(port, mounts(backend)));
    }

    static Mount[] mounts(Backend backend) {
        Router<Object> router = Fixture.router(backend);
        Mount rpc =
                configured(Mounts.rpc("/rpc", router)).plugin(Batching.create()).build();
        Mount rest = configured(Mounts.rest("/api", router))
                .plugin(Coercion.create())
                .plugin(ApiReference.of(Fixture.OPEN_API))
                .build();
        return new Mount[] {rpc, rest};
    }

    private static Mounts configured(Mounts mount) {
        return mount.keepAlive(Duration.ofMillis(250))
                .limits(Limits.defaults().withBodyBytes(BODY_LIMIT).withUploadBytes(BODY_LIMIT))
                .plugin(Cors.allowOrigins("https://app.example")
                        .credentials()
                        .exposeHeaders("x-fixture")
                        .maxAge(Duration.ofMinutes(10)))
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
