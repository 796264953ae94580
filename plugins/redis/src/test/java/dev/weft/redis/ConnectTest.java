package dev.weft.redis;

import static dev.weft.redis.Support.PATIENT;
import static dev.weft.redis.Support.RETENTION;
import static dev.weft.redis.Support.publish;
import static dev.weft.redis.Support.range;
import static dev.weft.redis.Support.take;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.pubsub.Topic;
import dev.weft.redis.Support.Tick;
import dev.weft.redis.process.RedisProcess;
import io.lettuce.core.RedisConnectionException;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConnectTest {
    private static final String STORE_PASSWORD = "changeit";

    @Test
    void aRedissUrlChecksTheCertificateAndThePassword(@TempDir Path folder) throws Exception {
        Path store = folder.resolve("loopback.p12");
        SSLContext tls = certify(store);
        try (RedisProcess server = new RedisProcess("--requirepass", "p@ss/word");
                Relay relay = new Relay(server.port(), tls.getServerSocketFactory())) {
            String url = "rediss://default:p%40ss%2Fword@127.0.0.1:" + relay.port();
            assertRefused(url, "PKIX");
            System.setProperty("javax.net.ssl.trustStore", store.toString());
            System.setProperty("javax.net.ssl.trustStorePassword", STORE_PASSWORD);
            assertRefused(url.replace("word", "wrong"), "WRONGPASS");
            assertRefused(url.replace("127.0.0.1", "localhost"), "localhost found");
            try (Redis redis = Redis.connect(url, PATIENT)) {
                Topic<Tick> topic = redis.topics(RETENTION).topic("ticks", Tick.class);
                var ticks = topic.subscribe().iterator();
                publish(topic, 0, 3);
                assertEquals(range(0, 3), take(ticks, 3));
                assertTrue(redis.rateLimiter("calls", 1, Duration.ofMinutes(1))
                        .acquire("a")
                        .admitted());
            }
        } finally {
            System.clearProperty("javax.net.ssl.trustStore");
            System.clearProperty("javax.net.ssl.trustStorePassword");
        }
    }

    @Test
    void aBadUrlIsRefusedWithoutRepeatingItsPassword() {
        for (String url : List.of("redis://user:top secret@127.0.0.1", "http://:secret@127.0.0.1", "")) {
            var error = assertThrows(IllegalArgumentException.class, () -> Redis.connect(url));
            assertTrue(error.getMessage().startsWith("A Redis URL looks like"));
            assertFalse(error.getMessage().contains("secret"));
            assertNull(error.getCause());
        }
    }

    private static void assertRefused(String url, String why) {
        StringBuilder messages = new StringBuilder();
        for (Throwable e = assertThrows(RedisConnectionException.class, () -> Redis.connect(url));
                e != null;
                e = e.getCause()) {
            messages.append(e.getMessage()).append('\n');
        }
        assertTrue(messages.toString().contains(why), messages.toString());
        assertFalse(messages.toString().contains("ss/w"), messages.toString());
    }

    private static SSLContext certify(Path store) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
        command.addAll(List.of("-genkeypair -keyalg EC -dname CN=test -ext san=ip:127.0.0.1 -storepass".split(" ")));
        command.addAll(List.of(STORE_PASSWORD, "-keystore", store.toString()));
        assertEquals(
                0,
                new ProcessBuilder(command)
                        .redirectErrorStream(true)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor());
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(KeyStore.getInstance(store.toFile(), STORE_PASSWORD.toCharArray()), STORE_PASSWORD.toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), null, null);
        return tls;
    }
}
