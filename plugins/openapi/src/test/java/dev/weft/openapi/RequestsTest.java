package dev.weft.openapi;

import static dev.weft.openapi.Spec.json;
import static dev.weft.openapi.Spec.keys;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Delete;
import dev.weft.Detailed;
import dev.weft.Get;
import dev.weft.HttpPatch;
import dev.weft.Operation;
import dev.weft.Post;
import dev.weft.Put;
import dev.weft.Routes;
import dev.weft.schema.Blob;
import dev.weft.schema.Default;
import dev.weft.schema.Description;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.stream.EventStream;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class RequestsTest {
    record Range(int min, int max) {}

    record Search(
            @Description("The shelf") String shelf,
            String text,
            @Default("10") @Min(1) @Max(100) int limit,
            @Nullable String cursor,
            Optional<List<String>> tags,
            Optional<Range> range,
            Optional<List<Range>> ranges) {}

    record Key(@Min(1) int id) {}

    record Code(String code) {}

    record Rename(int id, @NotBlank String name) {}

    record Touch(int id, Optional<String> note) {}

    sealed interface Change {}

    record Resize(int id, int size) implements Change {}

    record Paint(int id, String colour) implements Change {}

    record Upload(int id, Blob file, Range range) {}

    record Profile(String name, Optional<Blob> photo) {}

    record Trace(@JsonbProperty("x-trace") String trace) {}

    record Whole(Key params, Range query, Trace headers, Optional<Code> body) {}

    record Location(String path) {}

    @Routes(prefix = "/v1", tags = "shop")
    interface Shop {
        @Get("/shelves/{shelf}")
        @Operation(summary = "Searches", description = "At length", id = "search", tags = "read")
        @Deprecated
        void search(Search search);

        @Get("/labels")
        @Description("By any label")
        void labels(Map<String, String> labels);

        @Get("/changes")
        void preview(Change change);

        @Put("/items/{id}")
        void rename(Rename rename);

        @HttpPatch("/items/{id}")
        void touch(Touch touch);

        @Post("/items/{id}")
        void change(Change change);

        @Delete("/items/{id}")
        void remove(Key key);

        @Get("/items/{code}")
        void viewByCode(Code code);

        @Post("/items/{id}/files")
        void upload(Upload upload);

        @Post("/whole/{id}")
        @Detailed(input = true)
        void whole(Whole whole);

        @Get("/größe neu/{+path}")
        void read(Location location);

        void profile(Profile profile);

        void raw(Blob file);

        void several(List<Blob> files);

        void maybe(Optional<Code> code);

        void sum(EventStream<Integer> terms);

        void ping();
    }

    private static final Spec SPEC = Spec.of(Shop.class);

    @Test
    void anOperationHasWhatItsRouteSays() {
        var search = SPEC.operation("GET /v1/shelves/{shelf}");

        assertEquals(
                List.of("operationId", "summary", "description", "tags", "deprecated", "parameters", "responses"),
                keys(search));
        assertEquals("search", search.get("operationId").asString());
        assertEquals(json("['shop','read']"), search.get("tags"));
        assertEquals(
                "By any label",
                SPEC.operation("GET /v1/labels").get("description").asString());
    }

    @Test
    void aProcedureWithoutRouteOrInputIsABarePostToItsKeys() {
        Spec spec = new Spec(Spec.API.generate(
                Router.of("a b", Router.of("ping", Procedures.create().run(call -> {})))));

        assertEquals(List.of("operationId", "responses"), keys(spec.operation("POST /a%20b/ping")));
        assertEquals(
                "a b.ping",
                spec.operation("POST /a%20b/ping").get("operationId").asString());
    }

    @Test
    void theInputOfAGetIsItsPathAndQuery() {
        String route = "GET /v1/shelves/{shelf}";

        assertEquals(
                json(
                        "{'name':'shelf','in':'path','description':'The shelf','required':true,'schema':{'type':'string'}}"),
                SPEC.parameter(route, "shelf"));
        assertEquals(
                json("{'name':'text','in':'query','required':true,'schema':{'type':'string'}}"),
                SPEC.parameter(route, "text"));
        assertEquals(
                json("{'name':'cursor','in':'query','schema':{'type':'string'}}"), SPEC.parameter(route, "cursor"));
        assertEquals(10, SPEC.parameter(route, "limit").at("/schema/default").asInt());
        assertFalse(SPEC.schemaNames().contains("Search"));
    }

    @Test
    void aListInAQueryIsNeverADeepObject() {
        String route = "GET /v1/shelves/{shelf}";

        assertEquals("form", SPEC.parameter(route, "tags").get("style").asString());
        assertEquals("form", SPEC.parameter(route, "ranges").get("style").asString());
        assertEquals(
                "Send it in bracket notation, as in `ranges[0][min]=value`.",
                SPEC.parameter(route, "ranges").get("description").asString());
        assertEquals("deepObject", SPEC.parameter(route, "range").get("style").asString());
    }

    @Test
    void aMapIsAFreeFormQuery() {
        assertEquals(
                json(
                        "[{'name':'query','in':'query','style':'form','explode':true,'schema':{'type':'object','additionalProperties':{'type':'string'}}}]"),
                SPEC.operation("GET /v1/labels").get("parameters"));
    }

    @Test
    void aUnionInAQueryRequiresOnlyWhatEveryBranchDoes() {
        assertTrue(SPEC.parameter("GET /v1/changes", "id").path("required").asBoolean());
        assertFalse(SPEC.parameter("GET /v1/changes", "size").has("required"));
        assertFalse(SPEC.parameter("GET /v1/changes", "colour").has("required"));
    }

    @Test
    void aBodyIsWhatThePathLeaves() {
        SPEC.assertAccepts(Spec.request("PUT /v1/items/{id}"), "{'name':'a'}");
        SPEC.assertRefuses(Spec.request("PUT /v1/items/{id}"), "{}", "{'name':' '}");
        assertTrue(
                SPEC.operation("PUT /v1/items/{id}").at("/requestBody/required").asBoolean());
        assertFalse(SPEC.operation("PATCH /v1/items/{id}")
                .at("/requestBody/required")
                .asBoolean());
        assertFalse(SPEC.operation("DELETE /v1/items/{id}").has("requestBody"));
        assertFalse(SPEC.operation("POST /maybe").at("/requestBody/required").asBoolean());
    }

    @Test
    void aPathParameterLeavesEveryBranchOfAUnion() {
        String tag = SPEC.v31
                .at(Spec.request("POST /v1/items/{id}") + "/anyOf/0/required/0")
                .asString();
        String resize = SPEC.v31
                .at(Spec.request("POST /v1/items/{id}") + "/anyOf/0/properties/" + tag + "/const")
                .asString();

        SPEC.assertAccepts(Spec.request("POST /v1/items/{id}"), "{'%s':'%s','size':1}".formatted(tag, resize));
        SPEC.assertRefuses(Spec.request("POST /v1/items/{id}"), "{'%s':'%s','colour':'red'}".formatted(tag, resize));
    }

    @Test
    void pathsThatDifferOnlyInTheirParametersShareOneEntry() {
        assertEquals(
                json("{'type':'string'}"),
                SPEC.parameter("GET /v1/items/{id}", "id").get("schema"));
        assertFalse(SPEC.v31.get("paths").has("/v1/items/{code}"));
    }

    @Test
    void aPathIsWrittenAsClientsSendIt() {
        assertEquals(
                "path",
                SPEC.parameter("GET /v1/gr%C3%B6%C3%9Fe%20neu/{path}", "path")
                        .get("in")
                        .asString());
    }

    @Test
    void aBodyWithAFileIsNotOfferedAsJson() {
        var content = SPEC.operation("POST /v1/items/{id}/files").at("/requestBody/content");

        assertEquals(List.of("multipart/form-data"), keys(content));
        assertEquals(
                "binary",
                content.at("/multipart~1form-data/schema/properties/file/format")
                        .asString());
        assertEquals(
                json("{'range':{'style':'deepObject','explode':true}}"), content.at("/multipart~1form-data/encoding"));
        assertEquals(
                List.of("application/octet-stream", "*/*"),
                keys(SPEC.operation("POST /raw").at("/requestBody/content")));
    }

    @Test
    void aListOfFilesIsAFormWithNumberedParts() {
        var form = SPEC.operation("POST /several").at("/requestBody/content/multipart~1form-data/schema");

        assertEquals("binary", form.at("/additionalProperties/format").asString());
    }

    @Test
    void aBodyWhoseFilesAreOptionalIsAlsoJsonWithoutThem() {
        assertEquals(
                List.of("multipart/form-data", "application/json"),
                keys(SPEC.operation("POST /profile").at("/requestBody/content")));
        assertEquals(List.of("name"), keys(SPEC.v31.at(Spec.request("POST /profile") + "/properties")));
    }

    @Test
    void aDetailedInputIsDocumentedPartByPart() {
        var whole = SPEC.operation("POST /v1/whole/{id}");

        assertEquals(
                List.of("path id", "query min", "query max", "header x-trace"),
                whole.get("parameters")
                        .valueStream()
                        .map(found -> found.get("in").asString() + " "
                                + found.get("name").asString())
                        .toList());
        assertFalse(whole.at("/requestBody/required").asBoolean());
        SPEC.assertRefuses(Spec.request("POST /v1/whole/{id}"), "{}");
    }

    @Test
    void anInputStreamIsABodyOfEvents() {
        String events = Spec.pointer("POST /sum") + "/requestBody/content/text~1event-stream/schema";

        SPEC.assertAccepts(events, "{'event':'message','data':1}", "{'event':'done'}");
        SPEC.assertRefuses(events, "{'event':'message','data':'one'}", "{'event':'message'}");
    }

    interface Faulty {
        @Get("/a/{name}")
        void missing(Key key);

        @Get("/b")
        void scalar(String text);

        @Get("/c/{id}")
        void first(Key key);

        @Get("/c/{+path}")
        void second(Location location);

        @Operation(id = "first")
        void third();
    }

    @Test
    void everyProblemIsReportedAtOnce() {
        var failure = assertThrows(IllegalArgumentException.class, () -> Spec.of(Faulty.class));

        assertEquals("""
                Cannot generate the OpenAPI document (4 problems):
                  missing: the path /a/{name} needs a field "name", but the input has [id].
                    Rename the field or the path parameter.
                  scalar: its query parameters must be the fields of an object.
                    Gather them in a record.
                  second: OpenAPI cannot tell its route GET /c/{path} from that of first.
                    Change one, or leave one out with OpenApi.filter.
                  POST /third: the operation id "first" is also that of GET /c/{id}.
                    Give each an id of its own.""", failure.getMessage());
    }
}
