package dev.weft.planets;

import dev.weft.http.helidon.WeftServer;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import java.net.URI;

/** Starts the demo on 127.0.0.1, at the port in {@code PORT} or 3000. */
public final class Main {
    static final String TOKEN = "demo";

    private Main() {}

    public static void main(String[] args) {
        String port = System.getenv().getOrDefault("PORT", "3000").strip();
        if (!port.matches("[0-9]{1,5}")) {
            System.err.println("PORT must be a number from 0 to 65535, but is \"" + port + "\"");
            System.exit(2);
        }
        URI uri = start(Integer.parseInt(port)).uri();
        System.out.printf("""
                The planets demo is listening on %1$s. Try:
                  curl %1$s/rpc/planet/find -H 'content-type: application/json' -d '{"json":{"id":3}}'
                planet.create needs the header 'authorization: Bearer %2$s'.
                """, uri, TOKEN);
    }

    static WeftServer start(int port) {
        // docs:start planets-serve
        var planets = Procedures.create()
                .implement(Planets.class, new PlanetService())
                .use(Planets::create, Auth.bearer(TOKEN));
        var router = Router.of("planet", planets);

        var server = WeftServer.start(port, Mounts.rpc("/rpc", router).build());
        // docs:end planets-serve
        return server;
    }
}
