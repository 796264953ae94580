package dev.weft.planets;

import dev.weft.coercion.Coercion;
import dev.weft.http.helidon.WeftServer;
import dev.weft.ratelimit.RateLimit;
import dev.weft.ratelimit.RateLimitHeaders;
import dev.weft.redis.Redis;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import io.lettuce.core.RedisException;
import java.net.URI;

/** Starts the demo on 127.0.0.1, at the port in {@code PORT} or 3000. Demos with the same {@code REDIS_URL} share their live events and their rate limit. */
public final class Main {
    static final String TOKEN = "demo";

    private Main() {}

    public static void main(String[] args) {
        String port = System.getenv().getOrDefault("PORT", "3000").strip();
        if (!port.matches("[0-9]{1,5}")) {
            System.err.println("PORT must be a number from 0 to 65535, but is \"" + port + "\"");
            System.exit(2);
        }
        URI uri = start(
                        Integer.parseInt(port),
                        shared(System.getenv().getOrDefault("REDIS_URL", "").strip()))
                .uri();
        System.out.printf("""
                The planets demo is listening on %1$s. Try:
                  curl %1$s/api/planets/3
                  curl %1$s/rpc/planet/find -H 'content-type: application/json' -d '{"json":{"id":3}}'
                Its API reference is at %1$s/api, and its OpenAPI document at %1$s/api/spec.json.
                planet.create needs the header 'authorization: Bearer %2$s'.
                """, uri, TOKEN);
    }

    private static Shared shared(String redisUrl) {
        try {
            return redisUrl.isEmpty() ? Shared.inMemory() : Shared.inRedis(Redis.connect(redisUrl));
        } catch (IllegalArgumentException | RedisException e) {
            System.err.println("Cannot use REDIS_URL: " + e.getMessage());
            System.exit(2);
            throw e;
        }
    }

    static WeftServer start(int port) {
        return start(port, Shared.inMemory());
    }

    /** The build writes {@code web/src/contract.ts} from this. */
    static Router<Object> router() {
        return router(Shared.inMemory());
    }

    private static Router<Object> router(Shared shared) {
        var store = new PlanetStore();
        var topic = shared.created();
        var limiter = shared.creations();
        // docs:start planets-serve
        var planets = Procedures.create()
                .implementPerCall(Planets.class, call -> new PlanetService(store, topic, call.lastEventId()))
                .use(Planets::create, Auth.bearer(TOKEN))
                .use(Planets::create, RateLimit.by(limiter, call -> "owner"));
        var router = Router.of("planet", planets).with("weight", Weight.PROCEDURE);
        // docs:end planets-serve
        return router;
    }

    static WeftServer start(int port, Shared shared) {
        Router<Object> router = router(shared);
        return WeftServer.start(
                port,
                Mounts.rpc("/rpc", router).plugin(RateLimitHeaders.create()).build(),
                Mounts.rest("/api", router)
                        .plugin(RateLimitHeaders.create())
                        .plugin(Coercion.create())
                        .plugin(Docs.scalar())
                        .plugin(Docs.swaggerUi())
                        .build());
    }
}
