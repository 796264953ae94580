package dev.weft.client;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.ErrorCode;
import dev.weft.Get;
import dev.weft.InvalidInputException;
import dev.weft.Middleware;
import dev.weft.Post;
import dev.weft.Put;
import dev.weft.Routes;
import dev.weft.RpcException;
import dev.weft.Signature;
import dev.weft.http.Transport;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Contracts that extend other interfaces. */
class ExtendedContractsTest {
    @Retention(RetentionPolicy.RUNTIME)
    @interface Role {
        String value();
    }

    public interface Entity {
        String name();
    }

    public record User(String name) implements Entity {}

    @ErrorCode("NOT_FOUND")
    public static final class Missing extends RpcException {}

    private static <T> T client(Class<T> contract, Router<Object> router) {
        return Clients.create(
                contract,
                Links.rpc(Transport.to(Mounts.rpc("/rpc", router).build())).build());
    }

    private static <T> T serve(Class<T> contract, T implementation) {
        return client(contract, Procedures.create().implement(contract, implementation));
    }

    private static List<String> outline(Class<?> contract) {
        return Router.ofContract(contract).procedures().stream()
                .map(ExtendedContractsTest::outline)
                .toList();
    }

    private static String outline(Signature procedure) {
        return procedure.name() + " " + procedure.route().path().orElse("-") + " "
                + procedure.meta().all(Role.class).stream().map(Role::value).toList();
    }

    private static void assertFaulty(Class<?> contract, String problem) {
        String message = assertThrows(IllegalArgumentException.class, () -> outline(contract))
                .getMessage();
        assertTrue(message.contains(problem), message);
    }

    public interface Search<T, Q> {
        @Get("/search")
        @Role("reader")
        @JsonbProperty("query")
        @Size(max = 1)
        List<T> search(@NotBlank Q text);
    }

    public interface Users extends Search<User, String> {
        @Override
        List<User> search(@Size(max = 3) String text);
    }

    interface Moved extends Users {
        @Override
        @Post("/moved")
        @Role("admin")
        List<User> search(String text);
    }

    @Test
    void anOverrideKeepsTheAnnotationsThatItDoesNotReplace() {
        assertEquals(List.of("query /search [reader]"), outline(Users.class));
        assertEquals(List.of("query /moved [admin]"), outline(Moved.class));
    }

    @Test
    void anOverrideAddsToTheConstraints() {
        Search<User, String> users =
                serve(Users.class, text -> text.equals("all") ? List.of(new User("A"), new User("B")) : List.of());

        assertEquals(List.of(), users.search("x"));
        assertThrows(InvalidInputException.class, () -> users.search(" "));
        assertThrows(InvalidInputException.class, () -> users.search("long"));
        assertEquals(
                "Output validation failed",
                assertThrows(RpcException.class, () -> users.search("all")).getMessage());
    }

    @Role("admin")
    @Routes(prefix = "/admin")
    interface Admin {
        @Post("/wipe")
        void wipe();
    }

    interface Open {
        @Get("/ping")
        int ping();
    }

    interface Whole extends Admin, Open {
        @Get("/own")
        int own();
    }

    @Routes(prefix = "/v2")
    interface Second extends Admin {}

    @Routes(prefix = "/v3")
    interface Third extends Admin {}

    interface Ambiguous extends Second, Third {}

    @Test
    void anInterfaceKeepsItsAnnotationsForItsOwnMethods() {
        assertEquals(List.of("own /own []", "ping /ping []", "wipe /admin/wipe [admin]"), outline(Whole.class));
        assertEquals(List.of("wipe /v2/wipe [admin]"), outline(Second.class));
        assertFaulty(Ambiguous.class, "wipe: the method is inherited with more than one @Routes.");
    }

    public interface Loose<T> {
        Object save(T value);
    }

    public interface Strict {
        @Put("/user")
        @Role("writer")
        User save(@NotBlank String name) throws Missing;
    }

    public interface Diamond extends Loose<String>, Strict {}

    interface Elsewhere {
        @Post("/other")
        User save(String name);
    }

    interface Torn extends Strict, Elsewhere {}

    @Test
    void aDiamondIsOneProcedure() {
        var seen = new ArrayList<String>();
        Middleware<Object, Object> note = (call, next) -> {
            seen.add(call.procedure().name());
            return next.proceed();
        };
        Diamond diamond = client(
                Diamond.class,
                Procedures.create().implement(Diamond.class, User::new).<String>use(Loose::save, note));
        Loose<String> loose = diamond;
        Strict strict = diamond;

        assertEquals(List.of("save /user [writer]"), outline(Diamond.class));
        assertEquals(new User("Ann"), loose.save("Ann"));
        assertEquals(new User("Bo"), strict.save("Bo"));
        assertEquals(List.of("save", "save"), seen);
        assertThrows(InvalidInputException.class, () -> loose.save(" "));
        assertFaulty(Torn.class, "save: the method has more than one route.");
    }

    public interface Latest<T extends Entity, E extends RpcException> {
        T latest() throws E;
    }

    public interface LatestUser extends Latest<User, Missing> {}

    public interface Versioned<C> {
        C v1();
    }

    public interface Versions extends Versioned<LatestUser> {}

    @Test
    void aTypeVariableIsDataAContractOrAnErrorAsItsArgumentIs() {
        assertEquals(List.of("v1.latest - []"), outline(Versions.class));
        assertEquals(
                new User("Ann"),
                serve(Versions.class, () -> () -> new User("Ann")).v1().latest());
        assertThrows(Missing.class, serve(LatestUser.class, () -> {
            throw new Missing();
        })::latest);
    }

    public interface Bounded {
        <L extends List<User>> String first(L users);
    }

    @Test
    void aMethodsTypeVariableIsItsWholeBound() {
        Bounded bounded = serve(Bounded.class, new Bounded() {
            @Override
            public <L extends List<User>> String first(L users) {
                return users.getFirst().name();
            }
        });

        assertEquals("Ann", bounded.first(List.of(new User("Ann"))));
    }
}
