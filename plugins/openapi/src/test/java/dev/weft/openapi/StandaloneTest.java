package dev.weft.openapi;

import static dev.weft.openapi.Spec.json;
import static dev.weft.openapi.Spec.keys;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.schema.Default;
import dev.weft.schema.TypeRef;
import dev.weft.types.Schemas;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StandaloneTest {
    private static final OperationSpec EMPTY = OperationSpec.create().response(204);

    record Task(int id, @NotBlank String title) {}

    record TaskId(@Min(1) int id) {}

    record Paging(@Default("20") int limit) {}

    record Failure(String reason) {}

    private static Spec tasks() {
        // docs:start openapi-standalone
        var signedIn =
                OperationSpec.create().security(SecurityScheme.bearer("token")).response(401);
        var export = ResponseSpec.of("All tasks")
                .content("application/json", Task[].class)
                .content("text/csv", String.class)
                .header("x-total", int.class);

        OpenApiDocument document = OpenApi.of("Tasks", "1.0.0")
                .schema("Problem", Failure.class)
                .route("GET /tasks", signedIn.query(Paging.class).response(200, export))
                .route("POST /tasks", signedIn.body(Task.class).response(201, Task.class))
                .route(
                        "GET /tasks/:id",
                        signedIn.params(TaskId.class).response(200, Task.class).response(404, Failure.class))
                .route("DELETE /tasks/{id}", signedIn.params(TaskId.class).response(204))
                .generate();
        // docs:end openapi-standalone
        return new Spec(document);
    }

    @Test
    void routesHaveTheirPartsAndNothingOfWefts() {
        Spec spec = tasks();

        assertEquals(List.of("/tasks", "/tasks/{id}"), keys(spec.v31.get("paths")));
        assertEquals(List.of("Problem", "Task"), spec.schemaNames());
        assertEquals(
                1, spec.parameter("GET /tasks/{id}", "id").at("/schema/minimum").asInt());
        assertEquals(
                20, spec.parameter("GET /tasks", "limit").at("/schema/default").asInt());
        assertEquals(
                json("{'204':{'description':'No Content'},'401':{'description':'Unauthorized'}}"),
                spec.operation("DELETE /tasks/{id}").get("responses"));
        assertEquals(
                List.of("application/json", "text/csv"),
                keys(spec.operation("GET /tasks").at("/responses/200/content")));
        assertTrue(spec.operation("GET /tasks")
                .at("/responses/200/headers/x-total/required")
                .asBoolean());
        spec.assertRefuses(Spec.request("POST /tasks"), "{'id':1,'title':''}");
        spec.assertAccepts(Spec.response("GET /tasks/{id}", 404, "application/json"), "{'reason':'gone'}");
    }

    @Test
    void aNamedSchemaIsListedEvenIfUnusedAndReferredToIfUsed() {
        var titles = Schemas.of(new TypeRef<List<@NotBlank String>>() {});

        var spec = new Spec(Spec.API
                .schema("Titles", titles)
                .schema("Unused", Paging.class)
                .route(
                        "put /titles",
                        OperationSpec.create()
                                .body(titles)
                                .body("text/plain", Schemas.of(String.class))
                                .defaultResponse(ResponseSpec.of("Anything")))
                .generate());

        assertEquals(List.of("Titles", "Unused"), spec.schemaNames());
        assertEquals(json("{'$ref':'#/components/schemas/Titles'}"), spec.v31.at(Spec.request("PUT /titles")));
        assertEquals(
                List.of("application/json", "text/plain"),
                keys(spec.operation("PUT /titles").at("/requestBody/content")));
    }

    @Test
    void anUndescribedPathParameterIsAString() {
        var spec = new Spec(Spec.API
                .route("GET /files/:name.:ext", EMPTY)
                .route("POST /jobs/{id}:cancel", EMPTY)
                .generate());

        assertEquals(
                json("{'name':'ext','in':'path','required':true,'schema':{'type':'string'}}"),
                spec.parameter("GET /files/{name}.{ext}", "ext"));
        assertEquals(
                1, spec.operation("POST /jobs/{id}:cancel").get("parameters").size());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/tasks",
                "FETCH /tasks",
                "GET tasks",
                "GET /tasks?done=1",
                "GET /a/{id",
                "GET /a/{}",
                "GET /:id/:id"
            })
    void aFaultyRouteIsRefusedAtOnce(String route) {
        assertTrue(assertThrows(IllegalArgumentException.class, () -> Spec.API.route(route, EMPTY))
                .getMessage()
                .contains('"' + route + '"'));
    }

    @Test
    void faultyArgumentsAreRefusedAtOnce() {
        assertThrows(
                IllegalArgumentException.class,
                () -> Spec.API.route("GET /a/:id", EMPTY).route("GET /a/{id}", EMPTY));
        assertThrows(
                IllegalArgumentException.class,
                () -> Spec.API.schema("A", Task.class).schema("A", Paging.class));
        assertThrows(
                IllegalArgumentException.class,
                () -> Spec.API.schema("A", Task.class).schema("B", Task.class));
        assertThrows(IllegalArgumentException.class, () -> Spec.API.schema("a/b", Task.class));
        assertThrows(
                IllegalArgumentException.class, () -> Spec.API.tag("a", "A").tag("a", "B"));
        assertThrows(IllegalArgumentException.class, () -> EMPTY.response(42));
        assertThrows(IllegalArgumentException.class, () -> ResponseSpec.of("A").content("csv", String.class));
        assertThrows(IllegalArgumentException.class, () -> SecurityScheme.of("a", Map.of()));
    }

    @Test
    void routesThatDoNotFitTogetherAreReported() {
        OpenApi api =
                Spec.API.route("GET /a/:name", EMPTY.params(TaskId.class)).route("GET /b", OperationSpec.create());

        assertEquals(
                """
                Cannot generate the OpenAPI document (2 problems):
                  GET /a/{name}: the path has no parameter "id", but [name].
                    Rename the field or the path parameter.
                  GET /b: it has no response.
                    Add one, such as response(204).""", assertThrows(IllegalArgumentException.class, api::generate).getMessage());
    }
}
