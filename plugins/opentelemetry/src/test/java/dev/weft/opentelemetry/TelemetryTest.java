package dev.weft.opentelemetry;

import static io.opentelemetry.api.common.AttributeKey.stringKey;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.Link;
import dev.weft.RpcException;
import dev.weft.batch.Batching;
import dev.weft.batch.ClientBatching;
import dev.weft.client.Clients;
import dev.weft.client.Links;
import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Transport;
import dev.weft.http.TransportException;
import dev.weft.http.jdk.HttpTransport;
import dev.weft.http.jdk.JdkServer;
import dev.weft.schema.ValidationException;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.stream.EventStream;
import dev.weft.stream.ResultStream;
import dev.weft.ws.helidon.WebSocketEndpoint;
import dev.weft.ws.jdk.WebSocketTransport;
import io.helidon.webserver.WebServer;
import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Scope;
import io.opentelemetry.context.propagation.ContextPropagators;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.metrics.SdkMeterProvider;
import io.opentelemetry.sdk.metrics.data.HistogramPointData;
import io.opentelemetry.sdk.metrics.data.MetricData;
import io.opentelemetry.sdk.testing.exporter.InMemoryMetricReader;
import io.opentelemetry.sdk.testing.exporter.InMemorySpanExporter;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TelemetryTest {

    private static final Logger LOG = Logger.getLogger("dev.weft");

    interface Api {
        String current();

        String forked();

        String fail(String how);

        ResultStream<String, String> stream(String ending);
    }

    private final InMemorySpanExporter spans = InMemorySpanExporter.create();
    private final InMemoryMetricReader metrics = InMemoryMetricReader.create();
    private final OpenTelemetry openTelemetry = OpenTelemetrySdk.builder()
            .setTracerProvider(SdkTracerProvider.builder()
                    .addSpanProcessor(SimpleSpanProcessor.create(spans))
                    .build())
            .setMeterProvider(
                    SdkMeterProvider.builder().registerMetricReader(metrics).build())
            .setPropagators(ContextPropagators.create(W3CTraceContextPropagator.getInstance()))
            .build();
    private final Semaphore proceed = new Semaphore(0);
    private final Router<Object> router = router();
    private final List<AutoCloseable> resources = new ArrayList<>();

    // docs:start tracing-install
    Telemetry telemetry = Telemetry.of(openTelemetry);

    Mount mount = Mounts.rpc("/rpc", router)
            .plugin(telemetry)
            .plugin(Batching.create())
            .build();

    Link link(Transport transport) {
        return Links.rpc(transport).plugin(telemetry).build();
    }
    // docs:end tracing-install

    private final Api api = Clients.create(Api.class, link(Transport.to(mount)));

    private static String currentId() {
        return Span.current().getSpanContext().getSpanId();
    }

    private Router<Object> router() {
        var base = Procedures.create();
        return Router.of("current", base.output(String.class).handler(call -> currentId()))
                .with(
                        "forked",
                        base.output(String.class)
                                .handler(call ->
                                        call.fork(TelemetryTest::currentId).await()))
                .with("fail", base.input(String.class).output(String.class).handler(call -> switch (call.input()) {
                    case "typed" -> throw new RpcException("OUT_OF_STOCK", 409, "", null);
                    case "crash" -> throw new IllegalStateException("broken");
                    default -> null;
                }))
                .with(
                        "stream",
                        base.input(String.class)
                                .events(String.class, String.class)
                                .handler(call -> EventStream.generateWithResult(out -> {
                                    out.emit(currentId());
                                    proceed.acquire();
                                    if (call.input().equals("error")) {
                                        throw new RpcException("SERVICE_UNAVAILABLE");
                                    }
                                    return call.fork(TelemetryTest::currentId).await();
                                })));
    }

    @AfterEach
    void close() throws Exception {
        LOG.setLevel(null);
        for (AutoCloseable resource : resources.reversed()) {
            resource.close();
        }
    }

    private <T extends AutoCloseable> T own(T resource) {
        resources.add(resource);
        return resource;
    }

    private Transport http() {
        return own(HttpTransport.of(own(JdkServer.start(0, mount)).uri() + "/rpc"));
    }

    /** Waits for a span, since a server ends that of a stream after the client has its last event. */
    private SpanData span(SpanKind kind, String name) throws InterruptedException {
        while (true) {
            List<SpanData> found = spans.getFinishedSpanItems().stream()
                    .filter(span -> span.getKind() == kind && span.getName().equals(name))
                    .toList();
            if (!found.isEmpty()) {
                assertEquals(1, found.size());
                return found.getFirst();
            }
            Thread.sleep(1);
        }
    }

    private String outcome(SpanKind kind, String name) throws InterruptedException {
        SpanData span = span(kind, name);
        String errorType = span.getAttributes().get(stringKey("error.type"));
        assertEquals(
                errorType == null ? StatusCode.UNSET : StatusCode.ERROR,
                span.getStatus().getStatusCode());
        return span.getAttributes().get(stringKey("rpc.status_code"))
                + (errorType == null ? "" : " failed as " + errorType);
    }

    private void assertOneTrace(String name, String currentInHandler) throws InterruptedException {
        SpanData client = span(SpanKind.CLIENT, name);
        SpanData server = span(SpanKind.SERVER, name);

        assertEquals(client.getTraceId(), server.getTraceId());
        assertEquals(client.getSpanId(), server.getParentSpanId());
        assertEquals(server.getSpanId(), currentInHandler);
    }

    @Test
    void theTraceCrossesHttpAndBothSidesFollowTheConventions() throws Exception {
        Transport http = http();
        Span root = openTelemetry.getTracer("test").spanBuilder("root").startSpan();

        try (Scope ignored = root.makeCurrent()) {
            assertOneTrace("current", Clients.create(Api.class, link(http)).current());
            assertSame(root, Span.current());
        }

        Attributes server = Attributes.builder()
                .put("rpc.system.name", "orpc")
                .put("rpc.method", "current")
                .put("rpc.status_code", "OK")
                .build();
        Attributes client = server.toBuilder()
                .put("server.address", http.address().getHost())
                .put("server.port", http.address().getPort())
                .build();
        assertEquals(
                root.getSpanContext().getSpanId(),
                span(SpanKind.CLIENT, "current").getParentSpanId());
        assertEquals(
                server.asMap(), span(SpanKind.SERVER, "current").getAttributes().asMap());
        assertEquals(
                client.asMap(), span(SpanKind.CLIENT, "current").getAttributes().asMap());
        assertOneDuration("rpc.server.call.duration", server);
        assertOneDuration("rpc.client.call.duration", client);
    }

    private void assertOneDuration(String name, Attributes attributes) {
        MetricData metric = metrics.collectAllMetrics().stream()
                .filter(data -> data.getName().equals(name))
                .findFirst()
                .orElseThrow();
        HistogramPointData point = metric.getHistogramData().getPoints().stream()
                .filter(data -> data.getAttributes().equals(attributes))
                .findFirst()
                .orElseThrow();

        assertEquals("s", metric.getUnit());
        assertEquals(1, point.getCount());
        assertEquals(0.005, point.getBoundaries().getFirst());
    }

    @Test
    void eachCallOnAWebSocketHasItsOwnTraceWhichReachesForkedTasks() throws Exception {
        WebSocketEndpoint endpoint = WebSocketEndpoint.of("/ws", mount);
        var config = WebServer.builder().host("127.0.0.1").port(0);
        endpoint.addTo(config);
        WebServer server = config.build().start();
        own(server::stop);
        Api socket =
                Clients.create(Api.class, own(link(WebSocketTransport.of("ws://127.0.0.1:" + server.port() + "/ws"))));

        assertOneTrace("current", socket.current());
        assertOneTrace("forked", socket.forked());
        assertNotEquals(
                span(SpanKind.SERVER, "current").getTraceId(),
                span(SpanKind.SERVER, "forked").getTraceId());
    }

    @Test
    void eachCallOfABatchHasItsOwnTrace() throws Exception {
        var pairs = ClientBatching.create().window(Duration.ofDays(1)).maxCalls(2);
        Api batching = Clients.create(
                Api.class, Links.rpc(http()).plugin(telemetry).plugin(pairs).build());
        var forked = new FutureTask<>(batching::forked);
        Thread.ofVirtual().start(forked);

        assertOneTrace("current", batching.current());
        assertOneTrace("forked", forked.get());
        assertEquals(4, spans.getFinishedSpanItems().size());
    }

    @Test
    void theSpanOfTheHostIsTheParentOrElseLinked() throws Exception {
        Span host = openTelemetry.getTracer("test").spanBuilder("host").startSpan();
        Body batch = new Body.Bytes("[{\"url\":\"http://host/rpc/current\"}]".getBytes(UTF_8));

        try (Scope ignored = host.makeCurrent()) {
            mount.handle(Request.of("POST", "/rpc/__batch__", Headers.of("x-orpc-batch", "buffered"), batch));
            mount.handle(Request.of("POST", "/rpc/forked")
                    .withHeader("traceparent", "00-" + "a".repeat(32) + "-" + "b".repeat(16) + "-01"));
            mount.handle(Request.of("POST", "/rpc/missing"));
        }

        assertEquals(host.getSpanContext(), span(SpanKind.SERVER, "current").getParentSpanContext());
        assertEquals("b".repeat(16), span(SpanKind.SERVER, "forked").getParentSpanId());
        assertEquals(
                host.getSpanContext(),
                span(SpanKind.SERVER, "forked").getLinks().getFirst().getSpanContext());
        assertEquals(2, spans.getFinishedSpanItems().size());
    }

    @Test
    void aCallersErrorFailsOnlyTheClientsSpan() throws Exception {
        assertThrows(RpcException.class, () -> api.fail("typed"));

        assertEquals("OUT_OF_STOCK", outcome(SpanKind.SERVER, "fail"));
        assertEquals("OUT_OF_STOCK failed as OUT_OF_STOCK", outcome(SpanKind.CLIENT, "fail"));
    }

    @Test
    void aCrashOrABadOutputIsRecordedWithItsException() throws Exception {
        LOG.setLevel(Level.OFF);
        for (String how : List.of("crash", "output")) {
            spans.reset();
            assertThrows(RpcException.class, () -> api.fail(how));

            assertEquals("INTERNAL_SERVER_ERROR failed as INTERNAL_SERVER_ERROR", outcome(SpanKind.SERVER, "fail"));
            assertEquals(
                    (how.equals("crash") ? IllegalStateException.class : ValidationException.class).getName(),
                    span(SpanKind.SERVER, "fail")
                            .getEvents()
                            .getFirst()
                            .getAttributes()
                            .get(stringKey("exception.type")));
        }
    }

    @Test
    void aLostConnectionHasNoStatusCode() throws Exception {
        Api lost = Clients.create(Api.class, link(request -> {
            throw new TransportException("cut", null);
        }));

        assertThrows(TransportException.class, lost::current);

        assertEquals("null failed as dev.weft.http.TransportException", outcome(SpanKind.CLIENT, "current"));
    }

    @Test
    void theSpansOfAStreamLastAsLongAsIt() throws Exception {
        ResultStream<String, String> stream = Clients.create(Api.class, link(http())).stream("done");
        Iterator<String> events = stream.iterator();
        String inGenerator = events.next();
        assertEquals(List.of(), spans.getFinishedSpanItems());

        proceed.release();

        assertFalse(events.hasNext());
        assertEquals(inGenerator, stream.result());
        assertOneTrace("stream", inGenerator);
        assertEquals("OK", outcome(SpanKind.SERVER, "stream"));
        assertEquals("OK", outcome(SpanKind.CLIENT, "stream"));
    }

    @Test
    void anErrorEventFailsBothSpans() throws Exception {
        proceed.release();

        assertThrows(RpcException.class, api.stream("error")::toList);

        for (SpanKind kind : List.of(SpanKind.SERVER, SpanKind.CLIENT)) {
            assertEquals("SERVICE_UNAVAILABLE failed as SERVICE_UNAVAILABLE", outcome(kind, "stream"));
        }
    }

    @Test
    void aReaderThatLeavesOrFailsIsNoFailureOfTheCall() throws Exception {
        List<Consumer<EventStream<String>>> readers = List.of(
                stream -> {},
                stream -> stream.iterator().next(),
                stream -> assertThrows(
                        RpcException.class,
                        () -> stream.forEach(event -> {
                            throw new RpcException("BAD_GATEWAY");
                        })));

        for (Consumer<EventStream<String>> reader : readers) {
            spans.reset();
            try (EventStream<String> stream = api.stream("done")) {
                reader.accept(stream);
            }

            assertEquals("CLIENT_CLOSED_REQUEST", outcome(SpanKind.SERVER, "stream"));
            assertEquals("CLIENT_CLOSED_REQUEST", outcome(SpanKind.CLIENT, "stream"));
        }
    }
}
