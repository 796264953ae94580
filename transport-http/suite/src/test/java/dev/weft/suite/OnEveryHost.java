package dev.weft.suite;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.http.Limits;
import dev.weft.http.Response;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs each test on each host, with a scripted mount at /m and a connection to it. */
@ParameterizedClass
@EnumSource(Host.class)
abstract class OnEveryHost {
    static final Scripted MOUNT = new Scripted("/m");
    static final Scripted SECOND = new Scripted("/m/second");
    static Host.Running server;

    @RegisterExtension
    final Logs logs = new Logs();

    @Parameter
    Host host;

    Wire wire;

    /** A host loads classes during its first write, which on a busy machine outlasts a test's short timeout. */
    @BeforeParameterizedClassInvocation
    static void start(Host host) throws IOException {
        server = host.start(MOUNT, SECOND);
        MOUNT.script = Scripted::echo;
        MOUNT.limits = Limits.defaults();
        try (Wire first = new Wire(server.port())) {
            assertEquals("first", first.post("/m/a", "first").reply().text());
        }
    }

    @AfterParameterizedClassInvocation(injectArguments = false)
    static void stop() {
        server.close();
    }

    @BeforeEach
    void connect() throws IOException {
        MOUNT.script = Scripted::echo;
        MOUNT.limits = Limits.defaults();
        MOUNT.keepAlive = Duration.ofMinutes(1);
        SECOND.script = request -> Response.unmatched();
        wire = new Wire(server.port());
    }

    @AfterEach
    void disconnect() throws IOException {
        wire.close();
    }

    void assertConnectionStillServes() throws IOException {
        MOUNT.script = Scripted::echo;
        assertEquals("next", wire.post("/m/a", "next").reply().text());
    }
}
