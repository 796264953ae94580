package dev.weft.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.Get;
import dev.weft.Middleware;
import dev.weft.client.Clients;
import dev.weft.client.Links;
import dev.weft.http.Body;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.http.Transport;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class CsrfTest {
    interface Api {
        @Get("/read")
        void read();

        void write();

        void webhook();
    }

    private final List<String> ran = new CopyOnWriteArrayList<>();
    private final Procedures<Object, Object> base = Procedures.create()
            .use(Middleware.onStart(
                    call -> ran.add(call.procedure().name() + call.headers().all("x-csrf-token"))));
    private final Router<Object> router = Router.of("read", base.get("/read").run(call -> {}))
            .with("write", base.run(call -> {}))
            .with("webhook", base.run(call -> {}));

    @Test
    void aCallWithoutTheExactHeaderIsRefusedWhateverItsMethod() {
        Mount mount = Mounts.rpc("/rpc", router).plugin(Csrf.create()).build();

        for (Request request : List.of(
                Request.of("POST", "/rpc/write"),
                Request.of("GET", "/rpc/read"),
                Request.of("GET", "/rpc/write"),
                Request.of("POST", "/rpc/write").withHeader("x-csrf-token", "ORPC"))) {
            Response response = mount.handle(request);

            assertEquals(403, response.status());
            assertEquals(
                    "{\"json\":{\"defined\":false,\"code\":\"CSRF_TOKEN_MISMATCH\",\"status\":403,\"message\":\"Invalid CSRF token\"}}",
                    new String(((Body.Bytes) response.body()).bytes(), UTF_8));
        }
        assertFalse(mount.handle(Request.of("POST", "/rpc/missing")).isMatched());
        assertEquals(List.of(), ran);
    }

    @Test
    void aLinkSendsTheHeaderExceptWhereItIsNotNeeded() {
        // docs:start web-csrf
        Csrf csrf = Csrf.create().except(procedure -> procedure.name().equals("webhook"));
        Mount mount = Mounts.rpc("/rpc", router).plugin(csrf).build();
        // docs:end web-csrf
        Api api = Clients.create(
                Api.class, Links.rpc(Transport.to(mount)).plugin(csrf).build());

        api.read();
        api.write();
        api.webhook();

        assertEquals(List.of("read[orpc]", "write[orpc]", "webhook[]"), ran);
    }

    @Test
    void theHeaderCanBeChosen() {
        Mount mount = Mounts.rpc("/rpc", router)
                .plugin(Csrf.create().header("X-App", "1"))
                .build();
        Request request = Request.of("POST", "/rpc/write");

        assertEquals(200, mount.handle(request.withHeader("x-app", "1")).status());
        assertEquals(
                403, mount.handle(request.withHeader("x-csrf-token", "orpc")).status());
        assertThrows(IllegalArgumentException.class, () -> Csrf.create().header("Accept", "orpc"));
    }

    @Test
    void aRewrittenPathIsCheckedToo() {
        Mount mount = Mounts.rpc("/rpc", router)
                .plugin(Csrf.create())
                .intercept((request, next) -> next.handle(request.withTarget("POST", "/rpc/write")))
                .build();

        assertEquals(403, mount.handle(Request.of("POST", "/rpc/old")).status());
    }
}
