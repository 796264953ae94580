package dev.weft.types;

import static dev.weft.types.Checks.accepts;
import static dev.weft.types.Checks.cannotWrite;
import static dev.weft.types.Checks.envelope;
import static dev.weft.types.Checks.problems;
import static dev.weft.types.Checks.read;
import static dev.weft.types.Checks.refuses;
import static dev.weft.types.Checks.travels;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.schema.Default;
import dev.weft.schema.Direction;
import dev.weft.schema.Example;
import dev.weft.schema.Patch;
import dev.weft.schema.Required;
import dev.weft.schema.Schema;
import dev.weft.schema.TypeRef;
import dev.weft.types.spi.JavaType;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.lang.reflect.Method;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class PresenceTest {
    record Plain(String name, List<String> tags, Map<String, Integer> scores) {}

    record Maybe(Optional<String> nick, OptionalInt a, OptionalLong b, OptionalDouble c) {}

    record Nulls(@Nullable String loose, @Required @Nullable String strict) {}

    record Defaults(
            @Default("10") int limit,
            @Default("Hello") String greeting,
            @Default("[\"a\"]") List<String> tags,
            @Default("2024-03-12T00:00:00Z") Instant since,
            @Default("5") @Nullable Integer retries) {}

    record Change(Patch<@Size(max = 3) String> nick) {}

    @Test
    void aPlainTypeIsRequiredAndNeverNull() {
        refuses(
                Plain.class,
                "{'tags':[null],'scores':{'a':null}}",
                "tags[0]: Expected a string, but got null (invalid_type)",
                "scores.a: Expected a whole number, but got null (invalid_type)",
                "name: Is required; expected a string (required)");
        cannotWrite(
                Plain.class,
                new Plain(null, Collections.singletonList(null), Map.of()),
                "name: Expected String, but got null (invalid_type)",
                "tags[0]: Expected String, but got null (invalid_type)");
    }

    @Test
    void anOptionalIsAbsentButNeverNull() {
        travels(
                Maybe.class,
                new Maybe(Optional.empty(), OptionalInt.empty(), OptionalLong.empty(), OptionalDouble.empty()),
                "{}");
        travels(
                Maybe.class,
                new Maybe(Optional.of("x"), OptionalInt.of(1), OptionalLong.of(2), OptionalDouble.of(0.5)),
                "{'nick':'x','a':1,'b':2,'c':0.5}");
        refuses(Maybe.class, "{'nick':null}", "nick: Expected a string, but got null (invalid_type)");

        var whole = Schemas.of(new TypeRef<Optional<String>>() {});
        assertEquals("{}", envelope(whole, Optional.empty()));
        assertEquals(Optional.empty(), read(whole, "{}"));
        assertEquals("", whole.toJson(Optional.empty()));
    }

    @Test
    void aNullableFieldMayBeLeftOutUnlessRequired() {
        travels(Nulls.class, new Nulls(null, null), "{'loose':null,'strict':null}");
        assertEquals(new Nulls(null, "x"), accepts(Nulls.class, "{'strict':'x'}"));
        refuses(Nulls.class, "{}", "strict: Is required; expected a string (required)");
    }

    @Test
    void aDefaultFillsOnlyWhatIsAbsent() {
        Instant since = Instant.parse("2024-03-12T00:00:00Z");
        assertEquals(new Defaults(10, "Hello", List.of("a"), since, 5), accepts(Defaults.class, "{}"));
        assertEquals(
                new Defaults(0, "", List.of(), since, null),
                accepts(Defaults.class, "{'limit':0,'greeting':'','tags':[],'retries':null}"));
        refuses(Defaults.class, "{'limit':null}", "limit: Expected a whole number, but got null (invalid_type)");
    }

    @Test
    void aDefaultIsNotSharedBetweenCalls() {
        accepts(Defaults.class, "{}").tags().add("b");
        assertEquals(List.of("a"), accepts(Defaults.class, "{}").tags());
    }

    @Test
    void aPatchKeepsThreeStatesApart() {
        travels(Change.class, new Change(Patch.keep()), "{}");
        travels(Change.class, new Change(Patch.clear()), "{'nick':null}");
        travels(Change.class, new Change(Patch.set("x")), "{'nick':'x'}");
        refuses(Change.class, "{'nick':'long'}", "nick: Must have at most 3 characters (too_big)");
    }

    record Specify(@Nullable String a, List<@Nullable String> b, String @Nullable [] c) {}

    record Checker(
            @org.checkerframework.checker.nullness.qual.Nullable
            String a,

            List<@org.checkerframework.checker.nullness.qual.Nullable String> b,
            String @org.checkerframework.checker.nullness.qual.Nullable [] c) {}

    record Jetbrains(
            @org.jetbrains.annotations.Nullable String a,
            List<@org.jetbrains.annotations.Nullable String> b,
            @org.jetbrains.annotations.Nullable String[] c) {}

    record Jakarta(
            @jakarta.annotation.Nullable String a,
            List<@Nullable String> b,
            @jakarta.annotation.Nullable String[] c) {}

    record Jsr305(
            @javax.annotation.Nullable String a,
            List<@Nullable String> b,
            @javax.annotation.CheckForNull String[] c) {}

    @Test
    void nullableFromAnyCommonLibraryGivesTheSameSchema() {
        for (Class<?> type : List.of(Checker.class, Jetbrains.class, Jakarta.class, Jsr305.class)) {
            for (Direction direction : Direction.values()) {
                assertEquals(
                        Schemas.of(Specify.class).jsonSchema(direction),
                        Schemas.of(type).jsonSchema(direction),
                        type.getName());
            }
            accepts(type, "{'a':null,'b':[null],'c':null}");
            refuses(
                    type,
                    "{'b':null,'c':[null]}",
                    "b: Expected an array, but got null (invalid_type)",
                    "c[0]: Expected a string, but got null (invalid_type)");
        }
    }

    interface Lookup {
        long CONSTANT_OF_TWO_SLOTS = 1L << 40;

        @org.jetbrains.annotations.Contract(value = "null -> null", pure = true)
        @org.jetbrains.annotations.Nullable
        String find(@org.jetbrains.annotations.Nullable String key);

        Map<String, List<? extends @org.jetbrains.annotations.Nullable Integer>> find(Integer key);
    }

    @Test
    void nullableThatOnlyTheClassFileHasIsSeenOnMethods() throws Exception {
        Method marked = Lookup.class.getMethod("find", String.class);
        assertTrue(Types.standard().inputOf(marked, JavaType.of(Lookup.class)).isValid(null));
        assertTrue(Types.standard().outputOf(marked, JavaType.of(Lookup.class)).isValid(null));

        Method overload = Lookup.class.getMethod("find", Integer.class);
        assertFalse(
                Types.standard().inputOf(overload, JavaType.of(Lookup.class)).isValid(null));
        Schema<?> output = Types.standard().outputOf(overload, JavaType.of(Lookup.class));
        assertEquals(
                List.of(false, false, true),
                List.of(
                        output.at().nullable(),
                        output.at("k").nullable(),
                        output.at("k", 0).nullable()));
    }

    record Contradictions(
            @Nullable Optional<String> a,
            @Default("x") Optional<String> b,
            @Required @Default("1") int c,
            @Required Patch<String> d,
            List<Optional<String>> e,
            Patch<@NotNull String> f,
            @Default("0") @Min(1) int g,
            @Default("ten") int h,
            @Example("1.5") int i) {}

    @Test
    void contradictionsFailAtStartUpAllAtOnce() {
        problems(Contradictions.class, """
                Contradictions.a: Optional<String> cannot be combined with @Nullable. Use Patch<String> alone to tell absent, null and a value apart.
                Contradictions.b: with @Default the value is never absent. Declare it as String.
                Contradictions.c: @Required contradicts @Default. Remove one of them.
                Contradictions.d: @Required contradicts Patch<String>. Remove one of them.
                Contradictions.e[]: Optional<String> can only be a field or a whole value, since JSON has no absent item. Use @Nullable String.
                Contradictions.f: a Patch can always be null. Use Optional<String> for a field that cannot be cleared.
                Contradictions.h: @Default("ten") is not JSON. Write it as JSON, such as 10, true, [] or {}.
                Contradictions.g: @Default("0") does not fit the type (Must be at least 1). Change one of them.
                Contradictions.i: @Example("1.5") does not fit the type (Expected a whole number, but got a fraction). Change one of them.
                """);
    }
}
