package dev.weft.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.RpcException;
import dev.weft.batch.Batching;
import dev.weft.batch.ClientBatching;
import dev.weft.client.Clients;
import dev.weft.client.Links;
import dev.weft.coercion.Coercion;
import dev.weft.http.Mount;
import dev.weft.http.Response;
import dev.weft.http.Transport;
import dev.weft.ratelimit.RateLimitHeaders;
import dev.weft.server.Mounts;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Batches together with the fixture's other features. */
class FixtureBatchTest {
    private static final ClientBatching FIVES =
            ClientBatching.create().window(Duration.ofDays(1)).maxCalls(5);

    private static <T> List<T> together(IntFunction<T> call) throws Exception {
        try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
            List<T> results = new ArrayList<>();
            for (Future<T> result : IntStream.range(0, 5)
                    .mapToObj(i -> threads.submit(() -> call.apply(i)))
                    .toList()) {
                results.add(result.get());
            }
            return results;
        }
    }

    @Test
    void aRateLimitChargesEachCallAndReportsOnIt() throws Exception {
        Mount mount = Mounts.rpc("/rpc", Fixture.router())
                .plugin(RateLimitHeaders.create())
                .plugin(Batching.create())
                .build();
        List<String> seen = Collections.synchronizedList(new ArrayList<>());
        FixtureApi api = Clients.create(
                FixtureApi.class,
                Links.rpc(Transport.to(mount))
                        .intercept((request, next) -> {
                            Response response = next.handle(request);
                            seen.add(response.status() + " "
                                    + response.header("ratelimit-remaining").orElseThrow());
                            return response;
                        })
                        .plugin(FIVES)
                        .build());

        together(i -> Clients.safe(() -> api.limited(new Limited.Attempt("key", Limited.Tier.MINUTE))));

        assertEquals(
                List.of("200 0", "200 1", "200 2", "429 0", "429 0"),
                seen.stream().sorted().toList());
    }

    @Test
    void restCallsKeepTheirMethodsAndStatuses() throws Exception {
        Mount mount = Mounts.rest("/api", Fixture.router())
                .plugin(Coercion.create())
                .plugin(Batching.create())
                .build();
        NotesApi notes = Clients.create(
                        FixtureApi.class,
                        Links.rest(Transport.to(mount)).plugin(FIVES).build())
                .notes();

        List<NotesApi.Note> created = together(
                i -> notes.create(new NotesApi.NewNote("a b/é", "Note " + i, false, Optional.of(Instant.EPOCH))));
        IntFunction<NotesApi.NoteKey> key =
                i -> new NotesApi.NoteKey("a b/é", created.get(i).id());

        assertEquals(created, together(i -> notes.get(key.apply(i))));
        together(i -> {
            notes.remove(key.apply(i));
            return i;
        });
        assertEquals(
                Collections.nCopies(5, "NOT_FOUND"),
                together(i -> assertThrows(RpcException.class, () -> notes.get(key.apply(i)))
                        .code()));
    }
}
