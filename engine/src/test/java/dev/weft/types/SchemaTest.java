package dev.weft.types;

import static dev.weft.types.Checks.json;
import static dev.weft.types.Checks.refuses;
import static dev.weft.types.Checks.travels;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.schema.Constraint;
import dev.weft.schema.Default;
import dev.weft.schema.Description;
import dev.weft.schema.Direction;
import dev.weft.schema.Example;
import dev.weft.schema.Issue;
import dev.weft.schema.Parsed;
import dev.weft.schema.ScalarType;
import dev.weft.schema.Schema;
import dev.weft.schema.Shape;
import dev.weft.schema.ShapeException;
import dev.weft.schema.TypeName;
import dev.weft.schema.TypeRef;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class SchemaTest {
    // docs:start schemas-planet
    record Planet(
            @Min(1) int id,
            @NotBlank @Size(max = 40) String name,
            @Default("0") int moons) {}
    // docs:end schemas-planet

    record Money(BigDecimal amount, Currency currency) {
        static Money parse(String text) {
            String[] parts = text.split(" ");
            if (parts.length != 2) {
                throw new IllegalArgumentException("Expected an amount and a currency");
            }
            return new Money(new BigDecimal(parts[0]), Currency.getInstance(parts[1]));
        }

        @Override
        public String toString() {
            return amount + " " + currency;
        }
    }

    private static final Schema<Planet> PLANET = Schemas.of(Planet.class);

    @Test
    void aSchemaWorksWithoutAServer() {
        // docs:start schemas-parse
        Schema<Planet> schema = Schemas.of(Planet.class);

        Planet earth = schema.parse(Map.of("id", 3, "name", "Earth"));
        String json = schema.toJson(earth); // {"id":3,"name":"Earth","moons":0}

        String outcome = switch (schema.safeParse(Map.of("id", 0, "name", "Vulcan"))) {
            case Parsed.Valid<Planet>(Planet planet) -> planet.name();
            case Parsed.Invalid<Planet>(List<Issue> issues) -> issues.toString(); // [id: Must be at least 1]
        };
        // docs:end schemas-parse

        assertEquals(json("{'id':3,'name':'Earth','moons':0}"), json);
        assertEquals("[id: Must be at least 1]", outcome);
        assertEquals(new Parsed.Valid<>(earth), schema.safeParse(earth));
        assertTrue(schema.isValid(earth));
        assertFalse(schema.isValid(new Planet(0, "Vulcan", 0)));
        assertFalse(schema.isValid("Earth"));
        assertFalse(schema.isValid(null));
    }

    @Test
    void typedValuesMayStandAnywhereInAnUntypedOne() {
        var earth = new Planet(3, "Earth", 1);
        var list = Schemas.of(new TypeRef<List<Planet>>() {});
        assertEquals(
                List.of(earth, earth), list.parse(List.of(earth, Map.of("id", 3L, "name", "Earth", "moons", 1.0))));
        refuses(
                () -> list.parse(List.of(earth, new Planet(0, "x", 0), new Object())),
                "[1].id: Must be at least 1 (too_small)",
                "[2]: Expected an object, but got a value of another type (invalid_type)");
    }

    @Test
    void textThatIsNotJsonIsOneIssue() {
        refuses(Schemas.of(int.class), "1 2", "Invalid JSON: more text follows the value (malformed)");
        refuses(
                PLANET,
                "{'\\ud800.':1}",
                "Invalid JSON near line 1, column 9: there is half of a surrogate pair, which is no character (malformed)");
        refuses(PLANET, " ", "Invalid JSON: there is only white space (malformed)");
    }

    @Test
    void refinementsAndTransformsGiveNewSchemas() {
        // docs:start schemas-refine
        Schema<Planet> real = Schemas.of(Planet.class).refine("Must orbit the Sun", planet -> planet.id() <= 8);
        Schema<String> trimmed = Schemas.of(String.class).transform(String::strip);
        Schema<Money> money = Schemas.of(String.class).transform(Money.class, Money::parse, Money::toString);
        // docs:end schemas-refine

        refuses(real, "{'id':9,'name':'Pluto'}", "Must orbit the Sun (custom)");
        refuses(real, "{'id':9,'name':''}", "name: Must not be blank (too_small)");
        refuses(() -> real.toJson(new Planet(9, "Pluto", 5)), "Must orbit the Sun (custom)");
        assertTrue(PLANET.isValid(new Planet(9, "Pluto", 5)));
        assertEquals("a", trimmed.parse(" a "));
        refuses(trimmed.refine("Too long", text -> text.length() < 2), "' ab'", "Too long (custom)");
        travels(money, Money.parse("1.50 EUR"), "'1.50 EUR'", "");
        refuses(money, "'1.50'", "Expected an amount and a currency (custom)");
    }

    @Test
    void theIssuesOfARefinementAreRelativeToItsValue() {
        Schema<Planet> returning = PLANET.refine(planet -> List.of(Issue.of("Is taken", "name")));
        Schema<Planet> throwing = PLANET.refine(planet ->
                List.of(Issue.of(Schemas.of(UUID.class).parse(planet.id()).toString())));
        refuses(
                Fields.none().with("a", returning).with("b", throwing).schema(),
                "{'a':{'id':1,'name':'x'},'b':{'id':1,'name':'x'}}",
                "a.name: Is taken (custom)",
                "b: Expected a string, but got a number (invalid_type)");
    }

    @Test
    void aTransformWithNoWayBackCannotBeWritten() {
        Schema<Integer> length = Schemas.of(String.class).transform(String::length);
        assertEquals(2, length.parse("ab"));
        refuses(
                () -> length.toJson(2),
                "Cannot be written, because its transform has no way back; give it one (invalid_type)");
    }

    @Test
    void aFunctionIsASchema() {
        // docs:start schemas-function
        Schema<Integer> even = Schemas.of(Integer.class, value -> {
            if (value instanceof Integer number && number % 2 == 0) {
                return number;
            }
            throw new IllegalArgumentException("Must be an even number");
        });
        // docs:end schemas-function

        travels(even, 4, "4", "");
        refuses(even, "'4'", "Must be an even number (custom)");
        refuses(even, "", "Must be an even number (custom)");
        refuses(() -> even.toJson(3), "Must be an even number (custom)");
        assertEquals(Set.of("$schema"), even.jsonSchema(Direction.INPUT).keySet());
    }

    @Description("A moon")
    record Moon(
            @Description("In km") @Example("1737") @Positive double radius,
            @Default("1") @Max(9) byte rank,
            @Nullable Instant found,
            Optional<Set<BigInteger>> ids,
            List<Moon> moons) {}

    private static String document(Class<?> type, Direction direction) {
        Map<String, Object> schema = Schemas.of(type).jsonSchema(direction);
        assertEquals("https://json-schema.org/draft/2020-12/schema", schema.remove("$schema"));
        return Schemas.of(Object.class).toJson(schema).replace('"', '\'');
    }

    @Test
    void jsonSchemaHasAFormForEachDirection() {
        String moon = "'type':'object','properties':{"
                + "'radius':{'type':'number','format':'double','exclusiveMinimum':0,'description':'In km','examples':[1737]},"
                + "'rank':{'type':'integer','format':'int8','minimum':-128,'maximum':9%s},"
                + "'found':{'anyOf':[{'type':'string','format':'date-time','x-native-type':'date'},{'type':'null'}]},"
                + "'ids':{'type':'array','items':{'type':'string','pattern':'^-?(0|[1-9][0-9]*)$','x-native-type':'bigint'},'uniqueItems':true,'x-native-type':'set'},"
                + "'moons':{'type':'array','items':{'$ref':'#/$defs/Moon'}}},'required':%s,'description':'A moon'";
        String input = moon.formatted(",'default':1", "['radius','moons']");
        String output = moon.formatted("", "['radius','rank','found','moons']");
        assertEquals("{" + input + ",'$defs':{'Moon':{" + input + "}}}", document(Moon.class, Direction.INPUT));
        assertEquals("{" + output + ",'$defs':{'Moon':{" + output + "}}}", document(Moon.class, Direction.OUTPUT));
    }

    interface Order {
        record Item(int count) {}
    }

    interface Cart {
        record Item(String name) {}
    }

    record Page<T>(T first) {}

    record Shop(Order.Item ordered, Cart.Item chosen, Page<Planet> planets) {}

    @Test
    void definitionsOfOneSimpleNameStayApart() {
        assertEquals(
                Set.of("SchemaTestOrderItem", "SchemaTestCartItem", "PageOfPlanet", "Planet"),
                ((Map<?, ?>) Schemas.of(Shop.class).jsonSchema(Direction.OUTPUT).get("$defs")).keySet());
    }

    @Test
    void oneNameInTwoPackagesGivesTwoDefinitions() {
        Shape text = new Shape.Scalar(ScalarType.STRING);
        Shape number = new Shape.Scalar(ScalarType.INT);
        Fields both = Fields.none()
                .with("a", new Shape.Named(new TypeName("shop.orders", "Item", List.of()), text))
                .with("b", new Shape.Named(new TypeName("shop.carts", "Item", List.of()), number));
        assertEquals(
                Set.of("ShopOrdersItem", "ShopCartsItem"),
                ((Map<?, ?>) both.schema().jsonSchema(Direction.OUTPUT).get("$defs")).keySet());
    }

    @Test
    void aShapeBuiltByHandIsLookedOver() {
        Shape text = new Shape.Scalar(ScalarType.STRING);
        Fields faulty = Fields.none()
                .with("a", new Shape.Scalar(ScalarType.INT, new Constraint.Email()))
                .with("b", new Shape.Scalar(ScalarType.STRING, new Constraint.Matches("(")))
                .with("c", Shape.Choice.of())
                .with("d", new Shape.ListOf(new Shape.Stream(text, text)))
                .with("e", new Shape.Union("kind", Map.of("x", text)));
        assertEquals(
                List.of(
                        "shape.a: Email does not apply to INT. Remove it.",
                        "shape.b: Matches: Is not a valid regular expression: Unclosed group",
                        "shape.c: a Choice without constants has no values. Add one.",
                        "shape.d: holds a stream, which can only be the root. Use a ListOf.",
                        "shape.e: the variant \"x\" must be a Struct whose field \"kind\" is Choice.of(\"x\"). Add that field."),
                assertThrows(ShapeException.class, faulty::schema).problems());
        assertEquals(
                List.of("shape.a: the default does not fit (Expected a string, but got a number). Change it."),
                assertThrows(ShapeException.class, Fields.none().with("a", new Shape.Defaulted(text, 1))::schema)
                        .problems());
    }
}
