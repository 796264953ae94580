package dev.weft.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.InvalidInputException;
import dev.weft.client.Clients;
import jakarta.validation.constraints.NotBlank;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AroundHandlersTest {
    interface Words {
        String shout(@NotBlank String word);
    }

    interface Api {
        Words words();
    }

    @Test
    void theMiddlewareRunsLastAndCanAnswerInTheHandlersPlace() {
        var log = new ArrayList<String>();
        var words = Procedures.create()
                .use((call, next) -> {
                    log.add("own");
                    return next.proceed();
                })
                .implement(Words.class, word -> word + "!");
        Router<Object> router = Router.of("words", Router.lazy(() -> words)).aroundHandlers((call, next) -> {
            log.add(call.procedure().name());
            return "quiet".equals(call.input()) ? "..." : next.proceed();
        });
        Words client = Clients.create(Api.class, LocalLink.of(router)).words();

        assertEquals("hey!", client.shout("hey"));
        assertEquals("...", client.shout("quiet"));
        assertThrows(InvalidInputException.class, () -> client.shout(" "));
        assertEquals(List.of("own", "words.shout", "own", "words.shout", "own"), log);
    }
}
