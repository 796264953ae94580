package dev.weft.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.conformance.BenchApi;
import dev.weft.conformance.BenchService;
import dev.weft.http.Mount;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import jakarta.validation.ValidationException;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A race is fair only if the hand-written peer does the same work. */
class PeersTest {
    private final Mount weft = Mounts.rpc(
                    "/rpc/bench", Procedures.create().implement(BenchApi.class, new BenchService()))
            .build();

    @ParameterizedTest
    @ValueSource(strings = {"ping", "order", "list"})
    void itGivesWeftsAnswer(String call) throws IOException {
        Wrk load = Wrk.rpc(call);
        byte[] body = load.body().getBytes(UTF_8);

        byte[] expected =
                CallBench.post(weft, load.path(), body).readUpTo(1 << 20).orElseThrow();

        assertEquals(
                new String(expected, UTF_8),
                new String(JacksonServer.answers().get(call).to(body), UTF_8));
    }

    @Test
    void itValidatesNestedValues() {
        byte[] body = Wrk.rpc("order").body().replace("KEY-1001", "key").getBytes(UTF_8);

        assertThrows(
                ValidationException.class,
                () -> JacksonServer.answers().get("order").to(body));
    }
}
