package dev.weft.types;

import static dev.weft.types.Checks.accepts;
import static dev.weft.types.Checks.cannotWrite;
import static dev.weft.types.Checks.json;
import static dev.weft.types.Checks.problems;
import static dev.weft.types.Checks.read;
import static dev.weft.types.Checks.refuses;
import static dev.weft.types.Checks.travels;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.schema.BigInt;
import dev.weft.schema.Brand;
import dev.weft.schema.Default;
import dev.weft.schema.Shape;
import dev.weft.schema.ShapeException;
import dev.weft.schema.TypeRef;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.math.BigInteger;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class StructuresTest {
    record Bag(
            List<Instant> list,
            int[] array,
            Set<String> set,
            Map<String, BigInteger> object,
            Map<Integer, String> map) {}

    record User(@NotBlank String name) {}

    record Page<T>(List<T> items, @Nullable T first) {}

    record Tree(int value, @Default("[]") List<Tree> children) {}

    record Author(Optional<Book> debut) {}

    record Book(Author author) {}

    record Range(int from, int to) {
        Range {
            if (from > to) {
                throw new IllegalArgumentException("from must not be after to");
            }
            if (from < 0) {
                throw new IllegalStateException("a bug");
            }
        }

        Range(int only) {
            this(only, only);
        }

        boolean isEmpty() {
            return from == to;
        }
    }

    sealed interface Payment {}

    record Card(@Size(min = 4) String digits, Instant expires) implements Payment {}

    sealed interface Offline extends Payment {}

    record Cash() implements Offline {}

    record Split(List<Payment> parts) implements Offline {}

    sealed interface Outcome<T> {}

    record Done<V>(V value) implements Outcome<V> {}

    record Failed<V>(String reason) implements Outcome<V> {}

    @Brand
    record Mail(@Email String address) {
        Mail {
            address = address.toLowerCase(Locale.ROOT);
            if (address.endsWith(".invalid")) {
                throw new IllegalArgumentException("Must be deliverable");
            }
        }
    }

    record Contact(Mail mail, Map<Mail, Integer> others) {}

    @Test
    void collectionsKeepTheirOrderAndKind() {
        var bag = new Bag(
                List.of(Instant.EPOCH),
                new int[] {2, 1},
                new LinkedHashSet<>(List.of("z", "a")),
                Map.of("k", BigInteger.ONE),
                new TreeMap<>(Map.of(1, "a", 2, "b")).descendingMap());
        travels(
                Bag.class,
                bag,
                "{'list':['1970-01-01T00:00:00.000Z'],'array':[2,1],'set':['z','a'],'object':{'k':'1'},'map':[[2,'b'],[1,'a']]}",
                "[[1,'list',0],[6,'set'],[0,'object','k'],[7,'map']]");
    }

    @Test
    void plainJsonCannotRepeatAnItemOrAKey() {
        var set = Schemas.of(new TypeRef<Set<Integer>>() {});
        refuses(set, "[1,2,1.0]", "[2]: Repeats an earlier item of the set (invalid_value)");
        assertEquals(Set.of(1), read(set, "{'json':[1,1],'meta':[[6]]}"));

        var map = Schemas.of(new TypeRef<Map<Integer, String>>() {});
        refuses(
                map,
                "[[1,'a'],[1,'b'],[2],3]",
                "[1]: Repeats an earlier key of the map (invalid_value)",
                "[2]: Expected a [key, value] pair, but got an array of 1 (invalid_type)",
                "[3]: Expected a [key, value] pair, but got a number (invalid_type)");
        refuses(
                map,
                "{'1':'a'}",
                "Expected a map, but got an object; in plain JSON, send [key, value] pairs (invalid_type)");
        assertEquals(Map.of(1, "b"), read(map, "{'json':[[1,'a'],[1,'b']],'meta':[[7]]}"));
    }

    @Test
    void aRecordHasItsComponentsAndNothingElse() {
        travels(Range.class, new Range(1), "{'from':1,'to':1}");
        assertEquals(new Range(1, 2), accepts(Range.class, "{'extra':{'from':[9]},'to':2,'from':1}"));
    }

    @Test
    void aConstructorRefusesWithAnIssueAtItsPathButItsBugsAreThrown() {
        refuses(
                Range[].class,
                "[{'from':1,'to':2},{'from':3,'to':2},{'from':'x','to':-1}]",
                "[1]: from must not be after to (custom)",
                "[2].from: Expected a whole number, but got a string (invalid_type)");
        assertThrows(IllegalStateException.class, () -> accepts(Range.class, "{'from':-1,'to':2}"));
    }

    @Test
    void typeArgumentsAreBoundWithTheirAnnotations() {
        var users = Schemas.of(new TypeRef<Page<User>>() {});
        travels(users, new Page<>(List.of(new User("Ann")), null), "{'items':[{'name':'Ann'}],'first':null}", "");
        refuses(users, "{'items':[],'first':{'name':' '}}", "first.name: Must not be blank (too_small)");

        var strict = Schemas.of(new TypeRef<Page<Page<@Positive Integer>>>() {});
        refuses(strict, "{'items':[{'items':[0]}]}", "items[0].items[0]: Must be greater than 0 (too_small)");
        assertEquals(
                List.of(0),
                Schemas.of(new TypeRef<Page<Integer>>() {})
                        .parseJson(json("{'items':[0]}"))
                        .items());
        travels(Schemas.of(new TypeRef<List<? extends User>>() {}), List.of(new User("Ann")), "[{'name':'Ann'}]", "");
    }

    @Test
    void recordsMayReferToThemselvesAndEachOther() {
        travels(
                Tree.class,
                new Tree(1, List.of(new Tree(2, List.of()))),
                "{'value':1,'children':[{'value':2,'children':[]}]}");
        refuses(
                Tree.class,
                "{'value':1,'children':[{'value':2,'children':[{}]}]}",
                "children[0].children[0].value: Is required; expected a whole number (required)");
        var first = new Author(Optional.empty());
        travels(Author.class, new Author(Optional.of(new Book(first))), "{'debut':{'author':{}}}");
        travels(Book.class, new Book(first), "{'author':{}}");
    }

    @Test
    void aSealedInterfaceIsAUnionWithoutAnnotations() {
        travels(
                Payment.class,
                new Split(List.of(new Cash(), new Card("1234", Instant.EPOCH))),
                "{'type':'Split','parts':[{'type':'Cash'},{'type':'Card','digits':'1234','expires':'1970-01-01T00:00:00.000Z'}]}",
                "[[1,'parts',1,'expires']]");
        travels(Cash.class, new Cash(), "{}");
        travels(
                Schemas.of(new TypeRef<Outcome<BigInteger>>() {}),
                new Done<>(BigInteger.ONE),
                "{'type':'Done','value':'1'}",
                "[[0,'value']]");
    }

    @Test
    void theDiscriminatorMayComeLast() {
        assertEquals(
                new Split(List.of(new Split(List.of(new Cash())))),
                accepts(
                        Payment.class,
                        "{'x':{'type':'Card'},'parts':[{'parts':[{ 'type' : 'Cash'}],'type':'Split'}],'type':'Split'}"));
    }

    @Test
    void anUnknownVariantListsTheKnownOnes() {
        String options = "type: Expected one of \"Card\", \"Cash\", \"Split\"";
        refuses(Payment.class, "{'type':'Gold'}", options + " (invalid_value)");
        refuses(Payment.class, "{'digits':'1234'}", options + " (required)");
        refuses(Payment.class, "[]", "Expected an object, but got an array (invalid_type)");
        refuses(Payment.class, "{'type':'Cash','type':'Card'}", "type: Expected \"Cash\" (invalid_value)");
    }

    @Test
    void aBrandTravelsAsItsComponent() {
        travels(
                Contact.class,
                new Contact(new Mail("a@b.org"), Map.of(new Mail("c@d.org"), 1)),
                "{'mail':'a@b.org','others':[['c@d.org',1]]}",
                "[[7,'others']]");
        assertEquals("a@b.org", Schemas.of(Mail.class).parse("A@B.org").address());
        assertEquals(
                "Mail",
                Schemas.of(Mail.class)
                        .shape()
                        .find(Shape.Branded.class)
                        .orElseThrow()
                        .brand());
        refuses(Contact.class, "{'mail':'a@b.invalid','others':[]}", "mail: Must be deliverable (custom)");
    }

    @Test
    void aBrandMadeByHandIsCheckedWhenItTravels() {
        String issue =
                "Must be an e-mail address such as name@example.com, in ASCII and without spaces (invalid_format)";
        cannotWrite(Mail.class, new Mail("nobody"), issue);
        refuses(() -> Schemas.of(Mail.class).parse(new Mail("nobody")), issue);
    }

    @Brand
    record TwoParts(int a, int b) {}

    @Brand
    record Itself(@Nullable Itself inner) {}

    @Brand
    record Preset(@Default("1") int value) {}

    record Growing<T>(Optional<Growing<List<T>>> next) {}

    enum Empty {}

    interface Open {}

    sealed interface Mixed {}

    enum Constant implements Mixed {
        ONE
    }

    record Typed(String type) implements Mixed {}

    record Faulty(
            TwoParts a,
            Itself b,
            Preset c,
            Growing<String> d,
            Empty e,
            Open f,
            Mixed g,
            TreeMap<String, String> h,
            Thread i,
            Flow.Publisher<String> j,
            @BigInt int k) {}

    @Test
    void typesWithNoFormOnTheWireFailAtStartUp() {
        problems(Faulty.class, """
                TwoParts: @Brand is for a record of exactly one component. Make it one, or remove @Brand.
                Itself: it travels as itself, without end. Remove its @Brand or its adapter.
                Preset: the content of a brand is never absent. Move @Default to where the brand is used.
                Growing: its type arguments grow without end. Let it refer to itself with its own arguments.
                Empty: an enum without constants has no values. Add one.
                Faulty.f: dev.weft.types.StructuresTest$Open is abstract, so it cannot be read. Seal it, or list its subtypes with @JsonbTypeInfo.
                Constant: a variant of a union must be an object. Wrap it in a record.
                Typed: its field "type" has the name of the union's discriminator. Rename the field, or choose another key with @JsonbTypeInfo(key = "kind").
                Faulty.h: TreeMap cannot be read. Declare it as Map, which keeps its order.
                Faulty.i: java.lang.Thread has no form on the wire. Use another type, or give it a schema with Types.with.
                Faulty.j: a stream can only be the whole input or output of a procedure. Use a List here.
                Faulty.k: @BigInt is for a long, not for int. Move it to a long, or remove it.
                """);
    }

    @Test
    void theMessageNamesTheTypeAndCountsItsProblems() {
        assertEquals(
                "Cannot use Empty (1 problem):\n  Empty: an enum without constants has no values. Add one.",
                assertThrows(ShapeException.class, () -> Schemas.of(Empty.class))
                        .getMessage());
    }
}
