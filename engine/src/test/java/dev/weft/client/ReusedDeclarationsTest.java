package dev.weft.client;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.ErrorCode;
import dev.weft.InvalidInputException;
import dev.weft.RpcException;
import dev.weft.http.Mount;
import dev.weft.http.Transport;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Contracts and errors that are declared once and used with several types. */
class ReusedDeclarationsTest {
    public record User(@NotBlank String name) {}

    public interface Store<T> {
        T save(T value);
    }

    public interface Section<E> {
        Store<List<E>> lists();
    }

    public interface Api {
        Store<User> users();

        Section<@Positive Long> numbers();
    }

    @ErrorCode("NOT_FOUND")
    public static class Missing extends RpcException {}

    static final class Deleted extends Missing {}

    public interface Finder {
        User find() throws Missing;
    }

    private static <T> T client(Class<T> contract, T implementation) {
        Mount mount = Mounts.rpc("/rpc", Procedures.create().implement(contract, implementation))
                .build();
        return Clients.create(contract, Links.rpc(Transport.to(mount)).build());
    }

    @Test
    void aNestedContractKeepsItsTypeArguments() {
        Api api = client(Api.class, new Api() {
            @Override
            public Store<User> users() {
                return user -> new User("Dr " + user.name());
            }

            @Override
            public Section<Long> numbers() {
                return () -> List::reversed;
            }
        });

        assertEquals(new User("Dr Ann"), api.users().save(new User("Ann")));
        assertEquals(List.of(2L, 1L), api.numbers().lists().save(List.of(1L, 2L)));
        assertThrows(InvalidInputException.class, () -> api.users().save(new User(" ")));
        assertThrows(InvalidInputException.class, () -> api.numbers().lists().save(List.of(0L)));
    }

    @Test
    void aSubclassOfADeclaredErrorTravelsAsThatError() {
        Finder finder = client(Finder.class, () -> {
            throw new Deleted();
        });

        assertEquals(404, assertThrows(Missing.class, finder::find).status());
    }

    public interface Joiner {
        String join(@Size(max = 2) String... parts);
    }

    @Test
    void aVariableNumberOfArgumentsIsOneArray() {
        Joiner joiner = client(Joiner.class, parts -> String.join("+", parts));

        assertEquals("abc+def", joiner.join("abc", "def"));
        assertEquals("", joiner.join());
        assertThrows(InvalidInputException.class, () -> joiner.join("a", "b", "c"));
    }
}
