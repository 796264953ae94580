package dev.weft.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.RpcException;
import dev.weft.batch.ClientBatching;
import dev.weft.client.Clients;
import dev.weft.client.Links;
import dev.weft.conformance.StreamsApi.Tick;
import dev.weft.http.Response;
import dev.weft.http.Transport;
import dev.weft.http.jdk.HttpTransport;
import dev.weft.plugin.ClientPlugin;
import dev.weft.retry.Retry;
import dev.weft.stream.ResultStream;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Java client's plugins work with the real oRPC server. A batch leaves when it is full. */
class ReferencePluginsTest {
    private static final ClientBatching BATCHES = ClientBatching.create().window(Duration.ofDays(1));

    private final Transport http = HttpTransport.of(Reference.url() + "/rpc");
    private final ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor();
    private final List<String> exchanges = new CopyOnWriteArrayList<>();

    @AfterEach
    void close() {
        threads.shutdownNow();
        http.close();
    }

    private FixtureApi client(ClientPlugin plugin) {
        return Clients.create(
                FixtureApi.class,
                Links.rpc(http)
                        .plugin(plugin)
                        .intercept((request, next) -> {
                            Response response = next.handle(request);
                            exchanges.add(request.method() + " " + response.status());
                            return response;
                        })
                        .build());
    }

    private static RpcException failure(Future<?> call) {
        return assertInstanceOf(
                RpcException.class,
                assertThrows(ExecutionException.class, call::get).getCause());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBatchBringsBackValuesAndTypedErrors(boolean buffered) throws Exception {
        FixtureApi api = client((buffered ? BATCHES.buffered() : BATCHES).maxCalls(4));
        FixtureApi themed = Clients.with(api, options -> options.withHeader("x-client", "java"));
        Object value = Map.of("at", Instant.EPOCH, "text", "é\n\"✓");

        Future<Object> echoed = threads.submit(() -> api.echo(value));
        Future<?> nothing = threads.submit(api::noop);
        Future<?> failed = threads.submit(() -> api.fail(new Basics.Failure(Basics.Kind.TYPED, "")));
        Future<Basics.HeadersOut> headers = threads.submit(() -> themed.headers(new Basics.HeadersIn("v", false)));

        assertEquals(value, echoed.get());
        nothing.get();
        assertInstanceOf(Basics.OutOfStock.class, failure(failed));
        assertEquals("java", headers.get().client());
        assertEquals(List.of("POST 207"), exchanges);
    }

    @Test
    void readsGoInAGetBatch() throws Exception {
        FixtureApi api = client(BATCHES.maxCalls(2));

        Future<Basics.Greeting> other = threads.submit(() -> api.greet(new Basics.Greet("A&B +é%", "Hi")));

        assertEquals("Hi, Ada!", api.greet(new Basics.Greet("Ada", "Hi")).message());
        assertEquals("Hi, A&B +é%!", other.get().message());
        assertEquals(List.of("GET 207"), exchanges);
    }

    @Test
    void aBatchThatIsTooLargeFailsEachCallWithItsStatus() {
        FixtureApi api = client(BATCHES.maxCalls(11));

        Stream.generate(() -> threads.submit(api::noop))
                .limit(11)
                .toList()
                .forEach(call -> assertEquals(413, failure(call).status()));
    }

    @Test
    void aStreamResumesAfterEachErrorEvent() {
        var count = new StreamsApi.Count(7, Optional.of(1), Optional.of(2), StreamsApi.FailWith.TYPED, false);

        ResultStream<Tick, StreamsApi.Sent> ticks =
                client(Retry.create().attempts(2)).streams().count(count);

        assertEquals(List.of(1, 2, 3, 4, 5, 6, 7), ticks.map(Tick::n).toList());
        assertEquals(1, ticks.result().sent());
        assertEquals(4, exchanges.size());
    }

    @Test
    void aRateLimitedWriteGetsThroughAfterRetryAfter() {
        FixtureApi api = client(Retry.create().attempts(5).repeatRefusedWrites());
        var attempt = new Limited.Attempt(UUID.randomUUID().toString(), Limited.Tier.SECOND);

        while (!exchanges.contains("POST 429")) {
            assertEquals("ok", api.limited(attempt));
        }
    }
}
