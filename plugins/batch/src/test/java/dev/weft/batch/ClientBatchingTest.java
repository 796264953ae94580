package dev.weft.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Link;
import dev.weft.RpcException;
import dev.weft.client.Clients;
import dev.weft.client.Links;
import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.http.Transport;
import dev.weft.http.TransportException;
import dev.weft.http.jdk.HttpTransport;
import dev.weft.http.jdk.JdkServer;
import dev.weft.schema.Blob;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A window that never ends makes these tests independent of timing: a batch leaves when it is full. */
class ClientBatchingTest {
    private static final ClientBatching PAIRS =
            ClientBatching.create().window(Duration.ofDays(1)).maxCalls(2);

    private final Shop shop = new Shop();
    private final JdkServer server = JdkServer.start(
            0,
            shop.mount()
                    .plugin(Batching.create())
                    .keepAlive(Duration.ofMillis(20))
                    .build());
    private final Transport http = HttpTransport.of(server.uri() + "/rpc");
    private final List<Request> sent = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor();

    @AfterEach
    void stop() {
        shop.release.countDown();
        threads.shutdownNow();
        http.close();
        server.close();
    }

    private Shop.Api client(ClientBatching plugin, Transport transport) {
        return Clients.create(
                Shop.Api.class,
                Links.rpc(transport)
                        .plugin(plugin)
                        .intercept((request, next) -> {
                            sent.add(request);
                            return next.handle(request);
                        })
                        .build());
    }

    private static Throwable failure(Future<?> call) {
        return assertThrows(ExecutionException.class, call::get).getCause();
    }

    /** Makes two calls of a server that gives this answer to their batch. */
    private List<Future<Object>> answered(int status, String type, String body) {
        Shop.Api api = client(
                PAIRS,
                request -> Response.of(
                        status,
                        Headers.of("content-type", type),
                        new Body.Bytes(body.replace('\'', '"').getBytes(UTF_8))));
        return List.of(threads.submit(() -> api.echo(1)), threads.submit(() -> api.echo(2)));
    }

    @Test
    void manyThreadsEachGetTheirOwnAnswer() throws Exception {
        // docs:start batch-client
        Link link = Links.rpc(http).plugin(ClientBatching.create()).build();
        Shop.Api api = Clients.create(Shop.Api.class, link);

        List<Future<String>> answers = new ArrayList<>();
        for (int i = 0; i < 100; i++) {
            String text = "text " + i;
            answers.add(threads.submit(() -> api.read(text)));
        }
        // docs:end batch-client

        for (int i = 0; i < 100; i++) {
            assertEquals("text " + i, answers.get(i).get());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"streaming", "buffered"})
    void resultsAndErrorsComeBackFromOneRequest(String mode) throws Exception {
        Shop.Api api = client(mode.equals("buffered") ? PAIRS.buffered() : PAIRS, http);

        Future<Object> echoed = threads.submit(() -> api.echo(Instant.EPOCH));
        Future<?> failed = threads.submit(api::fail);

        assertEquals(Instant.EPOCH, echoed.get());
        assertEquals(
                "CONFLICT",
                assertInstanceOf(RpcException.class, failure(failed)).code());
        assertEquals(1, sent.size());
        assertEquals(Optional.of(mode), sent.getFirst().header("x-orpc-batch"));
        assertTrue(sent.getFirst().path().endsWith("/__batch__"));
    }

    @Test
    void readsAndWritesFormSeparateBatchesAndALongUrlIsHalved() throws Exception {
        Shop.Api api = client(PAIRS.maxCalls(4), http);
        String text = "é +&" + "x".repeat(600);

        List<Future<Object>> calls = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            calls.add(threads.submit(() -> api.read(text)));
            calls.add(threads.submit(() -> api.echo(text)));
        }

        for (Future<Object> call : calls) {
            assertEquals(text, call.get());
        }
        assertEquals(
                List.of("GET /read/__batch__", "GET /read/__batch__", "POST /echo/__batch__"),
                sent.stream().map(Request::toString).sorted().toList());
    }

    @Test
    void equalHeadersMoveToTheRequestAndOthersStayWithTheirCall() throws Exception {
        Shop.Api api = Clients.with(client(PAIRS, http), options -> options.withHeader("x-same", "s"));

        Future<String> first = threads.submit(() ->
                Clients.with(api, options -> options.withHeader("x-own", "1")).header("x-own"));

        assertEquals("none", api.header("x-own"));
        assertEquals("1", first.get());
        assertEquals(
                Set.of("x-same", "x-orpc-batch", "content-type"),
                sent.getFirst().headers().names());
    }

    @ParameterizedTest
    @ValueSource(strings = {"cookie", "authorization"})
    void usersNeverShareABatch(String name) throws Exception {
        Shop.Api api = client(PAIRS, http);

        List<Future<String>> calls = new ArrayList<>();
        for (String user : List.of("a", "b", "a", "b")) {
            calls.add(threads.submit(() ->
                    Clients.with(api, options -> options.withHeader(name, user)).header(name)));
        }

        assertEquals(
                "abab",
                calls.get(0).get()
                        + calls.get(1).get()
                        + calls.get(2).get()
                        + calls.get(3).get());
        assertEquals(
                List.of("a", "b"),
                sent.stream()
                        .map(request -> request.header(name).orElseThrow())
                        .sorted()
                        .toList());
    }

    @Test
    void whatCannotBeBatchedOrFindsNoCompanyGoesAlone() {
        Shop.Api api = client(PAIRS.except(call -> call.procedure().name().equals("login")), http);

        api.login();
        assertEquals("{}", api.file().text());
        assertEquals(List.of("a"), api.stream().toList());
        assertInstanceOf(Blob.class, api.echo(Blob.of("a.txt", "text/plain", "a")));
        api.echo("x".repeat(70_000));
        assertEquals("alone", client(ClientBatching.create(), http).read("alone"));

        assertEquals(
                6,
                sent.stream()
                        .filter(request -> request.header("x-orpc-batch").isEmpty())
                        .count());
    }

    interface Other {
        String file();
    }

    @Test
    void twoContractsWithOneKeyAreJudgedEachByItsOwnOutput() throws Exception {
        Link link = Links.rpc(http).plugin(PAIRS).build();
        Other other = Clients.create(Other.class, link);
        Shop.Api api = Clients.create(Shop.Api.class, link);
        Future<String> first = threads.submit(other::file);
        assertThrows(RpcException.class, other::file);
        failure(first);

        assertEquals("{}", threads.submit(() -> api.file().text()).get(30, TimeUnit.SECONDS));
    }

    @Test
    void aHeaderAboutTheContentStaysWithItsCall() throws Exception {
        Shop.Api api = Clients.with(client(PAIRS, http), options -> options.withHeader("content-language", "de"));
        Future<String> first = threads.submit(() -> api.header("content-language"));

        assertEquals("de", api.header("content-language"));
        assertEquals("de", first.get());
    }

    @Test
    void aCancelledCallIsReleasedAtOnceAndTheOthersGoOn() throws Exception {
        Shop.Api api = client(PAIRS, http);
        var left = new FutureTask<>(() -> api.hold("left"));
        Thread leaver = Thread.ofVirtual().start(left);
        Future<String> stayer = threads.submit(() -> api.hold("stayed"));
        shop.holding.acquire(2);

        leaver.interrupt();
        assertInstanceOf(CancellationException.class, failure(left));
        shop.release.countDown();

        assertEquals("stayed", stayer.get());
    }

    @Test
    void theRequestIsAbortedOnceNobodyWaits() throws Exception {
        Shop.Api api = client(PAIRS, http);
        Future<String> slow = threads.submit(() -> api.hold(""));
        assertEquals("fast", api.echo("fast"));
        shop.holding.acquire();

        slow.cancel(true);

        assertTrue(shop.interrupted.tryAcquire(60, TimeUnit.SECONDS));
    }

    @Test
    void theFailureOfAWholeBatchReachesEachCallWithItsStatus() {
        for (Future<Object> call : answered(413, "application/json", "'Too many'")) {
            RpcException error = assertInstanceOf(RpcException.class, failure(call));
            assertEquals(413, error.status());
            assertTrue(error.getMessage().contains("Too many"));
        }
        for (Future<Object> call : answered(404, "text/plain", "Not found")) {
            TransportException error = assertInstanceOf(TransportException.class, failure(call));
            assertEquals(404, error.status().orElseThrow());
            assertTrue(error.getMessage().contains("batch plugin"));
        }
        for (String body : List.of("{}", "[{}]", "[{'index':0,'status':7}]", "[")) {
            answered(207, "application/json", body)
                    .forEach(call -> assertEquals(
                            207,
                            assertInstanceOf(TransportException.class, failure(call))
                                    .status()
                                    .orElseThrow()));
        }
    }

    @Test
    void unknownAndRepeatedIndexesAreIgnoredAndAnUnansweredCallFails() throws Exception {
        String events =
                "data: {'index':9}\n\ndata: {'index':-1}\n\ndata: {'index':0,'body':{'json':'first'}}\n\ndata: {'index':0,'body':{'json':'again'}}\n\n";

        for (String end : List.of("", "data: {'index':1,")) {
            Set<Object> outcomes = new HashSet<>();
            for (Future<Object> call : answered(200, "text/event-stream", events + end)) {
                try {
                    outcomes.add(call.get());
                } catch (ExecutionException e) {
                    outcomes.add(e.getCause().getClass());
                }
            }
            assertEquals(Set.of("first", TransportException.class), outcomes);
        }
    }

    @Test
    void aWebSocketLinkIsRefusedAtStartUp() {
        Transport socket = new Transport() {
            @Override
            public Response handle(Request request) {
                return Response.unmatched();
            }

            @Override
            public URI address() {
                return URI.create("ws://localhost/ws");
            }
        };

        assertThrows(IllegalArgumentException.class, () -> client(PAIRS, socket));
    }
}
