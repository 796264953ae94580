package dev.weft.spring;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.http.Limits;
import dev.weft.plugin.Plugin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class PropertiesTest {
    private static void withMounts(Consumer<List<Plugin.Setup>> check, String... properties) {
        List<Plugin.Setup> setups = new ArrayList<>();
        Beans.web()
                .withPropertyValues(properties)
                .withBean(Plugin.class, () -> setups::add)
                .run(context -> {
                    assertNull(context.getStartupFailure());
                    check.accept(setups);
                });
    }

    private static List<Object> values(Limits limits) {
        return List.of(
                limits.bodyBytes(),
                limits.uploadBytes(),
                limits.eventBytes(),
                limits.parts(),
                limits.pairs(),
                limits.depth(),
                limits.digits(),
                limits.issues(),
                limits.bodyTimeout());
    }

    @Test
    void theDefaultsAreThoseOfTheEngine() {
        withMounts(setups -> {
            assertEquals(
                    List.of("/rpc", "/api"),
                    setups.stream().map(Plugin.Setup::prefix).toList());
            assertEquals(values(Limits.defaults()), values(setups.getFirst().limits()));
        });
    }

    @Test
    void mountsCanBeMovedTurnedOffAndLimited() {
        withMounts(
                setups -> {
                    assertEquals(
                            List.of("/v1"),
                            setups.stream().map(Plugin.Setup::prefix).toList());
                    assertEquals(
                            List.of(1024, 3L << 30, 3, 4, 5, 6, 7, 8, Duration.ofSeconds(9)),
                            values(setups.getFirst().limits()));
                },
                "weft.rpc.enabled=false",
                "weft.rest.path=/v1",
                "weft.limits.body-size=1KB",
                "weft.limits.upload-size=3GB",
                "weft.limits.event-size=3",
                "weft.limits.parts=4",
                "weft.limits.pairs=5",
                "weft.limits.depth=6",
                "weft.limits.digits=7",
                "weft.limits.issues=8",
                "weft.limits.body-timeout=9s");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            weft.rpc.path=rpc           | Cannot use weft.rpc.path: A prefix must be
            weft.rest.path=/rpc/        | weft.rpc.path and weft.rest.path must differ
            weft.keep-alive=0           | weft.keep-alive must be positive
            weft.deadline=-1s           | weft.deadline must be positive
            weft.shutdown-grace=-1s     | weft.shutdown-grace must be 0 or more
            weft.limits.depth=0         | Cannot use weft.limits: depth must be at least 1
            weft.limits.body-size=5GB   | body-size must be from 1B to under 2GB
            weft.limits.body-sise=1KB   | weft.limits.body-sise
            weft.clients.a.protocol=ftp | weft.clients.a.protocol
            """)
    void aBadOrMisspeltPropertyStopsTheStart(String property, String message) {
        Beans.web().withPropertyValues(property).run(context -> Beans.assertFails(context, message));
    }

    @Test
    void aClientWithoutAUsableUrlNamesTheProperty() {
        Beans.plain()
                .withPropertyValues("weft.clients.stars.url=localhost:3000")
                .run(context -> {
                    WeftClients clients = context.getBean(WeftClients.class);

                    assertEquals(
                            "The client of Runnable needs the property weft.clients.star.url. The clients that have properties are [stars]",
                            assertThrows(IllegalArgumentException.class, () -> clients.create("star", Runnable.class))
                                    .getMessage());
                    assertTrue(
                            assertThrows(IllegalArgumentException.class, () -> clients.create("stars", Runnable.class))
                                    .getMessage()
                                    .startsWith("Cannot use weft.clients.stars.url: "));
                });
    }

    @Test
    void everyPropertyHasMetadataAndIsInTheManual() throws IOException {
        String manual = Files.readString(Path.of("../../docs/spring.md"));
        JsonNode properties = JsonMapper.shared()
                .readTree(Path.of("target/classes/META-INF/spring-configuration-metadata.json"))
                .get("properties");

        assertEquals(19, properties.size());
        for (JsonNode property : properties) {
            String name = property.get("name").asString();
            assertTrue(property.has("description"), name);
            assertTrue(manual.contains("`" + name), name);
        }
    }
}
