package dev.weft.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.InvalidInputException;
import dev.weft.Link;
import dev.weft.RpcException;
import dev.weft.client.Clients;
import dev.weft.client.Links;
import dev.weft.conformance.Basics.Failure;
import dev.weft.conformance.Basics.Kind;
import dev.weft.conformance.NotesApi.NoteKey;
import dev.weft.http.Response;
import dev.weft.http.jdk.HttpLink;
import dev.weft.http.jdk.HttpTransport;
import dev.weft.schema.Absent;
import dev.weft.schema.Blob;
import dev.weft.schema.Issue;
import java.math.BigInteger;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** The Java client makes unary and file calls to the real oRPC server. */
class ReferenceCallsTest {
    private static final Instant MOMENT = Instant.parse("2024-02-29T12:34:56.789Z");
    private static final Link LINK = HttpLink.rpc(Reference.url() + "/rpc");

    private final FixtureApi api = Clients.create(FixtureApi.class, LINK);

    @AfterAll
    static void closeLink() {
        LINK.close();
    }

    private RpcException failing(Kind kind) {
        return assertThrows(RpcException.class, () -> api.fail(new Failure(kind, "FORBIDDEN")));
    }

    @Test
    void callsWithAndWithoutInputAndOutput() {
        api.noop();

        assertEquals("pong", api.bench().ping());
        assertEquals("Hi, A&B +é!", api.greet(new Basics.Greet("A&B +é", "Hi")).message());
        assertEquals(4294967294L, api.math().integers().add(new MathApi.Terms(Integer.MAX_VALUE, Integer.MAX_VALUE)));
        assertEquals(List.of("outer:before", "inner:stop", "outer:after"), api.trace(new Basics.Trace(true)));
    }

    @Test
    void scalarsKeepTheirTypes() {
        var input = new TypesApi.Scalars(
                "WEFT",
                -7,
                9007199254740991L,
                0.1 + 0.2,
                true,
                MOMENT,
                new BigInteger("12345678901234567890"),
                TypesApi.Color.GREEN,
                null,
                Optional.empty(),
                1,
                Optional.of(URI.create("https://example.com/a?b=c")),
                Optional.of(Pattern.compile("^w.f", Pattern.CASE_INSENSITIVE)));

        TypesApi.Inspected output = api.types().scalars(input);

        assertEquals(input.toString(), output.value().toString());
        assertEquals(
                new TypesApi.Inspected(
                        output.value(), MOMENT.toEpochMilli(), input.big().add(BigInteger.ONE), Optional.of(true)),
                output);
    }

    @Test
    void collectionsUnionsAndTreesMakeTheRoundTrip() {
        var containers = new TypesApi.Containers(
                Optional.of(List.of(MOMENT)),
                Optional.of(Arrays.asList("a", null)),
                Optional.of(Set.of("x", "y")),
                Optional.of(Map.of("north", BigInteger.TEN)),
                Optional.of(Map.of(30, "thirty")),
                Optional.of(Map.of(MOMENT, Set.of(BigInteger.TWO))),
                Optional.of(
                        List.of(new TypesApi.Circle(1.5), new TypesApi.Rect(2, 3), new TypesApi.Label("x", MOMENT))));
        var tree = new TypesApi.Tree(
                "root", Optional.empty(), List.of(new TypesApi.Tree("leaf", Optional.of(MOMENT), List.of())));

        assertEquals(containers, api.types().collections(containers));
        assertEquals(new TypesApi.Counted(tree, 2), api.types().tree(tree));
    }

    @Test
    void untypedValuesMakeTheRoundTrip() {
        for (Object value : Arrays.asList(
                null,
                Absent.VALUE,
                "żółć",
                true,
                1.5,
                Double.NaN,
                MOMENT,
                BigInteger.TEN,
                Set.of("a"),
                Map.of(MOMENT, Arrays.asList(null, Absent.VALUE)),
                Map.of("url", URI.create("https://example.com/")))) {
            assertEquals(value, api.echo(value));
        }
    }

    @Test
    void theIssuesOfZodArriveWithTheirPaths() {
        var signup = new Basics.Signup(
                "A", "ada@example.com", 36, false, new Basics.Address("Berlin", "10115"), List.of(new Basics.Pet("")));

        var invalid = assertThrows(InvalidInputException.class, () -> api.signup(signup));

        assertEquals(
                List.of(List.of("name"), List.of("pets", 0, "name")),
                invalid.issues().stream().map(Issue::path).toList());
    }

    @Test
    void declaredErrorsArriveAsTheirClasses() {
        assertEquals(
                new Basics.Restock("ABC-0001", Fixture.NEW_YEAR),
                assertInstanceOf(Basics.OutOfStock.class, failing(Kind.TYPED)).data());
        assertEquals(
                "Locked by its owner",
                assertInstanceOf(Basics.Locked.class, failing(Kind.BARE)).getMessage());
        assertEquals(
                "Try tomorrow",
                assertInstanceOf(Basics.Locked.class, failing(Kind.REWORDED)).getMessage());
    }

    @Test
    void otherErrorsKeepTheirCodeStatusAndData() {
        RpcException teapot = failing(Kind.CUSTOM);

        assertEquals(
                List.of("TEAPOT", 418, Map.of("cups", BigInteger.TWO)),
                List.of(teapot.code(), teapot.status(), teapot.data()));
        assertEquals(403, failing(Kind.UNDECLARED).status());
        assertEquals("Internal server error", failing(Kind.CRASH).getMessage());
        assertEquals("Output validation failed", failing(Kind.BAD_OUTPUT).getMessage());
    }

    @Test
    void headersAndCookiesGoBothWays() {
        List<String> cookies = new ArrayList<>();
        try (Link link = Links.rpc(HttpTransport.of(Reference.url() + "/rpc"))
                .intercept((request, next) -> {
                    Response response = next.handle(request.withHeader("cookie", "theme=dark"));
                    cookies.addAll(response.headers().all("set-cookie"));
                    return response;
                })
                .build()) {
            FixtureApi client = Clients.with(
                    Clients.create(FixtureApi.class, link),
                    options -> options.withHeader("x-client", "java").withHeader("authorization", "Bearer user-ada"));

            assertEquals(new Basics.HeadersOut("java", "dark"), client.headers(new Basics.HeadersIn("v", false)));
            assertEquals("ada", client.whoami(new Basics.Memo("x")).user());
            assertEquals(2, cookies.size());
        }
        assertEquals(
                401,
                assertThrows(RpcException.class, () -> api.whoami(new Basics.Memo("x")))
                        .status());
    }

    @Test
    void notesAreCreatedChangedListedAndRemoved() {
        String board = UUID.randomUUID().toString();
        api.notes().create(new NotesApi.NewNote(board, "a", false, Optional.of(MOMENT)));

        NotesApi.Note note = api.notes().update(new NotesApi.Changes(board, 1, Optional.empty(), Optional.of(true)));

        assertEquals(new NotesApi.Note(1, "a", true, Optional.of(MOMENT)), note);
        assertEquals(new NotesApi.Page(List.of(note), null), api.notes().list(new NotesApi.Paging(board, 0, 10)));
        api.notes().remove(new NoteKey(board, 1));
        assertEquals(
                1,
                assertThrows(NotesApi.NoSuchNote.class, () -> api.notes().get(new NoteKey(board, 1)))
                        .data()
                        .id());
    }

    @Test
    void theBenchmarkCallsAgreeWithOurOwn() {
        var order = new BenchApi.Order(
                "o",
                MOMENT,
                BenchApi.Currency.EUR,
                new BenchApi.Customer(4200000001L, "Ada", "ada@example.com"),
                new BenchApi.ShipTo("s", "c", "10115", "DE"),
                List.of(new BenchApi.Line("KEY-1001", 3, 799)),
                Optional.empty());
        var window = new BenchApi.Window(5, 200);

        assertEquals(new BenchService().order(order), api.bench().order(order));
        assertEquals(new BenchService().list(window), api.bench().list(window));
    }

    @Test
    void filesAreUploadedBesideValuesOrAlone() {
        byte[] noise = new byte[1_500_000];
        new Random(1).nextBytes(noise);
        Blob large = Blob.of("größe \"neu\".png", "image/png", noise);
        var upload = new FilesApi.Upload(
                "t", Optional.of(MOMENT), large, List.of(Blob.of("a.txt", "text/plain", "\r\n--\r\n")));

        assertEquals(new FilesService().inspect(upload), api.files().inspect(upload));
        assertEquals(new FilesService().raw(large), api.files().raw(large));
    }

    @Test
    void filesAreDownloadedBesideValuesOrAlone() {
        var download = new FilesApi.Download("größe \"neu\".pdf", "application/pdf", 5_000_000);
        var local = new FilesService();

        assertEquals(local.raw(local.download(download)), local.raw(api.files().download(download)));
        assertEquals(
                List.of("file 0", "file 1"),
                api.files().bundle(new FilesApi.Names(List.of("a", "b"))).files().stream()
                        .map(Blob::text)
                        .toList());
    }
}
