package dev.weft.testing;

import static dev.weft.testing.WeftAssertions.assertCompatible;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Call;
import dev.weft.ErrorCode;
import dev.weft.Post;
import dev.weft.Put;
import dev.weft.RpcException;
import dev.weft.schema.Absent;
import dev.weft.schema.Constraint;
import dev.weft.schema.Default;
import dev.weft.schema.Description;
import dev.weft.schema.Patch;
import dev.weft.schema.ScalarType;
import dev.weft.schema.Schema;
import dev.weft.schema.Shape;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.stream.EventStream;
import dev.weft.testing.Planets.Api;
import dev.weft.types.Schemas;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Period;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompatibilityTest {
    interface Before {
        enum Kind {
            ROCK,
            GAS
        }

        sealed interface Event {
            record Found(String name) implements Event {}

            record Lost(String name) implements Event {}
        }

        record Draft(
                @Size(max = 40) String name,
                Optional<String> note,
                @Nullable String nick,
                Kind kind,
                @Min(1) int rank,
                String legacy) {}

        record Planet(int id, @Size(max = 40) String name, String note, Kind kind, List<Planet> moons) {}

        @ErrorCode(value = "TAKEN", status = 409)
        final class Taken extends RpcException {}

        @Post("/planets")
        Planet create(Draft draft) throws Taken;

        EventStream<Event> live();

        void report(Event event);

        int count();
    }

    interface Harmless {
        enum Kind {
            ROCK,
            GAS,
            ICE
        }

        sealed interface Event {
            record Found(String name, int rank) implements Event {}
        }

        record Form(
                @Size(max = 80) String name,
                Optional<String> note,
                Patch<String> nick,
                Kind kind,
                @Positive long rank,
                @Default("1") int copies,
                @Nullable String tag) {}

        @Description("Renamed, reordered and described")
        record World(
                List<World> moons,
                @Max(99) short id,
                @Size(min = 1, max = 20) String name,
                UUID note,
                Before.Kind kind,
                double mass) {}

        @Post("/planets")
        World create(Form form) throws Planets.NoSuchPlanet;

        EventStream<Event> live();

        int report(Object anything);

        @Post("/count")
        int count(Optional<String> filter);

        void added();
    }

    interface Breaking {
        enum Rocky {
            ROCK
        }

        sealed interface Event {
            record Found(Optional<String> name) implements Event {}

            record Named(String name) implements Event {}
        }

        record Draft(
                @Size(max = 20) String name, String note, Optional<String> nick, Rocky kind, String rank, int mass) {}

        record Planet(long id, @Nullable String name, Harmless.Kind kind, List<Planet> moons) {}

        @ErrorCode(value = "TAKEN", status = 400)
        final class Taken extends RpcException {}

        @Put(value = "/worlds", status = 201)
        Planet create(Draft draft) throws Taken;

        EventStream<Event> live();

        void report(Event event);
    }

    @Test
    void harmlessChangesPass() {
        assertEquals(List.of(), snapshot(Harmless.class).breakingChangesSince(snapshot(Before.class)));
    }

    @Test
    void everyBreakIsListedOnce() {
        assertEquals("""
                count: was removed
                create: the route changed from POST /planets to PUT /worlds
                create: the status changed from 200 to 201
                create input.kind: no longer accepts "GAS"
                create input.name: has the tighter constraint max-size 20
                create input.nick: may no longer be null
                create input.note: is now required
                create input.rank: the type changed from int32 to string
                create input.mass: is new and required
                create output.id: the type changed from int32 to integer
                create output.kind: has the new value "ICE"
                create output.name: may now be null
                create output.name: no longer keeps the constraint max-size 40
                create output.note: was removed
                create error TAKEN: the status changed from 409 to 400
                live output event(Found).name: may now be absent
                live output event: has the new variant "Named"
                report input: no longer accepts the variant "Lost\"""", String.join("\n", snapshot(Breaking.class).breakingChangesSince(snapshot(Before.class))));
    }

    @Test
    void wholeInputsAndOutputsAreCompared() {
        Schema<?> nothing = Schemas.of(Absent.class);
        Schema<String> text = Schemas.of(String.class);

        assertEquals(List.of("call input: is now required"), changes(nothing, text));
        assertEquals(List.of("call output: was removed"), changes(text, nothing));
        assertEquals(
                List.of("call input: has a new custom check"),
                changes(text, text.refine("Must be known", value -> true)));
        assertEquals(
                List.of("call input: the type changed from any to string"), changes(Schemas.of(Object.class), text));
    }

    @Test
    void aMediaTypeThatIsGoneOrNoLongerTheFirstIsABreak() {
        ContractSnapshot both = report("application/json", "text/csv");

        assertEquals(List.of(), both.breakingChangesSince(report()));
        assertEquals(List.of(), report().breakingChangesSince(report("application/json")));
        assertEquals(List.of("report: no longer answers in text/csv"), report().breakingChangesSince(both));
        assertEquals(
                List.of("report: the default media type changed from application/json to text/csv"),
                report("text/csv", "application/json").breakingChangesSince(both));
    }

    private static ContractSnapshot report(String... mediaTypes) {
        return ContractSnapshot.of(Router.of(
                "report",
                Procedures.create()
                        .route(route -> route.withMediaTypes(mediaTypes))
                        .output(String.class)
                        .handler(call -> "")));
    }

    @Test
    void aClassThatIsReadFromAStringIsNoPlainString() {
        assertEquals(
                List.of("call input: has the tighter constraint spelling zone-id"),
                changes(Schemas.of(String.class), Schemas.of(ZoneId.class)));
        assertEquals(
                2, changes(Schemas.of(Period.class), Schemas.of(Currency.class)).size());
    }

    @Test
    void aReferenceToAnUntypedPartOfADocumentCanBecomeRequired() {
        String document = """
            {"type": "object", "required": [%s], "properties": {"pet": {"$ref": "#/$defs/100%%"}},
             "$defs": {"100%%": {"oneOf": [{"type": "string"}, {"type": "integer"}]}}}""";

        assertEquals(
                List.of("call input.pet: is now required"),
                changes(foreign(document.formatted("")), foreign(document.formatted("\"pet\""))));
    }

    private static Schema<?> foreign(String document) {
        return Schemas.of(new Shape.Foreign(
                Documents.object(Schemas.of(Object.class).parseJson(document)),
                Object.class,
                value -> value,
                value -> value));
    }

    /** A verdict of "harmless" must mean that the reader accepts whatever the writer can send. */
    @Test
    void noSampleContradictsAVerdict() {
        var shapes = new ArrayList<Shape>(List.of(Shape.Choice.of("a"), Shape.Choice.of("a", "bcd")));
        Stream.of(ScalarType.values()).forEach(type -> shapes.add(new Shape.Scalar(type)));
        for (ScalarType type : List.of(ScalarType.LONG, ScalarType.DOUBLE)) {
            for (boolean inclusive : List.of(true, false)) {
                shapes.add(new Shape.Scalar(
                        type,
                        new Constraint.Min(BigDecimal.ZERO, inclusive),
                        new Constraint.Max(BigDecimal.TEN, inclusive)));
                shapes.add(new Shape.Scalar(type, new Constraint.Min(BigDecimal.ONE, inclusive)));
            }
        }
        Stream.of(
                        new Constraint.Size(1, 2),
                        new Constraint.Size(1, 9),
                        new Constraint.NotBlank(),
                        new Constraint.Email(),
                        new Constraint.Matches("^a"))
                .forEach(constraint -> shapes.add(new Shape.Scalar(ScalarType.STRING, constraint)));
        List<ContractSnapshot> snapshots =
                shapes.stream().map(shape -> echo(Schemas.of(shape))).toList();
        Samples samples = Samples.seeded(3);
        int harmless = 0;
        for (int earlier = 0; earlier < shapes.size(); earlier++) {
            for (int later = 0; later < shapes.size(); later++) {
                if (snapshots.get(later).breakingChangesSince(snapshots.get(earlier)).stream()
                        .noneMatch(change -> change.startsWith("call input"))) {
                    Schema<Object> reader = Schemas.of(shapes.get(later));
                    harmless++;
                    for (int i = 0; i < 40; i++) {
                        WeftAssertions.assertMatches(reader, samples.nextUntyped(shapes.get(earlier)));
                    }
                }
            }
        }
        assertTrue(harmless > 2 * shapes.size(), "harmless: " + harmless);
    }

    @Test
    void versionsAreSavedOnceAndAllAreChecked(@TempDir Path temp) throws IOException {
        Path folder = temp.resolve("contracts");
        assertTrue(failure(folder, Before.class, null).contains("-Dweft.snapshot=1.0"));

        assertCompatible(folder, snapshot(Before.class), "1.0");
        assertCompatible(folder, snapshot(Before.class), "1.0");
        assertTrue(failure(folder, Harmless.class, "1.0").contains("holds another contract"));
        assertCompatible(folder, snapshot(Harmless.class), "1.1");
        String message = failure(folder, Breaking.class, "2.0");

        assertTrue(
                message.contains("\n  since 1.0, count: was removed")
                        && message.contains("\n  since 1.1, added: was removed"),
                message);
        assertFalse(Files.exists(folder.resolve("2.0.json")));
        assertEquals(snapshot(Before.class).toString(), Files.readString(folder.resolve("1.0.json")));
        assertThrows(
                IllegalArgumentException.class, () -> assertCompatible(folder, snapshot(Harmless.class), "../1.2"));
    }

    @Test
    void theCommittedContractStillHolds() {
        // docs:start testing-compatible
        assertCompatible(Path.of("src/test/contracts"), Router.ofContract(Api.class));
        // docs:end testing-compatible
    }

    private static String failure(Path folder, Class<?> contract, @Nullable String version) {
        return assertThrows(AssertionError.class, () -> assertCompatible(folder, snapshot(contract), version))
                .getMessage();
    }

    private static ContractSnapshot snapshot(Class<?> contract) {
        return ContractSnapshot.of(Router.ofContract(contract));
    }

    private static List<String> changes(Schema<?> earlier, Schema<?> later) {
        return echo(later).breakingChangesSince(echo(earlier));
    }

    private static <T> ContractSnapshot echo(Schema<T> schema) {
        return ContractSnapshot.of(Router.of(
                "call", Procedures.create().input(schema).output(schema).handler(Call::input)));
    }
}
