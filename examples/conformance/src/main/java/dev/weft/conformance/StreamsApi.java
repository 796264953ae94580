package dev.weft.conformance;

import dev.weft.ErrorCode;
import dev.weft.Get;
import dev.weft.RpcException;
import dev.weft.schema.Default;
import dev.weft.stream.EventStream;
import dev.weft.stream.ResultStream;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

public interface StreamsApi {
    record Tick(@Min(1) int n, Instant at) {
        public static Tick of(int n) {
            return new Tick(n, Instant.ofEpochSecond(n));
        }
    }

    enum FailWith {
        @JsonbProperty("typed")
        TYPED,
        @JsonbProperty("crash")
        CRASH,
        @JsonbProperty("badEvent")
        BAD_EVENT
    }

    record Count(
            @Min(0) @Max(10_000) int to,
            Optional<@Min(0) Integer> retry,
            Optional<@Min(0) Integer> failAfter,
            @Default("typed") FailWith failWith,
            @Default("false") boolean refuse) {}

    record Sent(int sent, Instant at) {}

    @ErrorCode(value = "INTERRUPTED", status = 503, message = "Interrupted")
    final class Interrupted extends RpcException {
        private final Tick tick;

        public Interrupted(Tick tick) {
            this.tick = tick;
        }

        @Override
        public Tick data() {
            return tick;
        }
    }

    record Hold(String id, Optional<@Min(1) Integer> everyMs) {}

    record Item(String text, Optional<String> id) {}

    record Items(List<Item> items) {}

    record Text(String text) {}

    record Sum(int count, long sum, @Nullable Instant lastAt) {}

    @Get("/streams/count")
    ResultStream<Tick, Sent> count(Count count) throws Interrupted;

    @Get("/streams/hold")
    EventStream<Tick> hold(Hold hold);

    EventStream<Text> texts(Items items);

    Sum sum(EventStream<Tick> ticks);

    EventStream<String> shout(EventStream<String> texts);
}
