package dev.weft.openapi;

import static dev.weft.openapi.Spec.json;
import static dev.weft.openapi.Spec.keys;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Detailed;
import dev.weft.ErrorCode;
import dev.weft.Post;
import dev.weft.Produces;
import dev.weft.Route;
import dev.weft.RpcException;
import dev.weft.http.Body;
import dev.weft.http.ErrorFormat;
import dev.weft.http.Headers;
import dev.weft.http.Limits;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.schema.Blob;
import dev.weft.schema.Description;
import dev.weft.schema.OneOf;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.stream.EventStream;
import dev.weft.types.Schemas;
import jakarta.validation.constraints.NotBlank;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a real mount answers must be what its own document says. */
class ResponsesTest {
    private static final Logger LOG = Logger.getLogger("dev.weft");

    record Order(@NotBlank String kind) {}

    record Stock(String sku, Instant until) {}

    record Fault(String reason, int status) {}

    record Location(String location) {}

    sealed interface Outcome {}

    record Made(@OneOf(201) @Description("Made") int status, Location headers, Stock body) implements Outcome {}

    record Kept(@OneOf(200) int status, String body) implements Outcome {}

    record Free(int status) {}

    record Bundle(List<Blob> files) {}

    @ErrorCode(value = "OUT_OF_STOCK", status = 409, message = "Out of stock")
    static final class OutOfStock extends RpcException {
        private final Stock stock;

        OutOfStock(Stock stock) {
            this.stock = stock;
        }

        @Override
        public Stock data() {
            return stock;
        }
    }

    @ErrorCode("CONFLICT")
    static final class Busy extends RpcException {}

    @ErrorCode("BAD_REQUEST")
    static final class Silly extends RpcException {}

    interface Shop {
        Stock order(Order order) throws OutOfStock, Busy;

        @Detailed(output = true)
        Outcome save(Order order) throws Silly;

        @Detailed(output = true)
        Free free();

        @Produces({"application/json", "text/csv", "application/pdf"})
        Stock report();

        Bundle bundle(Order order);

        Blob download();

        @Post(value = "/forget", status = 204)
        void forget();

        EventStream<Stock> watch();
    }

    static final class Service implements Shop {
        private static final Stock STOCK = new Stock("a", Instant.EPOCH);

        @Override
        public Stock order(Order order) {
            return switch (order.kind()) {
                case "declared" -> throw new OutOfStock(STOCK);
                case "bare" -> throw new Busy();
                case "undeclared" -> throw new RpcException("OTHER", 409, "", List.of(1));
                case "teapot" -> throw new RpcException("TEAPOT", 418, "", null);
                case "crash" -> throw new IllegalStateException("unexpected");
                default -> STOCK;
            };
        }

        @Override
        public Outcome save(Order order) {
            return order.kind().equals("new") ? new Made(201, new Location("/a"), STOCK) : new Kept(200, "same");
        }

        @Override
        public Free free() {
            return new Free(202);
        }

        @Override
        public Stock report() {
            return STOCK;
        }

        @Override
        public Bundle bundle(Order order) {
            return new Bundle(order.kind().equals("none") ? List.of() : List.of(download()));
        }

        @Override
        public Blob download() {
            return Blob.of("a.txt", "text/plain", new byte[] {'a'});
        }

        @Override
        public void forget() {}

        @Override
        public EventStream<Stock> watch() {
            return EventStream.of(List.of(STOCK));
        }
    }

    @BeforeAll
    static void hideTheExpectedCrash() {
        LOG.setLevel(Level.OFF);
    }

    @AfterAll
    static void logAgain() {
        LOG.setLevel(null);
    }

    static Stream<ErrorFormat> formats() {
        return Stream.of(
                ErrorFormat.standard(),
                ErrorFormat.problemDetails(),
                ErrorFormat.custom(Schemas.of(Fault.class), failure -> new Fault(failure.message(), failure.status())));
    }

    @ParameterizedTest
    @MethodSource("formats")
    void everyErrorFitsTheDocumentOfItsMount(ErrorFormat format) throws IOException {
        var shop = new Served(format);

        for (var kind : Map.of("declared", 409, "bare", 409, "undeclared", 409, "teapot", 418, "crash", 500, "", 400)
                .entrySet()) {
            shop.assertDocumented("/order", order(kind.getKey()), kind.getValue(), format.mediaType());
        }
        shop.assertDocumented("/order", "{", 400, format.mediaType());
        shop.assertDocumented("/order", " ".repeat(2000), 413, format.mediaType());
        shop.assertDocumented("/save", order(""), 400, format.mediaType());
        shop.spec.assertRefuses(Spec.response("POST /order", 409, format.mediaType()), "{}");
    }

    @Test
    void declaredErrorsAndTheValidationFailureHaveTheirData() throws IOException {
        Spec spec = new Served(ErrorFormat.standard()).spec;

        assertEquals(
                List.of("200", "400", "409", "default"),
                keys(spec.operation("POST /order").get("responses")));
        assertEquals(
                "Out of stock\n\nConflict",
                spec.operation("POST /order").at("/responses/409/description").asString());
        spec.assertRefuses(
                Spec.response("POST /order", 409, "application/json"),
                "{'defined':true,'code':'OUT_OF_STOCK','status':409,'message':''}",
                "{'defined':true,'code':'OUT_OF_STOCK','status':409,'message':'','data':{'sku':1}}");
        var issues = Spec.JSON.readTree(text(new Served(ErrorFormat.standard()).post("/order", order(""), "*/*")));
        spec.assertAccepts("/components/schemas/ValidationError", issues);
    }

    @Test
    void aContractAloneFollowsTheFormatThatItIsGiven() {
        var spec = new Spec(Spec.API.errorFormat(ErrorFormat.problemDetails()).generate(Router.ofContract(Shop.class)));

        assertEquals(
                List.of("application/problem+json"),
                keys(spec.operation("POST /order").at("/responses/409/content")));
        assertEquals(
                json("['type','title','status','detail','code','defined','data']"),
                spec.schema("OutOfStock").get("required"));
    }

    @Test
    void aDetailedOutputHasAResponseForEachStatus() throws IOException {
        var shop = new Served(ErrorFormat.standard());

        shop.assertDocumented("/save", order("new"), 201, "application/json");
        shop.assertDocumented("/save", order("old"), 200, "application/json");
        var responses = shop.spec.operation("POST /save").get("responses");
        assertEquals("Made", responses.at("/201/description").asString());
        assertEquals(json("{'location':{'required':true,'schema':{'type':'string'}}}"), responses.at("/201/headers"));
        assertEquals(
                json("{'description':'OK','content':{'application/json':{'schema':{'type':'string'}}}}"),
                responses.get("200"));
        assertEquals(
                List.of("2XX", "3XX", "default"),
                keys(shop.spec.operation("POST /free").get("responses")));
    }

    @Test
    void aStatusThatNoSuccessCanHaveIsReported() {
        record Missing(@OneOf({200, 404}) int status) {}
        var procedure = Procedures.create()
                .route(Route::withDetailedOutput)
                .output(Missing.class)
                .handler(call -> new Missing(200));

        var failure = assertThrows(IllegalArgumentException.class, () -> Spec.API.generate(Router.of("it", procedure)));

        assertTrue(failure.getMessage().contains("it: its output can have the status 404"), failure.getMessage());
    }

    @Test
    void eachMediaTypeOfARouteIsDocumentedAndSoIsItsRefusal() throws IOException {
        var shop = new Served(ErrorFormat.standard());

        for (String type : List.of("application/json", "text/csv", "application/pdf")) {
            shop.assertDocumented("/report", shop.post("/report", "", type), 200, type);
        }
        shop.assertDocumented("/report", shop.post("/report", "", "image/png"), 406, "application/json");
        assertEquals(
                List.of("200", "406", "default"),
                keys(shop.spec.operation("POST /report").get("responses")));
    }

    @Test
    void filesStreamsAndNothingAreNotJson() throws IOException {
        var shop = new Served(ErrorFormat.standard());

        shop.assertDocumented("/bundle", order("some"), 200, "multipart/form-data");
        shop.assertDocumented("/bundle", order("none"), 200, "application/json");
        assertEquals(List.of("*/*"), keys(shop.spec.operation("POST /download").at("/responses/200/content")));
        assertEquals(
                json("{'description':'No Content'}"),
                shop.spec.operation("POST /forget").at("/responses/204"));
        String events = Spec.response("POST /watch", 200, "text/event-stream");
        shop.spec.assertAccepts(
                events,
                "{'event':'message','id':'1','data':{'sku':'a','until':'1970-01-01T00:00:00.000Z'}}",
                "{'event':'error','data':{'defined':false,'code':'X','status':500,'message':''}}");
        shop.spec.assertRefuses(events, "{'event':'message','data':{}}");
    }

    private static String order(String kind) {
        return "{\"kind\":\"" + kind + "\"}";
    }

    static String text(Response response) throws IOException {
        return new String(response.body().readUpTo(10_000_000).orElseThrow(), UTF_8);
    }

    private static final class Served {
        private final Mount mount;
        private final Spec spec;

        Served(ErrorFormat format) throws IOException {
            mount = Mounts.rest("/api", Procedures.create().implement(Shop.class, new Service()))
                    .errorFormat(format)
                    .limits(Limits.defaults().withBodyBytes(1000))
                    .render("text/csv", Stock.class, stock -> Blob.of("a.csv", "text/csv", new byte[0]))
                    .render("application/pdf", Stock.class, stock -> Blob.of("a.pdf", "application/pdf", new byte[0]))
                    .plugin(ApiReference.of(Spec.API))
                    .build();
            Map<?, ?> served = Spec.JSON.readValue(text(mount.handle(Request.of("GET", "/api/spec.json"))), Map.class);
            spec = new Spec(new OpenApiDocument(SpecNode.of(served)));
        }

        Response post(String path, String body, String accept) {
            return mount.handle(Request.of(
                    "POST",
                    "/api" + path,
                    Headers.of("content-type", "application/json", "accept", accept),
                    new Body.Bytes(body.getBytes(UTF_8))));
        }

        void assertDocumented(String path, String body, int status, String mediaType) throws IOException {
            assertDocumented(path, post(path, body, "*/*"), status, mediaType);
        }

        void assertDocumented(String path, Response response, int status, String mediaType) throws IOException {
            try (response) {
                assertEquals(status, response.status());
                assertEquals(
                        mediaType, response.header("content-type").orElseThrow().split(";")[0]);
                boolean listed = spec.operation("POST " + path).get("responses").has(Integer.toString(status));
                String schema = Spec.response("POST " + path, listed ? status : "default", mediaType);
                assertTrue(spec.v31.at(schema).isObject(), schema);
                if (mediaType.endsWith("json")) {
                    spec.assertAccepts(schema, Spec.JSON.readTree(text(response)));
                }
            }
        }
    }
}
