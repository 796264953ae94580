package dev.weft.suite;

import dev.weft.Deadline;
import dev.weft.ErrorCode;
import dev.weft.RpcException;
import dev.weft.schema.Blob;
import dev.weft.stream.EventStream;
import dev.weft.stream.ResultStream;
import jakarta.validation.constraints.Min;
import java.util.List;
import java.util.concurrent.Flow;

/** The procedures that are called over each {@link Way}. Each call counts as open in a tracker until it has ended. */
public interface Samples {
    record Tick(@Min(1) int n) {}

    enum Fault {
        DECLARED,
        CRASH,
        BAD_VALUE,
        FAILED_TASK
    }

    @ErrorCode(value = "JAMMED", status = 409)
    final class Jammed extends RpcException {
        private final Tick tick;

        public Jammed(Tick tick) {
            this.tick = tick;
        }

        @Override
        public Tick data() {
            return tick;
        }
    }

    Tick next(Tick tick);

    int length(String text);

    String header(String name);

    List<Blob> copy(List<Blob> files);

    long size(Blob file);

    Tick fail(Fault fault) throws Jammed;

    void sleep(int millis) throws InterruptedException;

    /** Counts from the last event id, and returns how many events it has sent. */
    ResultStream<Tick, Integer> count(int last);

    EventStream<Tick> failAfterOne(Fault fault) throws Jammed;

    Flow.Publisher<Tick> quiet();

    @Deadline(millis = 200)
    Flow.Publisher<Tick> briefly();

    /** Sends texts of a length for as long as they are taken. */
    EventStream<String> flood(int length);

    int sum(EventStream<Tick> ticks);

    EventStream<Tick> successors(EventStream<Tick> ticks);

    EventStream<Integer> lengths(EventStream<String> texts);
}
