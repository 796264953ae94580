package dev.weft.conformance;

import dev.weft.Call;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Counts how many calls have started and ended under an id, so that tests can see cancellation. */
public final class Probes {
    private static final Counts NONE = new Counts(0, 0);

    private final Map<String, Counts> counts = new ConcurrentHashMap<>();

    public record Id(String id) {}

    public record Counts(int started, int ended) {
        Counts plus(Counts other) {
            return new Counts(started + other.started, ended + other.ended);
        }
    }

    public record Sleep(String id, @Min(0) @Max(60_000) int ms) {}

    Probes() {}

    /** Counts a start now, and an end when the result is closed. */
    AutoCloseable track(String id) {
        counts.merge(id, new Counts(1, 0), Counts::plus);
        return () -> counts.merge(id, new Counts(0, 1), Counts::plus);
    }

    Counts counts(String id) {
        return counts.getOrDefault(id, NONE);
    }

    String sleep(Call<Object, Sleep> call) throws InterruptedException {
        call.own(track(call.input().id()));
        Thread.sleep(call.input().ms());
        return call.input().id();
    }
}
