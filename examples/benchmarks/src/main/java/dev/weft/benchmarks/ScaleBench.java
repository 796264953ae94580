package dev.weft.benchmarks;

import dev.weft.Call;
import dev.weft.conformance.BenchApi;
import dev.weft.conformance.BenchService;
import dev.weft.http.Mount;
import dev.weft.schema.Schema;
import dev.weft.schema.TypeRef;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.types.Envelopes;
import dev.weft.types.Schemas;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** What ten times the body or the routes costs. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(
        value = 1,
        jvmArgs = {"-Xms512m", "-Xmx512m", "-XX:+UseSerialGC"})
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 1)
public class ScaleBench {
    public record Key(String id) {}

    /** A body of dated items, and a mount with that many routes. */
    @State(Scope.Benchmark)
    @SuppressWarnings("NullAway.Init")
    public static class Prepared {
        final Schema<List<BenchApi.Product>> schema = Schemas.of(new TypeRef<List<BenchApi.Product>>() {});
        byte[] body;
        Mount mount;

        @Setup
        public void prepare(ScaleBench bench) {
            body = Envelopes.write(schema, new BenchService().list(new BenchApi.Window(0, bench.size)));
            mount = bench.buildRouter();
        }
    }

    @Param({"100", "1000"})
    public int size;

    @Benchmark
    public Object readAndWriteBody(Prepared prepared) {
        return Envelopes.write(prepared.schema, Envelopes.read(prepared.schema, prepared.body));
    }

    @Benchmark
    public Object findRoute(Prepared prepared) {
        return CallBench.post(prepared.mount, "/things99/7", new byte[0]);
    }

    @Benchmark
    public Mount buildRouter() {
        Router<Object> router = Router.empty();
        for (int i = 0; i < size; i++) {
            router = router.with(
                    "find" + i,
                    Procedures.create()
                            .post("/things" + i + "/{id}")
                            .input(Key.class)
                            .output(Key.class)
                            .handler(Call::input));
        }
        return Mounts.rest("/", router).build();
    }

    /** In a fresh JVM, with class loading. */
    @Benchmark
    @BenchmarkMode(Mode.SingleShotTime)
    @OutputTimeUnit(TimeUnit.MILLISECONDS)
    @Fork(5)
    @Warmup(iterations = 0)
    @Measurement(iterations = 1)
    public Mount buildRouterCold() {
        return buildRouter();
    }
}
