package dev.weft.openapi;

import static dev.weft.openapi.Spec.json;
import static dev.weft.openapi.Spec.keys;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.schema.Default;
import dev.weft.schema.Description;
import dev.weft.schema.Example;
import dev.weft.schema.Schema;
import dev.weft.schema.Shape;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.types.Schemas;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchemasTest {
    interface Order {
        record Item(int quantity) {}
    }

    interface Cart {
        record Item(String sku) {}
    }

    record Page<T>(List<T> items, @Nullable T first) {}

    record Tree(@NotBlank String name, List<Tree> children) {}

    sealed interface Figure {}

    record Circle(double radius) implements Figure {}

    record Square(double side) implements Figure {}

    @Description("How to do it")
    record Settings(
            @Default("10") @Description("How many") @Example("20")
            int limit) {}

    /** Has the name of one of the generator's own schemas. */
    record UndefinedError(String what) {}

    enum Colour {
        RED,
        GREEN
    }

    record Mixed(
            @Nullable @Size(max = 3) String nick,
            @Nullable Colour colour,
            @Description("The root") @Nullable Tree tree,

            @Positive @DecimalMax(value = "1", inclusive = false)
            double ratio,

            BigDecimal price,
            Map<Integer, String> byId,
            Map<@Size(max = 2) String, Boolean> flags,
            @JsonbProperty("const") Optional<String> keyword) {}

    interface Api {
        Page<Order.Item> orders();

        Page<Cart.Item> cart();

        Tree tree(Tree tree);

        Figure figure(Figure figure);

        Settings settings(Settings settings);

        UndefinedError own();

        void mixed(Mixed mixed);
    }

    private static final Spec SPEC = Spec.of(Api.class);

    @Test
    void typesOfOneSimpleNameGetASchemaEach() {
        assertEquals(
                List.of("quantity"), keys(SPEC.schema("SchemasTestOrderItem").get("properties")));
        assertEquals(List.of("sku"), keys(SPEC.schema("SchemasTestCartItem").get("properties")));
        SPEC.assertAccepts(Spec.response("POST /own", 200, "application/json"), "{'what':'x'}");
        SPEC.assertRefuses(Spec.response("POST /own", "default", "application/json"), "{'what':'x'}");
    }

    @Test
    void aGenericRecordHasASchemaForEachArgument() {
        SPEC.assertAccepts(
                Spec.response("POST /cart", 200, "application/json"), "{'items':[{'sku':'a'}],'first':null}");
        SPEC.assertRefuses(
                Spec.response("POST /orders", 200, "application/json"), "{'items':[{'sku':'a'}],'first':null}");
    }

    @Test
    void aRecursiveRecordRefersToItself() {
        assertEquals(
                json("{'$ref':'#/components/schemas/Tree'}"),
                SPEC.schema("Tree").at("/properties/children/items"));
        SPEC.assertRefuses(Spec.request("POST /tree"), "{'name':'a','children':[{'name':'','children':[]}]}");
    }

    @Test
    void aSealedInterfaceWithoutAnnotationsIsAUnionOfItsRecords() {
        assertEquals(
                json("[{'$ref':'#/components/schemas/Circle'},{'$ref':'#/components/schemas/Square'}]"),
                SPEC.schema("Figure").get("oneOf"));
        assertEquals(2, SPEC.schema("Figure").at("/discriminator/mapping").size());
        SPEC.assertRefuses(Spec.request("POST /figure"), "{}", "{'radius':1}");
    }

    @Test
    void aTypeHasTwoFormsOnlyWhereTheyDiffer() {
        SPEC.assertAccepts(Spec.request("POST /settings"), "{}");
        SPEC.assertRefuses(Spec.response("POST /settings", 200, "application/json"), "{}");
        assertEquals(
                List.of("SettingsInput"),
                SPEC.schemaNames().stream()
                        .filter(name -> name.endsWith("Input"))
                        .toList());
    }

    @Test
    void descriptionsAndExamplesAreKeptInBothVersions() {
        assertEquals("How to do it", SPEC.schema("Settings").get("description").asString());
        assertEquals(json("[20]"), SPEC.schema("Settings").at("/properties/limit/examples"));
        assertEquals(json("20"), SPEC.v30.at("/components/schemas/Settings/properties/limit/example"));
    }

    @Test
    void bothVersionsJudgeValuesAlike() {
        String mixed = "{'ratio':0.5,'price':'1.50','byId':[[1,'a']],'flags':{},%s}";

        for (String good : List.of(
                "'nick':null", "'colour':null", "'colour':'RED'", "'tree':null", "'price':1.5", "'const':'x'")) {
            SPEC.assertAccepts(Spec.request("POST /mixed"), mixed.formatted(good));
        }
        for (String bad : List.of(
                "'nick':'long'",
                "'colour':'BLUE'",
                "'tree':{}",
                "'ratio':0",
                "'ratio':1",
                "'price':true",
                "'byId':[[1]]",
                "'byId':[[1,true]]",
                "'const':1")) {
            SPEC.assertRefuses(Spec.request("POST /mixed"), mixed.formatted(bad));
        }
    }

    @Test
    void version30UsesItsOwnWords() {
        var fields = SPEC.v30.at("/components/schemas/Mixed/properties");

        assertEquals("3.0.3", SPEC.v30.get("openapi").asString());
        assertEquals(json("{'type':'string','maxLength':3,'nullable':true}"), fields.get("nick"));
        assertEquals(
                json(
                        "{'type':'number','format':'double','minimum':0,'exclusiveMinimum':true,'maximum':1,'exclusiveMaximum':true}"),
                fields.get("ratio"));
        assertTrue(fields.get("flags").has("x-propertyNames"));
    }

    @Test
    void convertingTwiceChangesNothingMore() {
        OpenApiDocument older = Spec.API.generate(Router.ofContract(Api.class)).toVersion30();

        assertEquals(older, older.toVersion30());
    }

    @Test
    void aChosenNameReplacesTheDerivedOneEverywhere() {
        var spec = new Spec(Spec.API
                .schema("line-item", Order.Item.class)
                .schema("Round", Circle.class)
                .schema("Options", Settings.class)
                .generate(Router.ofContract(Api.class)));

        assertTrue(
                spec.schemaNames().containsAll(List.of("line-item", "Round", "Options", "OptionsInput")),
                spec.schemaNames().toString());
        assertFalse(spec.v31.toString().contains("schemas/Circle"));
        spec.assertRefuses(Spec.response("POST /orders", 200, "application/json"), "{'items':[{}],'first':null}");
        spec.assertAccepts(Spec.request("POST /settings"), "{}");
    }

    @Test
    void aChosenNameThatClashesNamesBothTypes() {
        var failure = assertThrows(
                IllegalArgumentException.class,
                () -> Spec.API.schema("Tree", Circle.class).generate(Router.ofContract(Api.class)));

        assertTrue(
                failure.getMessage()
                        .contains("both dev.weft.openapi.SchemasTest.Circle and dev.weft.openapi.SchemasTest.Tree"),
                failure.getMessage());
    }

    @Test
    void aForeignSchemaIsSplitIntoParametersAndItsDefinitionsBecomeComponents() {
        var query = foreign("""
                {'title':'Filter','allOf':[{'$ref':'#/$defs/base'},{'properties':{'tag':{'$ref':'#/$defs/a~1b'}}}],
                 '$defs':{'base':{'type':'object','properties':{'id':{'type':'integer'}},'required':['id']},'a/b':{'type':'string'}}}""");

        var spec = new Spec(Spec.API.generate(Router.of(
                "find", Procedures.create().get("/things/{id}").input(query).run(call -> {}))));

        assertEquals(
                json("{'type':'integer'}"),
                spec.parameter("GET /things/{id}", "id").get("schema"));
        assertEquals(
                json("{'$ref':'#/components/schemas/Filter.a_b'}"),
                spec.parameter("GET /things/{id}", "tag").get("schema"));
        assertEquals(json("{'type':'string'}"), spec.schema("Filter.a_b"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'type':['string','null'],'maxLength':1}                                     | null      | 'ab'
            {'type':['array','integer','null']}                                          | [1]       | 'a'
            {'type':'null'}                                                              | null      | {}
            {'anyOf':[{'type':'string','const':'a'},{'type':'null'}]}                    | null      | 'b'
            {'type':'object','properties':{'a':false,'b':true}}                          | {'b':1}   | {'a':1}
            {'type':'array','prefixItems':[{'type':'string'}],'items':false}             | ['a']     | ['a','b']
            {'type':'array','prefixItems':[{'type':'string'}]}                           | ['a',1]   | 'a'
            {'type':'number','minimum':2,'exclusiveMinimum':1}                           | 2         | 1.5
            {'type':'object','patternProperties':{'^a':{}},'additionalProperties':false} | {'ab':1}  | 1
            {'type':'array','not':{'contains':{'const':1}}}                              | [2]       | 1
            {'type':'array','oneOf':[{'contains':{'const':1}},{'contains':{'const':2}}]} | [2]       | 1
            """)
    void version30NeverRefusesWhat31Accepts(String schema, String good, String bad) {
        var spec = new Spec(Spec.API
                .route("POST /it", OperationSpec.create().body(foreign(schema)).response(204))
                .generate());

        spec.assertAccepts(Spec.request("POST /it"), good);
        spec.assertRefuses(Spec.request("POST /it"), bad);
    }

    @SuppressWarnings("unchecked")
    private static Schema<?> foreign(String schema) {
        return Schemas.of(new Shape.Foreign(
                Spec.JSON.convertValue(json(schema), Map.class), Object.class, value -> value, value -> value));
    }
}
