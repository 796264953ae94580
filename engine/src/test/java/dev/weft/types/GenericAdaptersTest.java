package dev.weft.types;

import static dev.weft.types.Checks.problems;
import static dev.weft.types.Checks.refuses;
import static dev.weft.types.Checks.travels;

import jakarta.json.bind.adapter.JsonbAdapter;
import jakarta.json.bind.annotation.JsonbTypeAdapter;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Positive;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Adapters of types that have type arguments. */
class GenericAdaptersTest {
    @JsonbTypeAdapter(Unpack.class)
    record Bag<T>(List<T> items) {}

    static final class Unpack<E> implements JsonbAdapter<Bag<E>, List<E>> {
        @Override
        public List<E> adaptToJson(Bag<E> bag) {
            return bag.items();
        }

        @Override
        public Bag<E> adaptFromJson(List<E> items) {
            return new Bag<>(items);
        }
    }

    record Item(String name) {}

    record Luggage(Bag<Item> items, Bag<@Positive Long> weights) {}

    @Test
    void aGenericAdapterGetsTheArgumentsOfTheValue() {
        travels(
                Luggage.class,
                new Luggage(new Bag<>(List.of(new Item("hat"))), new Bag<>(List.of(2L))),
                "{'items':[{'name':'hat'}],'weights':[2]}");
        refuses(
                Luggage.class,
                "{'items':[{}],'weights':[0]}",
                "items[0].name: Is required; expected a string (required)",
                "weights[0]: Must be greater than 0 (too_small)");
    }

    static final class Joined implements JsonbAdapter<List<String>, String> {
        @Override
        public String adaptToJson(List<String> parts) {
            return String.join(",", parts);
        }

        @Override
        public List<String> adaptFromJson(String text) {
            return List.of(text.split(",", -1));
        }
    }

    record Faulty(
            @JsonbTypeAdapter(Joined.class) List<Integer> numbers,
            @JsonbTypeAdapter(Joined.class) List<@Email String> addresses) {}

    @Test
    void argumentsThatAnAdapterWouldLoseFailAtStartUp() {
        problems(Faulty.class, """
                Faulty.numbers: Joined adapts List<String>, not List<Integer>. Change one of them.
                Faulty.addresses: the constraints on the type arguments of List<String> are not checked, since Joined makes it a String. Check them in the adapter.
                """);
    }
}
