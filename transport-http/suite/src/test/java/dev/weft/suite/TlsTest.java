package dev.weft.suite;

import static dev.weft.suite.Scripted.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Link;
import dev.weft.client.Clients;
import dev.weft.client.Links;
import dev.weft.http.Limits;
import dev.weft.http.Mount;
import dev.weft.http.helidon.WeftServer;
import dev.weft.http.jdk.HttpTransport;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Helidon's connections under TLS, which it reads and closes with other code. */
class TlsTest {
    private static final String PASSWORD = "only-for-this-test";
    private static SSLContext tls;

    @RegisterExtension
    final Logs logs = new Logs();

    @BeforeAll
    static void makeACertificate(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("keys.p12");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-keystore", file.toString()));
        Collections.addAll(
                command,
                ("-genkeypair -keyalg EC -dname CN=test -ext SAN=ip:127.0.0.1 -storepass " + PASSWORD).split(" "));
        assertEquals(0, new ProcessBuilder(command).start().waitFor());
        KeyStore store = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
        KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(store, PASSWORD.toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    }

    @Test
    void interruptingACallerInterruptsItsIdleHandler() throws Exception {
        CountDownLatch started = new CountDownLatch(1);
        CountDownLatch ended = new CountDownLatch(1);
        var sleep = Procedures.create().input(Integer.class).run(call -> {
            started.countDown();
            try {
                Thread.sleep(call.input());
            } finally {
                ended.countDown();
            }
        });
        Router<Object> router = Router.of("sleep", sleep);
        try (WeftServer server = start(Mounts.rpc("/rpc", router).build());
                HttpClient client = HttpClient.newBuilder().sslContext(tls).build();
                Link link = Links.rpc(HttpTransport.of(server.uri() + "/rpc", client))
                        .build()) {
            Thread caller = Thread.ofVirtual()
                    .start(() -> assertThrows(
                            CancellationException.class,
                            () -> Clients.create(router, sleep, link).call(60_000)));
            await(started);
            caller.interrupt();
            await(ended);
        }
    }

    @Test
    void aPeerThatNeverReadsIsCut() throws Exception {
        CountDownLatch closed = new CountDownLatch(1);
        Scripted mount = new Scripted("");
        mount.limits = Limits.defaults().withBodyTimeout(Duration.ofMillis(500));
        mount.script = request -> Scripted.text("x".repeat(30_000_000)).withCloser(closed::countDown);
        try (WeftServer server = start(mount);
                Wire wire = new Wire(tls.getSocketFactory().createSocket("127.0.0.1", server.port()))) {
            wire.start("GET /a").head();
            await(closed);
            assertTrue(wire.awaitClose() < 30_000_000);
        }
    }

    private static WeftServer start(Mount mount) {
        return WeftServer.builder()
                .mount(mount)
                .configure(config -> config.tls(settings -> settings.sslContext(tls)))
                .start();
    }
}
