package dev.weft.conformance;

import dev.weft.ErrorCodes;
import dev.weft.RpcException;
import dev.weft.stream.Event;
import dev.weft.stream.EventStream;
import dev.weft.stream.ResultStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

record StreamsService(Probes probes, Optional<String> lastEventId) implements StreamsApi {
    @Override
    public ResultStream<Tick, Sent> count(Count count) {
        if (count.refuse()) {
            throw new RpcException(ErrorCodes.FORBIDDEN);
        }
        int first = lastEventId
                        .filter(id -> id.matches("[0-9]{1,9}"))
                        .map(Integer::parseInt)
                        .orElse(0)
                + 1;
        return EventStream.generateWithResult(out -> {
            int sent = 0;
            for (int n = first; n <= count.to(); n++) {
                Tick tick = count.failAfter().equals(Optional.of(sent)) ? fail(count.failWith(), n) : Tick.of(n);
                out.emitEvent(new Event<>(
                        tick, Optional.of(Integer.toString(n)), count.retry().map(Duration::ofMillis), List.of()));
                sent++;
            }
            return new Sent(sent, Fixture.NEW_YEAR);
        });
    }

    private static Tick fail(FailWith how, int n) {
        return switch (how) {
            case TYPED -> throw new Interrupted(Tick.of(n));
            case CRASH -> throw new IllegalStateException("secret-detail");
            case BAD_EVENT -> Tick.of(-1);
        };
    }

    @Override
    public EventStream<Tick> hold(Hold hold) {
        return EventStream.generate(out -> {
            try (var tracked = probes.track(hold.id())) {
                for (int n = 1; ; n++) {
                    out.emit(Tick.of(n));
                    Thread.sleep(hold.everyMs().orElse(Integer.MAX_VALUE));
                }
            }
        });
    }

    @Override
    public EventStream<Text> texts(Items items) {
        return EventStream.generate(out -> {
            for (Item item : items.items()) {
                out.emitEvent(new Event<>(new Text(item.text()), item.id(), Optional.empty(), List.of()));
            }
        });
    }

    @Override
    public Sum sum(EventStream<Tick> ticks) {
        Sum sum = new Sum(0, 0, null);
        for (Tick tick : ticks) {
            sum = new Sum(sum.count() + 1, sum.sum() + tick.n(), tick.at());
        }
        return sum;
    }

    @Override
    public EventStream<String> shout(EventStream<String> texts) {
        return texts.map(text -> text + "!");
    }
}
