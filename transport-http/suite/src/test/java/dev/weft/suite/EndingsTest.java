package dev.weft.suite;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Call;
import dev.weft.ErrorCodes;
import dev.weft.Link;
import dev.weft.RpcException;
import dev.weft.client.Clients;
import dev.weft.http.Limits;
import dev.weft.http.TransportException;
import dev.weft.schema.Blob;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.stream.EventStream;
import dev.weft.suite.Samples.Tick;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Flow;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** However and whenever a call ends, it leaves nothing behind. */
class EndingsTest {
    private static final long SEED = Long.getLong("seed", 20_240_229);
    private static final int CALLS = 1000;
    private static final int AT_ONCE = 50;
    private static final Blob SPOOLED = Blob.of("large", "", new byte[270_000]);

    @RegisterExtension
    final Logs logs = new Logs();

    private final Tracker tracker = new Tracker();

    public enum Ending {
        CLOSE,
        RESET,
        ABORT,
        CLIENT_DEADLINE,
        SERVER_DEADLINE,
        EXCEPTION,
        BAD_EVENT
    }

    enum Kind {
        UPLOAD,
        GENERATOR,
        PUBLISHER,
        BOTH_WAYS
    }

    public record Plan(Ending ending, int millis, boolean endsByItself) {}

    public record Upload(Plan plan, Blob file) {}

    public interface Work {
        Tick upload(Upload upload) throws InterruptedException;

        EventStream<Tick> generator(Upload upload);

        Flow.Publisher<Tick> publisher(Plan plan);

        EventStream<Tick> bothWays(EventStream<Plan> plans);
    }

    public interface Api {
        Work patient();

        Work hasty();
    }

    private record Worker(Call<Object, ?> call, Tracker tracker) implements Work {
        Worker {
            call.own(tracker.open());
            call.fork(() -> {
                Thread.sleep(Integer.MAX_VALUE);
                return true;
            });
        }

        @Override
        public Tick upload(Upload upload) throws InterruptedException {
            Plan plan = upload.plan();
            Thread.sleep(plan.endsByItself() ? plan.millis() : Integer.MAX_VALUE);
            return last(plan);
        }

        @Override
        public EventStream<Tick> generator(Upload upload) {
            Plan plan = upload.plan();
            return EventStream.generate(out -> {
                for (int n = 1; n <= plan.millis() / 5 || !plan.endsByItself(); n++) {
                    out.emit(new Tick(n));
                    Thread.sleep(5);
                }
                out.emit(last(plan));
            });
        }

        @Override
        public Flow.Publisher<Tick> publisher(Plan plan) {
            return plan.endsByItself()
                    ? EventStream.from(tracker.silentAfter(plan)).map(Worker::last)
                    : tracker.silentAfter(new Tick(1));
        }

        @Override
        public EventStream<Tick> bothWays(EventStream<Plan> plans) {
            return plans.map(plan -> plan.endsByItself() ? last(plan) : new Tick(1));
        }

        private static Tick last(Plan plan) {
            return switch (plan.ending()) {
                case EXCEPTION -> throw new IllegalStateException("As planned");
                case BAD_EVENT -> new Tick(0);
                default -> throw new RpcException(ErrorCodes.TIMEOUT);
            };
        }
    }

    private record Trial(Way way, Kind kind, Ending ending, int millis) {
        static Trial random(Random random) {
            // One in ten lasts until its connection is watched.
            int millis = 1 + random.nextInt(random.nextInt(10) == 0 ? 500 : 40);
            return new Trial(
                    pick(random, Way.values()), pick(random, Kind.values()), pick(random, Ending.values()), millis);
        }

        private static <T> T pick(Random random, T[] values) {
            return values[random.nextInt(values.length)];
        }

        Plan plan() {
            boolean byItself = ending == Ending.EXCEPTION
                    || ending == Ending.BAD_EVENT
                    || (kind == Kind.UPLOAD && !way.cancelsUnaryCalls());

            return new Plan(ending, millis, byItself);
        }
    }

    @Test
    void aThousandCallsThatEndAtRandomLeaveNoThreadSubscriptionOrFile(@TempDir Path folder) throws Exception {
        var base = Procedures.create();
        Router<Object> router = Router.of(
                        "patient", base.implementPerCall(Work.class, call -> new Worker(call, tracker)))
                .with(
                        "hasty",
                        base.deadline(Duration.ofMillis(20))
                                .implementPerCall(Work.class, call -> new Worker(call, tracker)));
        Map<Way, Way.Served> servers = new EnumMap<>(Way.class);
        try {
            Stream.of(Way.values()).forEach(way -> servers.put(way, way.serve(router, limits(way))));
            Leftovers leftovers = new Leftovers(folder);
            runTrials(servers);

            Tracker.eventually(List.of(), leftovers::find);
            tracker.awaitOpen(0);
            assertTrue(tracker.opened() >= CALLS / 5, "Too few calls reached their handler: " + tracker.opened());
            assertEquals(
                    List.of(),
                    logs.takeAll().stream()
                            .filter(line -> !line.contains("As planned") && !line.contains(" is not valid: "))
                            .distinct()
                            .toList());
        } finally {
            servers.values().forEach(Way.Served::close);
        }
    }

    @Test
    void aCallThatFailsBeforeItIsSentClosesItsInput() throws InterruptedException {
        Work work = Clients.create(Work.class, invocation -> {
            throw new RpcException(ErrorCodes.UNAUTHORIZED);
        });
        EventStream<Plan> input = EventStream.from(tracker.silentAfter(new Plan(Ending.CLOSE, 1, false)));
        assertThrows(RpcException.class, () -> work.bothWays(input));
        tracker.awaitOpen(0);
    }

    @Test
    void theSearchFindsWhatAnOpenCallHolds(@TempDir Path folder) throws InterruptedException {
        Router<Object> router = Procedures.create().implementPerCall(Work.class, call -> new Worker(call, tracker));
        try (Way.Served server = Way.MEMORY_PAIR.serve(router, Limits.defaults());
                Link link = server.link(SampleClient.HTTP)) {
            Leftovers leftovers = new Leftovers(folder);
            EventStream<Tick> open =
                    Clients.create(Work.class, link).generator(new Upload(new Plan(Ending.CLOSE, 1, false), SPOOLED));
            for (String trace : List.of(".upload", "weft-task")) {
                Tracker.eventually(true, () -> leftovers.find().toString().contains(trace));
            }
            open.close();
        }
    }

    /** An HTTP server that has answered discards an endless input for up to this timeout, and the caller waits that long. */
    private static Limits limits(Way way) {
        return way.isHttp() ? Limits.defaults().withBodyTimeout(Duration.ofSeconds(1)) : Limits.defaults();
    }

    private void runTrials(Map<Way, Way.Served> servers) throws Exception {
        Random random = new Random(SEED);
        ExecutorService callers =
                Executors.newFixedThreadPool(AT_ONCE, Thread.ofVirtual().factory());
        try {
            List<Future<?>> trials = new ArrayList<>();
            for (int i = 0; i < CALLS; i++) {
                Trial trial = Trial.random(random);
                trials.add(callers.submit(() ->
                        assertDoesNotThrow(() -> run(trial, servers.get(trial.way())), trial + " of seed " + SEED)));
            }
            for (Future<?> trial : trials) {
                trial.get();
            }
        } finally {
            callers.shutdownNow();
        }
    }

    private void run(Trial trial, Way.Served server) throws Exception {
        try (Relay relay = new Relay(server.port());
                Link link = server.link(SampleClient.HTTP, relay.port())) {
            FutureTask<?> call = new FutureTask<>(() -> call(trial, Clients.create(Api.class, link)));
            Thread caller = Thread.startVirtualThread(call);
            if (List.of(Ending.CLOSE, Ending.RESET, Ending.ABORT).contains(trial.ending())) {
                Thread.sleep(trial.millis());
                if (trial.ending() == Ending.ABORT || trial.way() == Way.IN_PROCESS) {
                    caller.interrupt();
                } else if (trial.way() == Way.MEMORY_PAIR) {
                    link.close();
                } else {
                    relay.cut(trial.ending() == Ending.RESET);
                }
            }
            Throwable failure = assertThrows(ExecutionException.class, () -> call.get(1, TimeUnit.MINUTES))
                    .getCause();
            if (!(failure instanceof RpcException
                    || failure instanceof TransportException
                    || failure instanceof CancellationException)) {
                throw new AssertionError("A call must fail in one of the documented ways", failure);
            }
        }
    }

    private Object call(Trial trial, Api client) throws InterruptedException {
        Api api = trial.ending() == Ending.CLIENT_DEADLINE
                ? Clients.with(client, options -> options.withDeadline(Duration.ofMillis(trial.millis())))
                : client;
        Work work = trial.ending() == Ending.SERVER_DEADLINE ? api.hasty() : api.patient();
        Plan plan = trial.plan();
        return switch (trial.kind()) {
            case UPLOAD -> work.upload(new Upload(plan, SPOOLED));
            case GENERATOR -> work.generator(new Upload(plan, SPOOLED)).toList();
            case PUBLISHER -> readInALoop(EventStream.from(work.publisher(plan)));
            case BOTH_WAYS -> readInALoop(work.bothWays(EventStream.from(tracker.silentAfter(plan))));
        };
    }

    private static List<Tick> readInALoop(EventStream<Tick> stream) {
        List<Tick> ticks = new ArrayList<>();
        try (stream) {
            stream.iterator().forEachRemaining(ticks::add);
        }
        return ticks;
    }
}
