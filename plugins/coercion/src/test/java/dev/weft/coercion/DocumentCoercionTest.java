package dev.weft.coercion;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.schema.Shape;
import dev.weft.types.Schemas;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Inputs that a JSON Schema describes. Their validator here accepts anything, so that the conversion alone shows. */
class DocumentCoercionTest {
    @SuppressWarnings("unchecked")
    private static Echo echo(String document) {
        var keywords = (Map<String, Object>) Schemas.of(Object.class).parseJson(document.replace('\'', '"'));
        return new Echo(Schemas.of(new Shape.Foreign(keywords, Object.class, value -> value, value -> value)));
    }

    private static void assertConverts(String schema, String query, String expected) {
        assertEquals(
                "{'v':" + expected + "}",
                echo("{'type':'object','properties':{'v':" + schema + "}}").query(query),
                schema);
    }

    @Test
    void typesAndConstantsAreConverted() {
        assertConverts("{'type':'integer'}", "v=7", "7");
        assertConverts("{'type':'integer'}", "v=1.5", "'1.5'");
        assertConverts("{'type':['boolean','null']}", "v=off", "false");
        assertConverts("{'type':'null'}", "v=null", "'null'");
        assertConverts("{'enum':['1',1,2,true]}", "v=1", "'1'");
        assertConverts("{'enum':['1',1,2,true]}", "v=2.0", "2");
        assertConverts("{'const':true}", "v=on", "true");
        assertConverts("{'type':'string','format':'date-time'}", "v=2024-02-29", "'2024-02-29T00:00:00Z'");
    }

    @Test
    void containersAreConvertedInDepth() {
        assertConverts("{'type':'array','items':{'type':'number'}}", "v=1.5", "[1.5]");
        assertConverts("{'prefixItems':[{'type':'string'}],'items':{'type':'integer'}}", "v=1&v=2", "['1',2]");
        assertConverts("{'type':'array','items':[{'type':'boolean'}]}", "v=on&v=on", "[true,'on']");
        assertConverts(
                "{'type':'object','patternProperties':{'^is':{'type':'boolean'}},'additionalProperties':{'type':'integer'}}",
                "v[0]=1&v[isOn]=on",
                "{'0':1,'isOn':true}");
        assertConverts(
                "{'allOf':[{'properties':{'a':{'type':'integer'}}},{'properties':{'b':{'type':'boolean'}}}]}",
                "v[a]=1&v[b]=on",
                "{'a':1,'b':true}");
    }

    @Test
    void theFittingBranchIsChosenDespiteAnUnrelatedKey() {
        String tagged = """
                {'oneOf':[{'properties':{'kind':{'const':'a'},'n':{'type':'boolean'}},'required':['kind']},
                          {'properties':{'kind':{'const':'b'},'n':{'type':'integer'}},'required':['kind']},{'type':'null'}]}""";

        assertConverts(tagged, "v[n]=1&v[kind]=b&v[utm]=2", "{'n':1,'kind':'b','utm':'2'}");
        assertConverts(
                "{'anyOf':[{'properties':{'a':{'type':'integer'}}},{'properties':{'b':{'type':'integer'}}}]}",
                "v[b]=1",
                "{'b':1}");
        assertConverts("{'anyOf':[{'type':'number'},{'type':'string'}]}", "v=1", "'1'");
        assertConverts("{'anyOf':[{'type':'boolean'},{'type':'number'}]}", "v=1", "1");
    }

    @Test
    void aFormFollowsTheRequiredList() {
        Echo echo = echo("""
                {'properties':{'ok':{'$ref':'#/$defs/flag'},'tags':{'type':'array'},'n':{'type':'integer'},'z':{'type':['integer','null']}},
                 'required':['ok','tags'],'$defs':{'flag':{'type':'boolean'}}}""");

        assertEquals("{'z':null,'ok':false,'tags':[]}", echo.form("n=&z="));
    }

    @Test
    void deeplyNestedUnionsAreTriedOnceForEachValue() {
        Echo echo = echo("""
                {'anyOf':[{'properties':{'a':{'$ref':'#'},'x':{'type':'string'}}},{'properties':{'a':{'$ref':'#'}}},{'type':'integer'}]}""");

        assertEquals("{'a':".repeat(100) + "1" + "}".repeat(100), echo.query("a" + "[a]".repeat(99) + "=1"));
    }
}
