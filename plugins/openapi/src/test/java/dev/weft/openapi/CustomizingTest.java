package dev.weft.openapi;

import static dev.weft.openapi.Spec.json;
import static dev.weft.openapi.Spec.keys;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.ErrorCode;
import dev.weft.Get;
import dev.weft.Middleware;
import dev.weft.Post;
import dev.weft.RpcException;
import dev.weft.Signature;
import dev.weft.schema.Default;
import dev.weft.schema.Description;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import jakarta.json.bind.annotation.JsonbProperty;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CustomizingTest {
    private static final SecurityScheme TOKEN = SecurityScheme.bearer("token");
    private static final Middleware<Object, Object> PASS = (call, next) -> next.proceed();

    record Order(int id, @Default("1") int quantity) {}

    record Idempotency(@JsonbProperty("idempotency-key") String key) {}

    // docs:start openapi-error
    @ErrorCode("UNAUTHORIZED")
    @Description("The session is missing or has expired")
    @SecurityRequirement("session")
    static final class SignedOut extends RpcException {}
    // docs:end openapi-error

    interface Shop {
        @Get("/orders/{id}")
        Order find(Order order);

        @Post("/orders")
        Order place(Order order) throws SignedOut;

        @Post("/admin/reset")
        @SecurityRequirement(value = "session", scopes = "admin")
        void reset();
    }

    private static final Router<Object> SHOP = Router.ofContract(Shop.class);
    private static final OpenApi API = Spec.API.securityScheme(SecurityScheme.cookie("session", "sid"));

    @Test
    void aMiddlewareAddsToTheOperationsThatUseIt() {
        var auth = PASS.withMeta(OperationSpec.create()
                .security(TOKEN)
                .headers(Idempotency.class)
                .response(401));
        var base = Procedures.create();

        var spec = new Spec(Spec.API.generate(Router.of("open", base.run(call -> {}))
                .with("closed", base.use(auth).run(call -> {}))));

        assertEquals(json("[{'token':[]}]"), spec.operation("POST /closed").get("security"));
        assertEquals(
                "header",
                spec.parameter("POST /closed", "idempotency-key").get("in").asString());
        assertEquals(List.of("token"), keys(spec.v31.at("/components/securitySchemes")));
        assertEquals(List.of("operationId", "responses"), keys(spec.operation("POST /open")));
        spec.assertAccepts(
                Spec.response("POST /closed", 401, "application/json"),
                "{'defined':false,'code':'UNAUTHORIZED','status':401,'message':''}");
    }

    @Test
    void requirementsOfSeveralMiddlewareAllHold() {
        var oauth = SecurityScheme.clientCredentials(
                "oauth", "https://example.com/token", Map.of("read", "Read", "write", "Write"));
        var procedure = Procedures.create()
                .use(PASS.withMeta(OperationSpec.create().securityAnyOf(TOKEN, SecurityScheme.basic("basic"))))
                .use(PASS.withMeta(OperationSpec.create().security(oauth, "read")))
                .meta(OperationSpec.create().security(oauth, "read", "write"))
                .run(call -> {});

        var spec = new Spec(Spec.API.generate(Router.of("it", procedure)));

        assertEquals(
                json("[{'token':[],'oauth':['read','write']},{'basic':[],'oauth':['read','write']}]"),
                spec.operation("POST /it").get("security"));
    }

    @Test
    void anErrorAddsToTheOperationsThatDeclareIt() {
        var spec = new Spec(API.forError(SignedOut.class, OperationSpec.create().tags("private"))
                .generate(SHOP));

        assertEquals(json("[{'session':[]}]"), spec.operation("POST /orders").get("security"));
        assertEquals(json("['private']"), spec.operation("POST /orders").get("tags"));
        assertEquals(
                "The session is missing or has expired",
                spec.operation("POST /orders").at("/responses/401/description").asString());
        assertFalse(spec.operation("GET /orders/{id}").has("security"));
    }

    @Test
    void rolesOfASchemeWithoutScopesAreOnlyIn31() {
        var spec = new Spec(API.generate(SHOP));

        assertEquals(
                json("[{'session':['admin']}]"),
                spec.operation("POST /admin/reset").get("security"));
        assertEquals(json("[{'session':[]}]"), spec.v30.at(Spec.pointer("POST /admin/reset") + "/security"));
    }

    @Test
    void filtersOverridesAndHooksChangeTheDocument() {
        // docs:start openapi-hooks
        OpenApi openApi = API.filter(procedure -> !procedure.name().equals("reset"))
                .overrideOperation("find", OperationSpec.create().summary("Finds an order"))
                .overrideSchema(
                        Order.class, schema -> schema.at("properties", "id").set("description", "From the receipt"))
                .onRoute((route, operation) ->
                        operation.set("x-safe", route.method().equals("GET")))
                .onSchema((name, schema) -> schema.set("title", name))
                .onDocument(document -> document.at("info").set("x-audience", "partners"));
        // docs:end openapi-hooks

        var spec = new Spec(openApi.generate(SHOP));

        assertEquals(List.of("/orders/{id}", "/orders"), keys(spec.v31.get("paths")));
        assertEquals(
                "Finds an order",
                spec.operation("GET /orders/{id}").get("summary").asString());
        assertEquals(
                "From the receipt",
                spec.parameter("GET /orders/{id}", "id").get("description").asString());
        for (String form : List.of("Order", "OrderInput")) {
            assertEquals(
                    "From the receipt",
                    spec.schema(form).at("/properties/id/description").asString());
            assertEquals(form, spec.schema(form).get("title").asString());
        }
        assertFalse(spec.operation("POST /orders").get("x-safe").asBoolean());
        assertEquals("partners", spec.v30.at("/info/x-audience").asString());
    }

    @Test
    void anOverrideCanReplaceAWholeOperation() {
        var spec = new Spec(API.overrideOperation(
                        "place", OperationSpec.create().edit(SpecNode::clear).response(202))
                .generate(SHOP));

        assertEquals(json("{'responses':{'202':{'description':'Accepted'}}}"), spec.operation("POST /orders"));
        assertFalse(spec.schemaNames().contains("SignedOut"));
    }

    @Test
    void routeHooksSeeProceduresAndAddedRoutes() {
        List<String> seen = new ArrayList<>();

        API.route("GET /health", OperationSpec.create().response(200))
                .onRoute((route, operation) -> seen.add(
                        route + " " + route.procedure().map(Signature::name).orElse("-")))
                .generate(SHOP);

        assertEquals(
                List.of("GET /orders/{id} find", "POST /orders place", "POST /admin/reset reset", "GET /health -"),
                seen);
    }

    @Test
    void whatAFilterRemovesLeavesNoTraceAndBreaksNoOverride() {
        var spec = new Spec(API.overrideSchema(Order.class, SpecNode::clear)
                .overrideOperation("find", OperationSpec.create())
                .filter(procedure -> procedure.name().equals("reset"))
                .generate(SHOP));

        assertEquals(List.of("UndefinedError"), spec.schemaNames());
    }

    @Test
    void whatWouldBeSilentlyWrongIsReported() {
        OpenApi faulty = Spec.API
                .securityScheme(SecurityScheme.basic("token"))
                .overrideSchema(Instant.class, SpecNode::clear)
                .overrideOperation("reset", OperationSpec.create().security(TOKEN))
                .overrideOperation("fnid", OperationSpec.create())
                .onSchema((name, schema) -> schema.set("not", Map.of("$ref", "#/components/schemas/Gone")));

        assertEquals(
                """
                Cannot generate the OpenAPI document (5 problems):
                  java.time.Instant: it has an override, but no schema of its own in this API.
                    Override a record, enum or sealed interface that is in use; give any other class a schema with Types.with.
                  reset: two different security schemes are named "token".
                    Share one instance, or rename one.
                  fnid: it has an override, but there is no such procedure.
                    Use the router keys, joined by dots.
                  POST /orders: it needs the security scheme "session", which the document does not have.
                    Add it with OpenApi.securityScheme.
                  the document: it refers to the schema Gone, which it does not have.
                    Add it with OpenApi.schema.""",
                assertThrows(IllegalArgumentException.class, () -> faulty.generate(SHOP))
                        .getMessage());
    }
}
