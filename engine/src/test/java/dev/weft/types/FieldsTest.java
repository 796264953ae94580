package dev.weft.types;

import static dev.weft.types.Checks.json;
import static dev.weft.types.Checks.refuses;
import static dev.weft.types.Checks.travels;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.InvalidInputException;
import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.schema.Constraint;
import dev.weft.schema.Default;
import dev.weft.schema.Description;
import dev.weft.schema.Direction;
import dev.weft.schema.FieldInfo;
import dev.weft.schema.OneOf;
import dev.weft.schema.Patch;
import dev.weft.schema.ScalarType;
import dev.weft.schema.Schema;
import dev.weft.schema.Shape;
import dev.weft.schema.TypeRef;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.types.SchemaTest.Planet;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.io.IOException;
import java.math.BigDecimal;
import java.sql.JDBCType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class FieldsTest {
    record Column(String name, JDBCType type, int length, boolean nullable) {}

    record Profile(
            @JsonbProperty("user_name") @Size(min = 2, max = 20) @NotBlank
            String userName,

            @Description("In years") @Default("18") @Min(0) @Positive @Max(150)
            int age,

            Optional<@Size(max = 3) String> nick,
            Patch<String> note,
            @Nullable Address address,
            List<Pet> pets,
            Map<String, @OneOf({1, 2}) Integer> ranks,
            Map<Character, Instant> visits) {}

    @Description("A place")
    record Address(@Default("Paris") String city, Optional<Address> former) {}

    sealed interface Pet {}

    record Cat(@Size(max = 9) String name, int lives) implements Pet {}

    record Dog(@Size(max = 9) String name) implements Pet {}

    private static final Schema<Profile> PROFILE = Schemas.of(Profile.class);

    private static String post(Mount mount, String envelope) throws IOException {
        var body = new Body.Bytes(json(envelope).getBytes(UTF_8));
        try (Response response =
                mount.handle(Request.of("POST", "/rpc/insert", Headers.of("content-type", "application/json"), body))) {
            return response.status() + " "
                    + new String(response.body().readUpTo(10_000).orElseThrow(), UTF_8).replace('"', '\'');
        }
    }

    @Test
    void aTableDefinitionIsAProceduresInput() throws IOException {
        List<Column> columns =
                List.of(new Column("title", JDBCType.VARCHAR, 5, false), new Column("at", JDBCType.TIMESTAMP, 0, true));
        var table = new ArrayList<Map<String, Object>>();

        // docs:start schemas-table
        Fields row = Fields.none();
        for (Column column : columns) {
            Shape shape = switch (column.type()) {
                case VARCHAR -> new Shape.Scalar(ScalarType.STRING, new Constraint.Size(0, column.length()));
                case TIMESTAMP -> new Shape.Scalar(ScalarType.INSTANT);
                default -> new Shape.Scalar(ScalarType.DECIMAL);
            };
            row = row.with(column.name(), column.nullable() ? new Shape.OrAbsent(new Shape.OrNull(shape)) : shape);
        }
        var insert = Procedures.create().input(row.named("Row").schema()).run(call -> table.add(call.input()));
        // docs:end schemas-table

        Mount mount = Mounts.rpc("/rpc", Router.of("insert", insert)).build();
        assertEquals(
                "200 {}",
                post(mount, "{'json':{'title':'a','at':'1970-01-01T00:00:00.000Z','x':1},'meta':[[1,'at']]}"));
        insert.call(new Object(), Map.of("title", "b", "x", 1));
        assertEquals(List.of(Map.of("title", "a", "at", Instant.EPOCH), Map.of("title", "b")), table);

        String refusal = post(mount, "{'json':{'title':'too long'}}");
        assertTrue(refusal.startsWith("400") && refusal.contains("Must have at most 5 characters"), refusal);
        assertThrows(InvalidInputException.class, () -> insert.call(new Object(), Map.of()));
    }

    @Test
    void oneObjectIsDerivedFromAnother() {
        // docs:start schemas-derive
        Fields planet = Fields.of(Planet.class);

        var summary = planet.pick("id", "name").schema();
        var changes = planet.omit("id").partial().named("PlanetChanges").schema();
        var rated = planet.with("stars", Schemas.of(new TypeRef<@Max(5) Integer>() {}))
                .schema();
        // docs:end schemas-derive

        assertEquals(
                Map.of("id", 3, "name", "Earth"), summary.parseJson(json("{'id':3,'name':'Earth','moons':'ignored'}")));
        assertEquals(json("{'id':3,'name':'Earth'}"), summary.toJson(Map.of("id", 3, "name", "Earth", "moons", 1)));
        refuses(
                summary,
                "{'id':0}",
                "id: Must be at least 1 (too_small)",
                "name: Is required; expected a string (required)");
        travels(changes, Map.of(), "{}", "");
        refuses(changes, "{'name':' '}", "name: Must not be blank (too_small)");
        assertEquals(Optional.empty(), changes.at("moons").defaultValue());
        assertEquals("Schema[PlanetChanges]", changes.toString());
        assertEquals(
                Map.of("id", 1, "name", "x", "moons", 0, "stars", 5),
                rated.parse(Map.of("id", 1, "name", "x", "stars", 5)));
        refuses(rated, "{'id':1,'name':'x','stars':6}", "stars: Must be at most 5 (too_big)");
    }

    @Test
    void extendingReplacesAFieldInItsPlace() {
        Fields more = Fields.none().with("ring", Schemas.of(boolean.class)).with("id", Schemas.of(String.class));
        Fields all = Fields.of(Planet.class).extend(more).partial("ring");
        assertEquals("Fields[id, name, moons, ring]", all.toString());
        assertEquals(
                Map.of("id", "p3", "name", "Earth", "moons", 0),
                all.schema().parse(Map.of("id", "p3", "name", "Earth")));
        assertEquals(
                List.of("id", "name"), all.schema().jsonSchema(Direction.INPUT).get("required"));
    }

    @Test
    void aMapHoldsTheContentOfOptionalsAndPatches() {
        var schema = Fields.of(Profile.class)
                .pick("nick", "note", "address", "age")
                .partial()
                .schema();
        travels(schema, Map.of(), "{}", "");
        travels(schema, Map.of("nick", "x"), "{'nick':'x'}", "");
        travels(schema, Collections.singletonMap("note", null), "{'note':null}", "");
        travels(schema, Map.of("address", new Address("Rome", Optional.empty())), "{'address':{'city':'Rome'}}", "");
        assertEquals(Optional.of("In years"), schema.at("age").description());
    }

    private static String refusal(Executable action) {
        return assertThrows(IllegalArgumentException.class, action).getMessage();
    }

    @Test
    void aNameThatIsNoFieldIsRefused() {
        Fields planet = Fields.of(Planet.class);
        String message = "There is no field \"Name\" among [id, name, moons]";
        assertEquals(message, refusal(() -> planet.pick("Name")));
        assertEquals(message, refusal(() -> planet.omit("Name")));
        assertEquals(message, refusal(() -> planet.partial("id", "Name")));
        assertEquals("Only an object has fields, but the schema is a Union", refusal(() -> Fields.of(Pet.class)));
        var foreign = new Shape.Foreign(Map.of(), Object.class, value -> value, value -> value);
        assertEquals(
                "Another library checks this object as a whole, so its fields would lose their rules",
                refusal(() -> Fields.of(Schemas.of(new Shape.Outlined(planet.shape(), foreign)))));
    }

    @Test
    void aFormAsksWhatHoldsAtAPath() {
        // docs:start schemas-at
        Schema<Planet> schema = Schemas.of(Planet.class);

        boolean required = schema.at("name").required(); // true
        OptionalInt longest = schema.at("name").maxLength(); // 40
        Optional<Object> preset = schema.at("moons").defaultValue(); // 0
        // docs:end schemas-at
        assertEquals(List.of(true, OptionalInt.of(40), Optional.of(0)), List.of(required, longest, preset));
    }

    @Test
    void theTightestBoundsAreGiven() {
        assertEquals(2, PROFILE.at("user_name").minLength());
        assertEquals(1, Schemas.of(Planet.class).at("name").minLength());
        assertEquals(OptionalInt.of(3), PROFILE.at("nick").maxLength());
        assertEquals(OptionalInt.empty(), PROFILE.at("pets").maxLength());
        assertEquals(
                Optional.of(new Constraint.Min(BigDecimal.ZERO, false)),
                PROFILE.at("age").min());
        assertEquals(
                Optional.of(new Constraint.Max(BigDecimal.valueOf(150), true)),
                PROFILE.at("age").max());
    }

    @Test
    void presenceIsThatOfAnInput() {
        List<FieldInfo> fields = Stream.of("user_name", "age", "nick", "note", "address")
                .map(name -> PROFILE.at(name))
                .toList();
        assertEquals(
                List.of(true, false, false, false, false),
                fields.stream().map(FieldInfo::required).toList());
        assertEquals(
                List.of(false, false, false, true, true),
                fields.stream().map(FieldInfo::nullable).toList());
        assertEquals(Optional.empty(), PROFILE.at("address").defaultValue());
    }

    @Test
    void aPathLeadsThroughEveryKindOfContainer() {
        assertEquals(
                Optional.of("Paris"),
                PROFILE.at("address", "former", "former", "city").defaultValue());
        assertEquals(Optional.of("A place"), PROFILE.at("address").description());
        assertEquals(List.of(1L, 2L), PROFILE.at("ranks", "any key").options());
        assertEquals(OptionalInt.of(1), PROFILE.at("visits", 7, 0).maxLength());
        assertEquals(Optional.of(ScalarType.INSTANT), PROFILE.at("visits", 7, 1).type());
        assertEquals(List.of("Cat", "Dog"), PROFILE.at("pets", 0, "type").options());
        assertEquals(OptionalInt.of(9), PROFILE.at("pets", 0, "name").maxLength());
        assertTrue(PROFILE.at("pets", 0).variant("Cat").at("lives").required());
    }

    @Test
    void aPathThatLeadsNowhereSaysWhatThereIs() {
        assertEquals(
                "address.town: there is nothing here; the fields are [city, former]",
                refusal(() -> PROFILE.at("address", "town")));
        assertEquals("pets.name: there is nothing here; give an index", refusal(() -> PROFILE.at("pets", "name")));
        assertEquals(
                "pets[0].lives: there is nothing here; the variants do not share it, so choose one of [Cat, Dog] with variant",
                refusal(() -> PROFILE.at("pets", 0, "lives")));
        assertEquals(
                "pets[0]: there is no variant \"Fish\" among [Cat, Dog]",
                refusal(() -> PROFILE.at("pets", 0).variant("Fish")));
    }
}
