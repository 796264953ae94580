package dev.weft.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.InvalidInputException;
import dev.weft.schema.Absent;
import dev.weft.server.Mounts;
import dev.weft.server.Procedure;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.stream.EventStream;
import dev.weft.testing.Planets.Api;
import dev.weft.testing.Planets.NoSuchPlanet;
import dev.weft.testing.Planets.Planet;
import dev.weft.testing.Planets.PlanetId;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.extension.RegisterExtension;

class TestServerTest {
    private static final Procedure<Object, String, String> SHOUT =
            Procedures.create().input(String.class).output(String.class).handler(call -> call.input() + "!");
    private static final Router<Object> router = Router.of(
                    "planet", Procedures.create().implement(Planets.class, new Planets.Service()))
            .with("shout", SHOUT);

    // docs:start testing-server
    @RegisterExtension
    static final TestServer server = TestServer.of(router);

    @Test
    void findsEarth(Api api) {
        assertEquals("Earth", api.planet().find(new PlanetId(3)).name());
    }
    // docs:end testing-server

    @RepeatedTest(2)
    void aReplacementLastsForOneTest(Api api, TestInfo leftToJUnit) {
        assertEquals("Earth", api.planet().find(new PlanetId(3)).name(), leftToJUnit.getDisplayName());

        // docs:start testing-replace
        server.replace(api.planet()::find, call -> new Planet(call.input().id(), "Vulcan", Optional.empty()));
        server.replace(api.planet()::count, call -> 9);
        // docs:end testing-replace

        assertEquals(new Planet(7, "Vulcan", Optional.empty()), api.planet().find(new PlanetId(7)));
        assertEquals(9, api.planet().count());
        assertEquals("Earth", api.planet().nameOf(3));
    }

    @Test
    void everyKindOfProcedureCanBeReplaced(Api api) {
        Planet vulcan = new Planet(9, "Vulcan", Optional.empty());
        server.replace(api.planet()::nameOf, call -> "No. " + call.input());
        server.replace(api.planet()::live, call -> EventStream.of(List.of(vulcan)));
        server.replace("planet.delete", call -> null);
        server.replace(SHOUT, call -> "...");

        assertEquals("No. 3", api.planet().nameOf(3));
        assertEquals(List.of(vulcan), api.planet().live().toList());
        api.planet().delete(new PlanetId(3));
        assertEquals("...", server.client(SHOUT).call("hey"));
    }

    @Test
    void validationAndTypedErrorsStay(Api api) {
        server.replace(api.planet()::find, call -> {
            throw new NoSuchPlanet();
        });

        assertThrows(NoSuchPlanet.class, () -> api.planet().find(new PlanetId(3)));
        assertThrows(InvalidInputException.class, () -> api.planet().find(new PlanetId(0)));
    }

    @Test
    void aWrongReplacementIsRefusedAtOnce() {
        String unknown = assertThrows(IllegalArgumentException.class, () -> server.replace("planet.fnd", call -> null))
                .getMessage();
        String foreign = assertThrows(
                        IllegalArgumentException.class, () -> server.replace(new Planets.Service()::count, call -> 1))
                .getMessage();

        assertTrue(unknown.startsWith("The router has no procedure planet.fnd, but has [planet.count, "), unknown);
        assertTrue(foreign.contains("a method of this server's client"), foreign);
    }

    @Test
    void aServerThatWasNeverRegisteredSaysSo() {
        String message = assertThrows(IllegalStateException.class, TestServer.of(router)::uri)
                .getMessage();

        assertTrue(message.contains("@RegisterExtension"), message);
    }

    @Nested
    class ReplacedForAClass {
        @BeforeAll
        static void replace(Api api) {
            server.replace(api.planet()::count, call -> 0);
        }

        @RepeatedTest(2)
        void holdsForEachOfItsTests(Api api) {
            assertEquals(0, api.planet().count());
        }
    }

    @Nested
    class WithItsOwnMounts {
        record User(String name) {}

        final Procedure<User, Absent, String> whoAmI = Procedures.withContext(User.class)
                .output(String.class)
                .handler(call -> call.context().name());
        final Router<User> account = Router.of("whoAmI", whoAmI);

        // docs:start testing-mounts
        @RegisterExtension
        final TestServer own = TestServer.of(
                account,
                served -> List.of(
                        Mounts.rpc("/rpc", served, request -> new User("Ada")).build()));
        // docs:end testing-mounts

        @Test
        void eachTestHasAServerWithTheContext() {
            assertEquals("Ada", own.client(whoAmI).call(Absent.VALUE));
            assertNotEquals(server.uri(), own.uri());
        }
    }
}
