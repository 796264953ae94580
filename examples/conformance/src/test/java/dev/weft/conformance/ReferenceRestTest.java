package dev.weft.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.InvalidInputException;
import dev.weft.Link;
import dev.weft.client.Clients;
import dev.weft.conformance.NotesApi.Note;
import dev.weft.conformance.NotesApi.NoteKey;
import dev.weft.conformance.StreamsApi.Tick;
import dev.weft.http.jdk.HttpLink;
import dev.weft.schema.Blob;
import dev.weft.stream.EventStream;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** The Java REST link calls the real oRPC server. */
class ReferenceRestTest {
    private static final Instant MOMENT = Instant.parse("2024-02-29T12:34:56.789Z");
    private static final Link LINK = HttpLink.rest(Reference.url() + "/api");

    private final FixtureApi api = Clients.create(FixtureApi.class, LINK);

    @AfterAll
    static void closeLink() {
        LINK.close();
    }

    @Test
    void notesAreCreatedChangedListedAndRemoved() {
        String board = "a/b é " + UUID.randomUUID();
        NoteKey key = new NoteKey(board, 1);
        Note done = new Note(1, "first", true, Optional.of(MOMENT));

        assertEquals(
                1,
                api.notes()
                        .create(new NotesApi.NewNote(board, "first", false, Optional.of(MOMENT)))
                        .id());
        assertEquals(done, api.notes().update(new NotesApi.Changes(board, 1, Optional.empty(), Optional.of(true))));
        assertEquals(new NotesApi.Page(List.of(done), null), api.notes().list(new NotesApi.Paging(board, 0, 10)));
        api.notes().remove(key);
        assertEquals(
                new NotesApi.NoteId(1),
                assertThrows(NotesApi.NoSuchNote.class, () -> api.notes().get(key))
                        .data());
    }

    @Test
    void aNestedQueryComesBackWithItsNativeTypes() {
        var search = new RestApi.Search(
                Optional.of("a&b=c +é"),
                3,
                Optional.of(1e-7),
                Optional.of(false),
                Optional.of(MOMENT),
                Optional.of(new BigInteger("-12345678901234567890")),
                Optional.of(TypesApi.Color.BLUE),
                Optional.of(List.of("x")),
                Optional.of(Set.of(5)),
                Optional.of(new RestApi.Range(1, 9)),
                Optional.of(List.of(new RestApi.Sort("f", true))),
                Optional.of(Map.of("k[0]", "v")));
        var location = new RestApi.Location("my files", "a/b c.txt");

        assertEquals(search, api.rest().search(search));
        assertEquals(location, api.rest().path(location));
    }

    @Test
    void jsonBodiesComeBackWithTheirNativeTypes() {
        var containers = new TypesApi.Containers(
                Optional.of(List.of(MOMENT)),
                Optional.of(Arrays.asList("a", null)),
                Optional.of(Set.of("x", "y")),
                Optional.of(Map.of("north", BigInteger.TEN)),
                Optional.of(Map.of(30, "thirty")),
                Optional.of(Map.of(MOMENT, Set.of(BigInteger.TWO))),
                Optional.of(List.of(new TypesApi.Label("x", MOMENT))));

        api.noop();
        assertEquals("pong", api.bench().ping());
        assertEquals(containers, api.types().collections(containers));
    }

    @Test
    void detailedInputsOutputsAndRedirects() {
        var trace = new RestApi.TraceHeader("t");
        var saving = new RestApi.Saving(new RestApi.Params(3), new RestApi.Query(true), trace, new RestApi.Name("n"));

        assertEquals(
                new RestApi.Saved(201, trace, new RestApi.Thing(3, "n")),
                api.rest().detailed(saving));
        assertEquals(
                "/api/greet?name=Redirected", api.rest().redirect().headers().location());
    }

    @Test
    void errorsAreTyped() {
        var typed = assertThrows(
                Basics.OutOfStock.class, () -> api.fail(new Basics.Failure(Basics.Kind.TYPED, "FORBIDDEN")));
        var invalid = assertThrows(InvalidInputException.class, () -> api.greet(new Basics.Greet("", "Hi")));

        assertEquals(new Basics.Restock("ABC-0001", Fixture.NEW_YEAR), typed.data());
        assertEquals(List.of("name"), invalid.issues().getFirst().path());
    }

    @Test
    void filesGoBothWays() {
        String name = "größe \"neu\".pdf";
        Blob file = Blob.of(name, "application/pdf", "content");

        FilesApi.FileInfo info = api.files().raw(file);
        FilesApi.Bundle bundle = api.files().bundle(new FilesApi.Names(List.of("c.txt")));

        assertEquals(List.of(name, 7L), List.of(info.name(), info.size()));
        assertEquals(
                new FilesApi.Inspection("t", Optional.of(MOMENT), List.of(info, info)),
                api.files().inspect(new FilesApi.Upload("t", Optional.of(MOMENT), file, List.of(file))));
        assertEquals(
                name,
                api.files()
                        .download(new FilesApi.Download(name, "application/pdf", 9))
                        .name());
        assertEquals(Fixture.NEW_YEAR, bundle.at());
        assertEquals("file 0", bundle.files().getFirst().text());
    }

    @Test
    void streamsEndFailAndFlowBothWays() {
        var ticks = api.streams()
                .count(new StreamsApi.Count(2, Optional.empty(), Optional.empty(), StreamsApi.FailWith.TYPED, false));
        var failing = api.streams()
                .count(new StreamsApi.Count(3, Optional.empty(), Optional.of(1), StreamsApi.FailWith.TYPED, false));

        assertEquals(List.of(Tick.of(1), Tick.of(2)), ticks.toList());
        assertEquals(new StreamsApi.Sent(2, Fixture.NEW_YEAR), ticks.result());
        assertEquals(
                Tick.of(2),
                assertThrows(StreamsApi.Interrupted.class, failing::toList).data());
        assertEquals(
                List.of("a!", "b!"),
                api.streams()
                        .shout(EventStream.<String>generate(out -> {
                            out.emit("a");
                            out.emit("b");
                        }))
                        .toList());
    }
}
