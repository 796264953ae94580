package dev.weft.coercion;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.Detailed;
import dev.weft.ErrorCodes;
import dev.weft.Get;
import dev.weft.InvalidInputException;
import dev.weft.Post;
import dev.weft.Produces;
import dev.weft.Routes;
import dev.weft.RpcException;
import dev.weft.client.Clients;
import dev.weft.client.Links;
import dev.weft.http.Body;
import dev.weft.http.ErrorFormat;
import dev.weft.http.FormResult;
import dev.weft.http.Headers;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.http.Transport;
import dev.weft.http.TransportException;
import dev.weft.schema.Blob;
import dev.weft.schema.Default;
import dev.weft.schema.OneOf;
import dev.weft.schema.Patch;
import dev.weft.schema.Required;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The examples of the manual, and the REST link against a mount. */
class RestManualTest {
    private static final String PAGE = "text/html,application/xhtml+xml,*/*;q=0.8";

    // docs:start rest-routes
    record Key(String board, int id) {}

    record Note(String board, @Min(1) int id, @NotBlank String title, List<@NotBlank String> tags) {}

    @Routes(prefix = "/boards/{board}", tags = "notes")
    interface Notes {
        @Get("/notes/{id}")
        Note find(Key key);

        @Post(value = "/notes", status = 201)
        Note create(Note note);
    }
    // docs:end rest-routes

    // docs:start rest-detailed
    record Location(String location) {}

    record Moved(Location headers) {}

    record Report(List<String> lines) {}

    interface Reports {
        @Get(value = "/latest", status = 307)
        @Detailed(output = true)
        Moved latest();

        @Get("/report")
        @Produces({"application/json", "text/csv"})
        Report report();
    }
    // docs:end rest-detailed

    record Bundle(
            int count,
            boolean done,
            @Required @Nullable String note,
            List<Double> none,
            Map<String, Integer> years,
            Map<Integer, Instant> byId,
            Blob file) {}

    record Place(String bucket, String path) {}

    record Counted(@JsonbProperty("x-count") int count) {}

    sealed interface Saved {}

    record Kept(@OneOf(200) int status) implements Saved {}

    record Made(@OneOf(201) int status, Counted headers, Place body) implements Saved {}

    interface Files {
        Bundle bundle(Bundle bundle);

        @Get("/files/{bucket}/{+path}")
        Blob download(Place place);

        @Detailed(output = true)
        Saved save(Place place);
    }

    private static final class Service implements Notes, Reports, Files {
        @Override
        public Note find(Key key) {
            return new Note(key.board(), key.id(), "Found", List.of());
        }

        @Override
        public Note create(Note note) {
            return note;
        }

        @Override
        public Moved latest() {
            return new Moved(new Location("/api/report"));
        }

        @Override
        public Report report() {
            return new Report(List.of("a", "b"));
        }

        @Override
        public Bundle bundle(Bundle bundle) {
            return bundle;
        }

        @Override
        public Blob download(Place place) {
            return Blob.of(place.path(), "application/json", place.bucket());
        }

        @Override
        public Saved save(Place place) {
            return place.path().isEmpty() ? new Kept(200) : new Made(201, new Counted(3), place);
        }
    }

    record Filter(
            Patch<String> owner,
            Optional<List<@Nullable String>> tags,
            @Nullable String note,
            @Default("[]") List<String> more) {}

    interface Filters {
        @Get("/filter")
        Filter echo(Filter filter);
    }

    interface Api {
        Notes notes();

        Reports reports();

        Files files();
    }

    private final Service service = new Service();
    private final Router<Object> router = Router.of("notes", Procedures.create().implement(Notes.class, service))
            .with("reports", Procedures.create().implement(Reports.class, service))
            .with("files", Procedures.create().implement(Files.class, service));

    private Mounts mounts(Router<Object> router) {
        // docs:start rest-mount
        Mounts api = Mounts.rest("/api", router).plugin(Coercion.create());
        // docs:end rest-mount
        // docs:start rest-render
        api = api.render(
                "text/csv",
                Report.class,
                report -> Blob.of("report.csv", "text/csv; charset=utf-8", String.join("\r\n", report.lines())));
        // docs:end rest-render
        // docs:start rest-form
        api = api.form("notes.create", Note.class, result -> switch (result) {
            case FormResult.Accepted<Note> done ->
                Response.of(303)
                        .withHeader("location", "/notes/" + done.output().id());
            case FormResult.Rejected<Note> form ->
                Response.of(
                        form.error().status(),
                        Headers.of("content-type", "text/html; charset=utf-8"),
                        new Body.Bytes(page(form).getBytes(UTF_8)));
        });
        // docs:end rest-form
        return api;
    }

    // docs:start rest-form-page
    static String page(FormResult.Rejected<Note> form) {
        return "<input name=title value=\"%s\"> %s"
                .formatted(
                        escape(form.value("title")), escape(form.issue("title").orElse("")));
    }
    // docs:end rest-form-page

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
    }

    private Api client(Mounts mounts) {
        return Clients.create(
                Api.class, Links.rest(Transport.to(mounts.build())).build());
    }

    private static Request form(String body) {
        return Echo.post("/api/boards/b/notes", Echo.FORM, body).withHeader("accept", PAGE);
    }

    @Test
    void acceptChoosesTheMediaType() {
        Mount mount = mounts(router).build();
        Request request = Request.of("GET", "/api/report");

        Response csv = mount.handle(request.withHeader("accept", "text/*"));
        assertEquals(Optional.of("text/csv; charset=utf-8"), csv.header("content-type"));
        assertEquals(Optional.of("accept"), csv.header("vary"));
        assertEquals("a\r\nb", Echo.text(csv));
        assertEquals("{'lines':['a','b']}", Echo.text(mount.handle(request)));
        assertEquals(
                "{'defined':false,'code':'NOT_ACCEPTABLE','status':406,'message':'The accept header allows none of application/json, text/csv'}",
                Echo.text(mount.handle(request.withHeader("accept", "application/pdf"))));
    }

    @Test
    void aBrowsersFormGetsAPageAndOtherClientsGetJson() {
        Mount mount = mounts(router).build();

        assertEquals(
                Optional.of("/notes/7"), mount.handle(form("id=7&title=Hi")).header("location"));
        assertEquals("<input name=title value='&lt;b>'> ", Echo.text(mount.handle(form("id=0&title=<b>"))));
        assertEquals(400, mount.handle(form("id=0&title=<b>")).status());
        assertEquals(
                201,
                mount.handle(form("id=7&title=Hi").withHeader("accept", "*/*")).status());
    }

    private FormResult.Rejected<Note> rejected(Router<Object> router, String body) {
        List<FormResult<Note>> results = new ArrayList<>();
        mounts(router)
                .form("notes.create", Note.class, result -> {
                    results.add(result);
                    return Response.of(200);
                })
                .build()
                .handle(form(body))
                .close();
        return (FormResult.Rejected<Note>) results.getFirst();
    }

    @Test
    void issuesComeUnderTheNamesThatTheFormUsed() {
        FormResult.Rejected<Note> form = rejected(router, "id=1,5&tags[]=a&tags[]=+");

        assertEquals(Set.of("id", "title", "tags[]"), form.issues().keySet());
        assertEquals(Map.of("id", List.of("1,5"), "tags[]", List.of("a", " ")), form.values());
        assertEquals(
                Set.of("tags[1]"),
                rejected(router, "id=1&title=t&tags[0]=a&tags[1]=").issues().keySet());
    }

    @Test
    void aFormThatIsRefusedBeforeItsInputKeepsItsValues() {
        FormResult.Rejected<Note> form = rejected(
                router.use((call, next) -> {
                    throw new RpcException(ErrorCodes.TOO_MANY_REQUESTS);
                }),
                "title=Long+text");

        assertEquals(429, form.error().status());
        assertEquals(Optional.of("Too Many Requests"), form.issue(""));
        assertEquals("Long text", form.value("title"));
    }

    @Test
    void theLinkFillsInPathsAndReadsDetailedOutputs() {
        Api api = client(mounts(router));
        Place place = new Place("b", "p");

        assertEquals(new Note("a/b é", 7, "Found", List.of()), api.notes().find(new Key("a/b é", 7)));
        assertEquals(new Moved(new Location("/api/report")), api.reports().latest());
        assertEquals(new Report(List.of("a", "b")), api.reports().report());
        assertEquals(new Made(201, new Counted(3), place), api.files().save(place));
        assertEquals(new Kept(200), api.files().save(new Place("b", "")));
        for (String name : List.of("größe \"neu\".pdf", "a/b%2Fc", "../x", "a//b/")) {
            assertEquals(name, api.files().download(new Place("b", name)).name());
        }
    }

    @Test
    void theLinkRefusesAParameterThatWouldChangeThePath() {
        Api api = client(mounts(router));

        for (String board : List.of("", ".", "..")) {
            InvalidInputException refusal =
                    assertThrows(InvalidInputException.class, () -> api.notes().find(new Key(board, 1)));
            assertEquals(List.of("board"), refusal.issues().getFirst().path());
        }
    }

    @Test
    void theLinkRefusesWhatAQueryWouldLose() {
        Mount mount = Mounts.rest("/api", Procedures.create().implement(Filters.class, filter -> filter))
                .plugin(Coercion.create())
                .build();
        Filters filters =
                Clients.create(Filters.class, Links.rest(Transport.to(mount)).build());
        Filter plain = new Filter(Patch.keep(), Optional.empty(), null, List.of());

        assertEquals(plain, filters.echo(plain));
        Map.of(
                        new Filter(Patch.clear(), Optional.empty(), null, List.of()), List.of("owner"),
                        new Filter(Patch.keep(), Optional.of(List.of()), null, List.of()), List.of("tags"),
                        new Filter(Patch.keep(), Optional.of(Arrays.asList("a", null)), null, List.of()),
                                List.of("tags", 1))
                .forEach((lossy, path) -> assertEquals(
                        path,
                        assertThrows(InvalidInputException.class, () -> filters.echo(lossy))
                                .issues()
                                .getFirst()
                                .path()));
    }

    @Test
    void valuesBesideFilesKeepTheirTypesInBothDirections() {
        Bundle sent = new Bundle(
                3,
                true,
                null,
                List.of(),
                Map.of("2024", 1),
                Map.of(7, Instant.EPOCH),
                Blob.of("a.txt", "text/plain", "x"));

        Bundle received = client(mounts(router)).files().bundle(sent);

        assertEquals(sent.toString(), received.toString());
        assertEquals("x", received.file().text());
    }

    @Test
    void theLinkReadsProblemDetailsAndDoesNotTakeAProxysRedirectForASuccess() {
        Api problems = client(mounts(router).errorFormat(ErrorFormat.problemDetails()));
        Api redirected = client(
                mounts(router).intercept((request, next) -> Response.of(301).withHeader("location", "/login")));
        Note blank = new Note("b", 1, "", List.of());

        assertEquals(
                List.of("title"),
                assertThrows(InvalidInputException.class, () -> problems.notes().create(blank))
                        .issues()
                        .getFirst()
                        .path());
        assertThrows(TransportException.class, () -> redirected.notes().create(blank));
    }
}
