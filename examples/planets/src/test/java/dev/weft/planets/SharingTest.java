package dev.weft.planets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Link;
import dev.weft.client.Clients;
import dev.weft.http.helidon.WeftServer;
import dev.weft.http.jdk.HttpLink;
import dev.weft.pubsub.EventGap;
import dev.weft.ratelimit.TooManyRequests;
import dev.weft.redis.process.RedisProcess;
import dev.weft.stream.Event;
import dev.weft.stream.EventStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Resuming and the rate limit: in one demo, and across two that are started with one {@code REDIS_URL}. */
class SharingTest {
    private final Deque<AutoCloseable> resources = new ArrayDeque<>();

    @AfterEach
    void stop() throws Exception {
        for (AutoCloseable resource : resources) {
            resource.close();
        }
    }

    @Test
    void oneDemoResumesAndLimits() {
        WeftServer server = Main.start(0);
        resources.push(server);
        Planets planets = client(server.uri().toString());

        assertShared(planets, planets);
    }

    @Test
    void twoDemosShareBothThroughRedis() throws IOException {
        RedisProcess redis = new RedisProcess();
        resources.push(redis);
        Process one = launch(redis.url());
        Process other = launch(redis.url());

        assertShared(client(address(one)), client(address(other)));
    }

    @Test
    void aBadRedisUrlStopsTheDemoAndSaysWhy() throws Exception {
        Process demo = launch("nonsense");

        assertTrue(new String(demo.getInputStream().readAllBytes(), UTF_8)
                .contains("Cannot use REDIS_URL: A Redis URL looks like"));
        assertEquals(2, demo.waitFor());
    }

    private static void assertShared(Planets one, Planets other) {
        Event<Planet> seen;
        try (EventStream<Planet> live = other.live()) {
            create(one, "Ceres");
            seen = live.events().iterator().next();
        }
        assertEquals("Ceres", seen.value().name());

        create(other, "Missed");
        try (EventStream<Planet> resumed = Clients.with(
                        one, options -> options.withLastEventId(seen.id().orElseThrow()))
                .live()) {
            assertEquals("Missed", resumed.iterator().next().name());
        }
        assertThrows(
                EventGap.class,
                () -> Clients.with(one, options -> options.withLastEventId("unknown"))
                        .live());

        for (int created = 2; created < Shared.CREATIONS_A_MINUTE; created++) {
            create(created % 2 == 0 ? one : other, "Moon " + created);
        }
        for (Planets planets : List.of(one, other)) {
            assertEquals(
                    Shared.CREATIONS_A_MINUTE,
                    assertThrows(TooManyRequests.class, () -> create(planets, "One more"))
                            .data()
                            .limit());
        }
    }

    private static void create(Planets planets, String name) {
        planets.create(new NewPlanet(name, Optional.empty()));
    }

    private Planets client(String address) {
        Link link = HttpLink.rpc(address + "/rpc");
        resources.push(link);
        return Clients.with(
                        Clients.create(Api.class, link),
                        options -> options.withHeader("authorization", "Bearer " + Main.TOKEN))
                .planet();
    }

    private Process launch(String redisUrl) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        var command = new ProcessBuilder(
                java, "-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path"), Main.class.getName());
        command.environment().putAll(Map.of("PORT", "0", "REDIS_URL", redisUrl));
        Process demo = command.redirectErrorStream(true).start();
        resources.push(() -> demo.destroyForcibly().waitFor());
        return demo;
    }

    private static String address(Process demo) {
        Pattern listening = Pattern.compile("listening on (http://[\\d.]+:\\d+)");
        return demo.inputReader()
                .lines()
                .map(listening::matcher)
                .filter(Matcher::find)
                .findFirst()
                .orElseThrow()
                .group(1);
    }
}
