package dev.weft.types;

import static dev.weft.types.Checks.envelope;
import static dev.weft.types.Checks.read;
import static dev.weft.types.Checks.refuses;
import static dev.weft.types.Checks.travels;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.schema.Direction;
import dev.weft.schema.Schema;
import dev.weft.server.Procedures;
import dev.weft.types.SchemaTest.Money;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class CustomTypesTest {
    record Stamp(int x, Instant at) {}

    record Bill(Money total, @Nullable Stamp paid, Object extra) {}

    private static final Money PRICE = Money.parse("1.50 EUR");
    private static final Stamp STAMP = new Stamp(1, Instant.EPOCH);

    private static Types types() {
        // docs:start types-custom
        Schema<Money> money = Schemas.of(String.class).transform(Money.class, Money::parse, Money::toString);
        Types types = Types.standard().with(Money.class, 21, "money", money);
        var base = Procedures.create().types(types);
        // docs:end types-custom
        assertEquals(
                PRICE,
                base.input(Money.class)
                        .output(Money.class)
                        .handler(call -> call.input())
                        .call(new Object(), PRICE));
        return types.with(Stamp.class, Integer.MAX_VALUE, "stamp", Schemas.of(Stamp.class));
    }

    @Test
    void aCustomTypeIsTaggedAfterItsContent() {
        travels(
                types().schema(Bill.class),
                new Bill(PRICE, STAMP, 1),
                "{'total':'1.50 EUR','paid':{'x':1,'at':'1970-01-01T00:00:00.000Z'},'extra':1}",
                "[[21,'total'],[1,'paid','at'],[2147483647,'paid']]");
        travels(
                types().schema(Bill.class),
                new Bill(PRICE, null, 1),
                "{'total':'1.50 EUR','paid':null,'extra':1}",
                "[[21,'total']]");
        assertEquals(
                "money", types().schema(Money.class).jsonSchema(Direction.INPUT).get("x-native-type"));
    }

    @Test
    void anUntypedValueGetsTheClassBackOnlyWhereTheTagIsKnown() {
        Schema<Object> any = types().schema(Object.class);
        Object value = Set.of(Map.of(PRICE, STAMP));
        assertEquals(value, read(any, envelope(any, value)));
        assertEquals("1.50 EUR", read(Schemas.of(Object.class), envelope(any, PRICE)));
    }

    @Test
    void aTagIsNoWayAroundTheChecks() {
        refuses(
                () -> read(types().schema(Object.class), "{'json':['1'],'meta':[[21,0]]}"),
                "[0]: Expected an amount and a currency (custom)");
        refuses(
                () -> read(types().schema(Stamp.class), "{'json':'1 EUR','meta':[[21]]}"),
                "Has the tag of another custom type; expected 2147483647 (invalid_type)");
        refuses(
                () -> read(types().schema(String.class), "{'json':'1 EUR','meta':[[21]]}"),
                "Expected a string, but got a value of a custom type (invalid_type)");
    }

    record Row(long id, List<Long> others) {}

    @Test
    void aSchemaWithoutATagReplacesAClassAndItsPrimitive() {
        Types text = Types.standard()
                .with(Long.class, Schemas.of(String.class).transform(Long.class, Long::valueOf, String::valueOf));
        travels(
                text.schema(Row.class),
                new Row(Long.MAX_VALUE, List.of(1L)),
                "{'id':'9223372036854775807','others':['1']}",
                "");
        travels(Row.class, new Row(1, List.of()), "{'id':1,'others':[]}");
    }

    @Test
    void aClassOrTagIsGivenOnce() {
        Schema<String> text = Schemas.of(String.class);
        assertEquals(
                "The tag 21 is taken by dev.weft.types.SchemaTest$Money; give java.lang.String another",
                assertThrows(IllegalArgumentException.class, () -> types().with(String.class, 21, "text", text))
                        .getMessage());
        assertEquals(
                "The tag of text is 7, but must be 8 or more: oRPC uses 0 to 7 itself",
                assertThrows(IllegalArgumentException.class, () -> types().with(String.class, 7, "text", text))
                        .getMessage());
        assertEquals(
                "dev.weft.types.CustomTypesTest$Stamp has a schema already",
                assertThrows(IllegalArgumentException.class, () -> types().with(Stamp.class, Schemas.of(Stamp.class)))
                        .getMessage());
    }

    @Test
    void derivedFieldsKeepTheCustomTypes() {
        var extra = Fields.of(types().schema(Bill.class)).pick("extra").schema();
        assertEquals(Map.of("extra", PRICE), read(extra, "{'json':{'extra':'1.50 EUR'},'meta':[[21,'extra']]}"));
    }
}
