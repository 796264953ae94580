package dev.weft.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Detailed;
import dev.weft.InvalidInputException;
import dev.weft.Post;
import dev.weft.client.Clients;
import dev.weft.client.Links;
import dev.weft.http.Transport;
import dev.weft.schema.Blob;
import dev.weft.server.LocalLink;
import dev.weft.server.Mounts;
import dev.weft.server.Router;
import dev.weft.stream.ResultStream;
import dev.weft.testing.Planets.Api;
import dev.weft.testing.Planets.Planet;
import dev.weft.testing.Planets.PlanetId;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class MocksTest {
    // docs:start testing-mock
    static final Router<Object> mock = Mocks.of(Api.class);
    // docs:end testing-mock

    @RegisterExtension
    static final TestServer server = TestServer.of(mock);

    record Never(String text) {
        Never {
            throw new IllegalArgumentException("Is never right");
        }
    }

    record Created(int status, Map<String, String> headers, Planet body) {}

    interface Hard {
        Never never();
    }

    interface Odd {
        Blob convert(Blob upload);

        ResultStream<String, Integer> count();

        @Detailed(output = true)
        @Post(value = "/planets", status = 201)
        Created create();
    }

    @Test
    void theSameInputGetsTheSameAnswerInAnyOrder(Api api) {
        Planet third = api.planet().find(new PlanetId(3));
        Api other = Clients.create(Api.class, LocalLink.of(Mocks.of(Api.class)));

        assertNotEquals(third, other.planet().find(new PlanetId(4)));
        assertEquals(third, other.planet().find(new PlanetId(3)));
    }

    @Test
    void inputsAreValidatedAndStreamsEnd(Api api) {
        api.planet().delete(new PlanetId(1));

        assertThrows(InvalidInputException.class, () -> api.planet().find(new PlanetId(0)));
        assertEquals(3, Set.copyOf(api.planet().live().toList()).size());
    }

    @Test
    void filesResultsAndDetailedOutputsAreMocked() {
        Odd odd = Clients.create(
                Odd.class,
                Links.rpc(Transport.to(Mounts.rpc("/rpc", Mocks.of(Odd.class)).build()))
                        .build());
        ResultStream<String, Integer> count = odd.count();

        assertEquals(3, count.toList().size());
        assertNotNull(count.result());
        assertEquals(
                "text/plain", odd.convert(Blob.of("a.png", "image/png", "a")).type());
        assertEquals(201, odd.create().status());
    }

    @Test
    void anOutputWithoutASampleFailsAtStartUp() {
        String message = assertThrows(IllegalArgumentException.class, () -> Mocks.of(Hard.class))
                .getMessage();

        assertTrue(message.startsWith("Cannot mock the router:\n  never: Cannot make a sample"), message);
    }
}
