package dev.weft.conformance;

import dev.weft.openapi.OpenApi;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import java.time.Instant;

/** The fixture's router. Its top-level procedures use the builder, and its groups are contracts. */
public final class Fixture {
    static final Instant NEW_YEAR = Instant.parse("2024-01-01T00:00:00Z");

    static final OpenApi OPEN_API = OpenApi.of("Weft fixture", "1.0.0").server("/api");

    private Fixture() {}

    public static Router<Object> router() {
        return router(Backend.inMemory());
    }

    public static Router<Object> router(Backend backend) {
        var base = Procedures.create();
        var probes = new Probes();
        return Basics.router()
                .with(
                        "math",
                        Router.lazy(() -> base.implement(MathApi.class, () -> terms -> (long) terms.a() + terms.b())))
                .with("types", base.implement(TypesApi.class, new TypesService()))
                .with(
                        "sleep",
                        base.input(Probes.Sleep.class).output(String.class).handler(probes::sleep))
                .with(
                        "probe",
                        base.get("/probe/{id}")
                                .input(Probes.Id.class)
                                .output(Probes.Counts.class)
                                .handler(call -> probes.counts(call.input().id())))
                .with("limited", Limited.procedure(backend))
                .with(
                        "events",
                        base.implementPerCall(
                                EventsApi.class,
                                call -> new EventsService(backend.topics(), probes, call.lastEventId())))
                .with("files", base.implement(FilesApi.class, new FilesService()))
                .with(
                        "streams",
                        base.implementPerCall(StreamsApi.class, call -> new StreamsService(probes, call.lastEventId())))
                .with("notes", base.implement(NotesApi.class, new NotesService()))
                .with("rest", base.implement(RestApi.class, new RestService()))
                .with("bench", base.implement(BenchApi.class, new BenchService()));
    }
}
