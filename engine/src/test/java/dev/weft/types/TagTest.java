package dev.weft.types;

import static dev.weft.types.Checks.accepts;
import static dev.weft.types.Checks.json;
import static dev.weft.types.Checks.refuses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.schema.Schema;
import dev.weft.schema.Tag;
import dev.weft.schema.TypeRef;
import dev.weft.server.Procedures;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TagTest {
    // docs:start schemas-tag
    static final Tag<String> ESCAPED =
            Tag.transforming("escaped", text -> text.replace("&", "&amp;").replace("<", "&lt;"));

    record Comment(String html) {
        Comment {
            html = ESCAPED.apply(html);
        }
    }

    static String render(String html) {
        return "<p>" + ESCAPED.require(html) + "</p>";
    }
    // docs:end schemas-tag

    private static final Tag<List<Integer>> SORTED = Tag.checking(
            "sorted",
            "Must be sorted",
            list -> list.equals(list.stream().sorted().toList()));

    @Test
    void aTransformTagsItsResultAndNotItsArgument() {
        assertEquals(
                "<p>&lt;b></p>", render(accepts(Comment.class, "{'html':'<b>'}").html()));
        ESCAPED.apply("<i>");
        assertEquals(
                "The value does not have the tag \"escaped\". Pass it through the tag first.",
                assertThrows(IllegalStateException.class, () -> render("<i>")).getMessage());
    }

    @Test
    void aCheckTagsTheInstanceThatPassed() {
        List<Integer> sorted = new ArrayList<>(List.of(1, 2));
        List<Integer> unsorted = List.of(2, 1);
        assertFalse(SORTED.isOn(sorted));
        assertSame(sorted, SORTED.apply(sorted));
        refuses(() -> SORTED.apply(unsorted), "Must be sorted (custom)");

        assertTrue(SORTED.isOn(sorted));
        assertFalse(SORTED.isOn(new ArrayList<>(sorted)));
        assertFalse(SORTED.isOn(unsorted));
        assertFalse(Tag.checking("sorted", "Never", value -> true).isOn(sorted));
    }

    @Test
    void aHandlerCanAskWhetherItsInputPassed() {
        Schema<List<Integer>> sorted =
                Schemas.of(new TypeRef<List<Integer>>() {}).tag(SORTED);
        Schema<String> escaped = Schemas.of(String.class).tag(ESCAPED);
        var input = Fields.none().with("list", sorted).with("text", escaped).schema();
        var procedure = Procedures.create()
                .input(input)
                .output(String.class)
                .handler(call -> SORTED.isOn(call.input().get("list"))
                        + render((String) call.input().get("text")));

        assertEquals("true<p>&lt;</p>", procedure.call(new Object(), Map.of("list", List.of(1), "text", "<")));
        Map<String, Object> parsed = input.parseJson(json("{'list':[1,2],'text':'<'}"));
        assertTrue(SORTED.isOn(parsed.get("list")) && ESCAPED.isOn(parsed.get("text")));
        refuses(input, "{'list':[2,1],'text':''}", "list: Must be sorted (custom)");
        refuses(() -> sorted.toJson(List.of(2, 1)), "Must be sorted (custom)");
    }

    @Test
    void aTransformMayRefuse() {
        Tag<String> never = Tag.transforming("never", text -> {
            throw new IllegalArgumentException("No");
        });
        refuses(() -> never.apply("x"), "No (custom)");
    }

    @Test
    void whatHasNoIdentityIsNotTagged() {
        assertNull(ESCAPED.apply(null));
        assertFalse(ESCAPED.isOn(null));
        Tag<Integer> odd = Tag.checking("odd", "Must be odd", number -> number % 2 == 1);
        assertEquals(
                "The tag \"odd\" cannot remember a boxed Integer, which has no identity. Use a @Brand record.",
                assertThrows(UnsupportedOperationException.class, () -> odd.apply(1))
                        .getMessage());
    }

    @Test
    void aTagKeepsNoObjectAlive() throws InterruptedException {
        var value = new WeakReference<>(SORTED.apply(new ArrayList<>(List.of(1))));
        for (int i = 0; i < 3000 && !value.refersTo(null); i++) {
            System.gc();
            Thread.sleep(10);
        }
        assertTrue(value.refersTo(null));
    }
}
