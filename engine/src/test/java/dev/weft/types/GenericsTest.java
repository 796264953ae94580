package dev.weft.types;

import static dev.weft.types.Checks.json;
import static dev.weft.types.Checks.problems;
import static dev.weft.types.Checks.refuses;
import static dev.weft.types.Checks.travels;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.schema.Schema;
import dev.weft.schema.Shape;
import dev.weft.schema.TypeRef;
import jakarta.validation.constraints.NotBlank;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Type arguments that a declaration implies but does not spell out. */
class GenericsTest {
    record User(@NotBlank String name) {}

    sealed interface Pet {}

    record Cat(int lives) implements Pet {}

    record Cage<T extends Pet>(T pet) {}

    record Chain<T extends Chain<T>>(Optional<T> next) {}

    sealed interface Answer<T> {}

    record Given<V>(V value) implements Answer<V> {}

    record Count(int count) implements Answer<Integer> {}

    sealed interface Several<E> extends Answer<List<E>> {}

    record Many<E>(List<E> items) implements Several<E> {}

    sealed interface Setting<T> {}

    record Toggle(boolean on) implements Setting<Boolean> {}

    record Impossible(Setting<String> setting) {}

    private static List<String> variants(TypeRef<?> type) {
        return List.copyOf(
                ((Shape.Union) Schemas.of(type).shape().unwrap()).variants().keySet());
    }

    @Test
    void aWildcardKeepsTheBoundOfItsVariable() {
        Schema<Cage<?>> cage = Schemas.of(new TypeRef<Cage<?>>() {});
        travels(cage, new Cage<>(new Cat(9)), "{'pet':{'type':'Cat','lives':9}}", "");
        refuses(cage, "{'pet':'Tom'}", "pet: Expected an object, but got a string (invalid_type)");

        Schema<Chain<?>> chain = Schemas.of(new TypeRef<Chain<?>>() {});
        assertEquals(json("{'next':{'next':{}}}"), chain.toJson(chain.parseJson(json("{'next':{'next':{}}}"))));
    }

    @Test
    void aVariantFindsItsArgumentInsideThatOfItsUnion() {
        var users = Schemas.of(new TypeRef<Answer<List<User>>>() {});
        travels(users, new Many<>(List.of(new User("Ann"))), "{'type':'Many','items':[{'name':'Ann'}]}", "");
        refuses(users, "{'type':'Many','items':[{'name':' '}]}", "items[0].name: Must not be blank (too_small)");

        var wider = Schemas.of(new TypeRef<Answer<? extends Collection<User>>>() {});
        assertEquals(
                new Many<>(List.of(new User("Ann"))),
                wider.parseJson(json("{'type':'Many','items':[{'name':'Ann'}]}")));
    }

    @Test
    void aUnionHasOnlyTheVariantsThatItsArgumentsAllow() {
        assertEquals(List.of("Given", "Count"), variants(new TypeRef<Answer<Integer>>() {}));
        assertEquals(List.of("Given", "Many"), variants(new TypeRef<Answer<List<User>>>() {}));
        assertEquals(List.of("Given", "Count", "Many"), variants(new TypeRef<Answer<?>>() {}));
        problems(Impossible.class, "Setting: none of its variants is of the type Setting<String>. Add one that is.");
    }
}
