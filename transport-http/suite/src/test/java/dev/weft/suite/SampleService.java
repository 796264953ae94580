package dev.weft.suite;

import dev.weft.Call;
import dev.weft.Task;
import dev.weft.schema.Blob;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.stream.Event;
import dev.weft.stream.EventStream;
import dev.weft.stream.ResultStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicLong;

record SampleService(Call<Object, ?> call, Tracker tracker, AtomicLong flooded) implements Samples {
    static Router<Object> router(Tracker tracker, AtomicLong flooded) {
        return Procedures.create().implementPerCall(Samples.class, call -> {
            call.own(tracker.open());
            return new SampleService(call, tracker, flooded);
        });
    }

    @Override
    public Tick next(Tick tick) {
        return new Tick(tick.n() + 1);
    }

    @Override
    public int length(String text) {
        return text.length();
    }

    @Override
    public String header(String name) {
        return call.header(name).orElse("none");
    }

    @Override
    public List<Blob> copy(List<Blob> files) {
        return files;
    }

    @Override
    public long size(Blob file) {
        return file.size();
    }

    @Override
    public Tick fail(Fault fault) {
        return switch (fault) {
            case DECLARED -> throw new Jammed(new Tick(7));
            case CRASH -> throw new IllegalStateException("secret");
            case BAD_VALUE -> new Tick(0);
            case FAILED_TASK -> {
                Task<Tick> endless = call.fork(() -> {
                    sleep(Integer.MAX_VALUE);
                    return new Tick(1);
                });
                call.fork(() -> fail(Fault.DECLARED));
                yield endless.await();
            }
        };
    }

    @Override
    public void sleep(int millis) throws InterruptedException {
        Thread.sleep(millis);
    }

    @Override
    public ResultStream<Tick, Integer> count(int last) {
        int seen = call.lastEventId().map(Integer::parseInt).orElse(0);
        return EventStream.generateWithResult(out -> {
            for (int n = seen + 1; n <= last; n++) {
                out.emitEvent(Event.of(new Tick(n))
                        .withId(Integer.toString(n))
                        .withRetry(Duration.ofSeconds(2))
                        .withComment("é"));
            }
            return last - seen;
        });
    }

    @Override
    public EventStream<Tick> failAfterOne(Fault fault) {
        return EventStream.generate(out -> {
            out.emit(new Tick(1));
            out.emit(fail(fault));
        });
    }

    @Override
    public Flow.Publisher<Tick> quiet() {
        return tracker.silentAfter(new Tick(1));
    }

    @Override
    public Flow.Publisher<Tick> briefly() {
        return quiet();
    }

    @Override
    public EventStream<String> flood(int length) {
        return EventStream.generate(out -> {
            while (true) {
                out.emit("x".repeat(length));
                flooded.addAndGet(length);
            }
        });
    }

    @Override
    public int sum(EventStream<Tick> ticks) {
        return ticks.toList().stream().mapToInt(Tick::n).sum();
    }

    @Override
    public EventStream<Tick> successors(EventStream<Tick> ticks) {
        return ticks.map(this::next);
    }

    @Override
    public EventStream<Integer> lengths(EventStream<String> texts) {
        return texts.map(String::length);
    }
}
