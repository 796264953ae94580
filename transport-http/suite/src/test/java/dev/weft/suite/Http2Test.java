package dev.weft.suite;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.http.Mount;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Streams over HTTP/2, on the one host of the suite that speaks it. */
class Http2Test {
    @RegisterExtension
    final Logs logs = new Logs();

    @Test
    void theHeadersComeBeforeALateEventAndCancellingEndsTheHandler() throws Exception {
        CountDownLatch headersSeen = new CountDownLatch(1);
        Tracker tracker = new Tracker();
        var late = Procedures.create().get("/late").events(Integer.class).generate((call, out) -> {
            call.own(tracker.open());
            headersSeen.await();
            out.emit(7);
            Thread.sleep(Integer.MAX_VALUE);
        });
        Mount mount = Mounts.rpc("/rpc", Router.of("late", late))
                .keepAlive(Duration.ofMillis(100))
                .build();
        try (Host.Running server = Host.TOMCAT.start(mount);
                HttpClient client = HttpClient.newHttpClient()) {
            var response = client.send(
                    HttpRequest.newBuilder(URI.create(server.url("/rpc/late"))).build(),
                    HttpResponse.BodyHandlers.ofLines());
            try (Stream<String> lines = response.body()) {
                assertEquals(HttpClient.Version.HTTP_2, response.version());
                headersSeen.countDown();
                assertEquals(
                        Optional.of("data: {\"json\":7}"),
                        lines.filter(line -> line.startsWith("data")).findFirst());
            }
            tracker.awaitOpen(0);
        }
    }
}
