package dev.weft.suite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.http.Limits;
import dev.weft.http.Mount;
import dev.weft.http.helidon.WeftServer;
import dev.weft.server.Mounts;
import dev.weft.stream.EventStream;
import dev.weft.suite.Samples.Tick;
import dev.weft.ws.helidon.WebSocketEndpoint;
import java.lang.management.ManagementFactory;
import java.net.SocketException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A peer that stalls, never reads or floods costs bounded memory and is stopped, while another client is served. */
class PressureTest {
    private static final int MIB = 1024 * 1024;
    private static final Limits IMPATIENT = Limits.defaults().withBodyTimeout(Duration.ofMillis(500));

    @RegisterExtension
    final Logs logs = new Logs();

    private static long retainedBytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private static void assertGrewByLessThan(int mebibytes, long before) {
        long growth = (retainedBytes() - before) / MIB;
        assertTrue(growth < mebibytes, "The heap has grown by " + growth + " MiB");
    }

    private static void assertServed(SampleClient client) {
        assertEquals(new Tick(2), client.api.next(new Tick(1)));
    }

    /** Serves the samples under {@code /impatient} too, so that the short timeout never touches the client that behaves. */
    private static SampleClient withImpatientMount(Way way) {
        return new SampleClient(router -> {
            Mount mount = Mounts.rpc("/rpc", router).build();
            Mount impatient =
                    Mounts.rpc("/impatient/rpc", router).limits(IMPATIENT).build();
            WeftServer server = WeftServer.builder()
                    .mount(mount, impatient)
                    .add(WebSocketEndpoint.of("/ws", mount))
                    .add(WebSocketEndpoint.of("/impatient/ws", impatient))
                    .grace(Duration.ZERO)
                    .start();
            return new Way.Served(way, router, mount, server.port(), server::close);
        });
    }

    private static Future<?> sendSleepCalls(Wire wire, int calls) {
        FutureTask<Wire> sending = new FutureTask<>(() -> {
            for (int id = 0; id < calls; id++) {
                wire.sendMessage("{\"i\":" + id + ",\"p\":{\"u\":\"/sleep\",\"b\":{\"json\":2000000}}}");
            }
            return wire;
        });
        Thread.ofPlatform().daemon().start(sending);
        return sending;
    }

    @Test
    void bodiesThatAnnounce400MiBAndStallCostOnlyWhatHasArrivedAndAreCut() throws Exception {
        List<Wire> stalled = new ArrayList<>();
        try (var client = withImpatientMount(Way.HELIDON)) {
            long before = retainedBytes();
            for (int i = 0; i < 100; i++) {
                stalled.add(new Wire(client.server.port())
                        .start("POST /rpc/length", "content-length: " + 4 * MIB, "expect: 100-continue"));
                assertEquals(100, stalled.getLast().head().status());
                stalled.getLast().send("{");
            }
            assertServed(client);
            assertGrewByLessThan(50, before);

            for (int i = 0; i < 100; i++) {
                stalled.add(new Wire(client.server.port())
                        .start("POST /impatient/rpc/length", "content-length: " + 4 * MIB)
                        .send("{"));
            }
            assertServed(client);
            for (Wire wire : stalled.subList(100, 200)) {
                assertEquals(408, wire.reply().status());
            }
        } finally {
            for (Wire wire : stalled) {
                wire.close();
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HELIDON", "WEBSOCKET"})
    void aPeerThatNeverReadsStopsItsGeneratorAndIsCut(Way way) throws Exception {
        try (var client = withImpatientMount(way);
                Wire deaf = new Wire(client.server.port())) {
            if (way == Way.WEBSOCKET) {
                deaf.upgrade("/impatient/ws").sendMessage("{\"i\":1,\"p\":{\"u\":\"/flood\",\"b\":{\"json\":50000}}}");
            } else {
                deaf.post("/impatient/rpc/flood", "{\"json\":50000}");
            }
            Tracker.eventually(1, client.tracker::opened);
            assertServed(client);
            client.tracker.awaitOpen(0);
            deaf.awaitClose();
            assertTrue(
                    client.flooded.get() < 64 * MIB,
                    "More was sent than the buffers of a socket hold: " + client.flooded);
        }
    }

    @Test
    void aBurstOfCallsOnOneSocketRunsUpToTheLimitAndKeepsItsSocket() throws Exception {
        int calls = 5000;
        try (var client = new SampleClient(Way.WEBSOCKET, Limits.defaults());
                Wire eager = new Wire(client.server.port()).upgrade("/ws")) {
            long before = retainedBytes();
            Future<?> sending = sendSleepCalls(eager, calls);
            assertServed(client);
            for (int id = 256; id < calls; id++) {
                String refusal = eager.message();
                assertTrue(refusal.startsWith("{\"i\":" + id + ",\"p\":{\"s\":429,"), refusal);
            }
            sending.get();
            client.tracker.awaitOpen(256);
            assertServed(client);
            assertGrewByLessThan(20, before);

            eager.sendMessage("{\"i\":0,\"t\":4}");
            client.tracker.awaitOpen(255);
            String answer;
            do {
                answer = eager.sendMessage("{\"i\":0,\"p\":{\"u\":\"/length\",\"b\":{\"json\":\"abc\"}}}")
                        .message();
            } while (answer.contains("(callsInFlight)"));
            assertEquals("{\"i\":0,\"p\":{\"b\":{\"json\":3}}}", answer);
        }
    }

    @Test
    void aFloodOfCallsOnOneSocketIsCutWithTheNameOfTheLimit() throws Exception {
        try (var client = new SampleClient(Way.WEBSOCKET, Limits.defaults());
                Wire flooder = new Wire(client.server.port()).upgrade("/ws")) {
            long before = retainedBytes();
            Future<?> sending = sendSleepCalls(flooder, 20_000_000);
            for (int refusals = 0; refusals < 10_000; refusals++) {
                assertTrue(flooder.message().contains("(callsInFlight)"));
                if (refusals % 1000 == 0) {
                    assertServed(client);
                }
            }
            String closing = flooder.message();
            assertTrue(closing.endsWith("limit of 10000 (refusedCalls)"), closing);
            assertGrewByLessThan(20, before);

            assertInstanceOf(
                    SocketException.class,
                    assertThrows(ExecutionException.class, sending::get).getCause());
            client.tracker.awaitOpen(0);
            assertEquals(256 + 10, client.tracker.opened());
            assertServed(client);
        }
    }

    @Test
    void aFloodOfCallsWhoseAnswersAreNeverReadIsCut() throws Exception {
        try (var client = withImpatientMount(Way.WEBSOCKET);
                Wire flooder = new Wire(client.server.port()).upgrade("/impatient/ws")) {
            String value = "x".repeat(8000);
            String call = ",\"p\":{\"u\":\"/header\",\"h\":{\"a\":\"" + value + "\"},\"b\":{\"json\":\"a\"}}}";
            assertThrows(SocketException.class, () -> {
                for (int id = 0; id < 50_000; id++) {
                    flooder.sendMessage("{\"i\":" + id + call);
                    if (id % 500 == 0) {
                        assertServed(client);
                    }
                }
            });
            assertTrue(
                    client.tracker.opened() * value.length() < 64 * MIB,
                    "Too many answers were made: " + client.tracker.opened());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HELIDON", "WEBSOCKET"})
    void aLongStreamOfLargeEventsKeepsMemoryLevel(Way way) {
        try (var client = new SampleClient(way, Limits.defaults());
                EventStream<String> flood = client.api.flood(MIB / 4)) {
            Iterator<String> events = flood.iterator();
            events.next();
            long before = retainedBytes();
            for (int i = 0; i < 240; i++) {
                assertEquals(MIB / 4, events.next().length());
            }
            assertGrewByLessThan(30, before);
        }
    }
}
