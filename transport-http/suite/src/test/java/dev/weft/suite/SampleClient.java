package dev.weft.suite;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.weft.Link;
import dev.weft.client.Clients;
import dev.weft.http.Limits;
import dev.weft.server.Router;
import java.net.http.HttpClient;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/** The samples served in one way, with a client. Closing it checks that every call has ended. */
final class SampleClient implements AutoCloseable {
    static final HttpClient HTTP = HttpClient.newHttpClient();

    final Tracker tracker = new Tracker();
    final AtomicLong flooded = new AtomicLong();
    final Way.Served server;
    final Link link;
    final Samples api;

    SampleClient(Way way, Limits limits) {
        this(router -> way.serve(router, limits));
    }

    SampleClient(Function<Router<Object>, Way.Served> serve) {
        server = serve.apply(SampleService.router(tracker, flooded));
        link = server.link(HTTP);
        api = Clients.create(Samples.class, link);
    }

    @Override
    public void close() {
        try (server;
                link) {
            assertDoesNotThrow(() -> tracker.awaitOpen(0));
        }
    }
}
