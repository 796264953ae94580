package dev.weft.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.client.Clients;
import dev.weft.conformance.BenchApi;
import dev.weft.conformance.BenchService;
import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.schema.Schema;
import dev.weft.schema.TypeRef;
import dev.weft.server.LocalLink;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.types.Envelopes;
import dev.weft.types.Schemas;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time and allocation of the codec, and of calls with no server. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(
        value = 1,
        jvmArgs = {"-Xms512m", "-Xmx512m", "-XX:+UseSerialGC"})
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 1)
public class CallBench {
    private static final Headers JSON = Headers.empty().with("content-type", "application/json");

    private final BenchApi service = new BenchService();
    private final Router<Object> router = Procedures.create().implement(BenchApi.class, service);
    private final BenchApi client = Clients.create(BenchApi.class, LocalLink.of(router));
    private final Mount mount = Mounts.rpc("/", router).build();
    private final Schema<BenchApi.Order> orders = Schemas.of(BenchApi.Order.class);
    private final Schema<BenchApi.PricedOrder> pricedOrders = Schemas.of(BenchApi.PricedOrder.class);
    private final Schema<List<BenchApi.Product>> lists = Schemas.of(new TypeRef<List<BenchApi.Product>>() {});
    private final byte[] empty = {'{', '}'};
    private final byte[] body = Wrk.rpc("order").body().getBytes(UTF_8);
    private final BenchApi.Order order = Envelopes.read(orders, body);
    private final BenchApi.PricedOrder priced = service.order(order);
    private final List<BenchApi.Product> products = service.list(new BenchApi.Window(0, 200));
    private final JacksonServer.Answer byHand =
            Objects.requireNonNull(JacksonServer.answers().get("order"));

    static Body post(Mount mount, String path, byte[] json) {
        try (Response response = mount.handle(Request.of("POST", path, JSON, new Body.Bytes(json)))) {
            if (response.status() != 200) {
                throw new IllegalStateException(path + " gave " + response);
            }
            return response.body();
        }
    }

    @Benchmark
    public Object readOrder() {
        return Envelopes.read(orders, body);
    }

    @Benchmark
    public Object writeOrder() {
        return Envelopes.write(pricedOrders, priced);
    }

    @Benchmark
    public Object writeList() {
        return Envelopes.write(lists, products);
    }

    @Benchmark
    public Object inProcessPing() {
        return client.ping();
    }

    @Benchmark
    public Object inProcessOrder() {
        return client.order(order);
    }

    @Benchmark
    public Object requestPing() {
        return post(mount, "/ping", empty);
    }

    @Benchmark
    public Object requestOrder() {
        return post(mount, "/order", body);
    }

    @Benchmark
    public Object jacksonOrder() throws IOException {
        return byHand.to(body);
    }
}
