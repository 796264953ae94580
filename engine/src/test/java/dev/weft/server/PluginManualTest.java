package dev.weft.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.Get;
import dev.weft.Invocation;
import dev.weft.Link;
import dev.weft.Signature;
import dev.weft.client.Clients;
import dev.weft.client.Links;
import dev.weft.http.Interceptor;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.http.Transport;
import dev.weft.plugin.ClientPlugin;
import dev.weft.plugin.Plugin;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** The examples of the manual's page on plugins. */
class PluginManualTest {
    private final List<String> log = new ArrayList<>();

    @Retention(RetentionPolicy.RUNTIME)
    @interface Cached {
        int seconds();
    }

    interface Api {
        @Get("/motto")
        @Cached(seconds = 60)
        String motto();
    }

    interface Faulty {
        @Cached(seconds = 60)
        void reset();
    }

    // docs:start plugins-caching
    /** Lets browsers keep the answers of procedures that are marked {@code @Cached}. */
    static final class Caching implements Plugin {
        @Override
        public void install(Setup setup) {
            setup.whenBuilt(() -> setup.procedures().forEach(Caching::check));
            setup.use((call, next) -> {
                Object output = next.proceed();
                call.meta(Cached.class)
                        .ifPresent(cached -> call.setHeader("cache-control", "private, max-age=" + cached.seconds()));
                return output;
            });
        }

        private static void check(Signature procedure) {
            if (procedure.meta().find(Cached.class).isPresent()
                    && !procedure.route().method().equals("GET")) {
                throw new IllegalArgumentException(procedure.name() + " is @Cached, so it needs a GET route");
            }
        }
    }
    // docs:end plugins-caching

    private final Router<Object> router = Router.of("api", Procedures.create().implement(Api.class, () -> "Ad astra"));

    @Test
    void anInterceptorAddsAHeaderToErrorsToo() {
        // docs:start plugins-interceptor
        Interceptor requestIds = (request, next) -> {
            String id = request.header("x-request-id")
                    .orElseGet(() -> UUID.randomUUID().toString());
            return next.handle(request.withHeader("x-request-id", id)).withHeader("x-request-id", id);
        };
        Mount mount = Mounts.rpc("/rpc", router).intercept(requestIds).build();
        // docs:end plugins-interceptor

        Wire.Reply reply = Wire.send(mount, Request.of("HEAD", "/rpc/api/motto").withHeader("x-request-id", "7"));

        assertEquals(405, reply.status());
        assertEquals(Optional.of("7"), reply.headers().first("x-request-id"));
    }

    @Test
    void aPluginReadsMetadataAndChecksItAtStartUp() {
        Mount mount = Mounts.rpc("/rpc", router).plugin(new Caching()).build();
        Mounts faulty = Mounts.rpc("/rpc", Router.of("it", Procedures.create().implement(Faulty.class, () -> {})))
                .plugin(new Caching());

        assertEquals(
                Optional.of("private, max-age=60"),
                Wire.post(mount, "api/motto", "{}").headers().first("cache-control"));
        assertEquals(
                "it.reset is @Cached, so it needs a GET route",
                assertThrows(IllegalArgumentException.class, faulty::build).getMessage());
    }

    interface Root {
        Api api();
    }

    @Test
    void aClientPluginSeesCallsAndRequests() {
        Mount mount = Mounts.rpc("/rpc", router)
                .intercept((request, next) -> next.handle(request).withHeader("sunset", "soon"))
                .build();

        // docs:start plugins-client
        ClientPlugin sunsets = setup -> setup.intercept((request, next) -> {
            Response response = next.handle(request);
            response.header("sunset")
                    .ifPresent(date -> request.attributes()
                            .find(Invocation.class)
                            .ifPresent(call -> log.add(call.procedure().name() + " ends " + date)));
            return response;
        });
        Link link = Links.rpc(Transport.to(mount)).plugin(sunsets).build();
        // docs:end plugins-client

        assertEquals("Ad astra", Clients.create(Root.class, link).api().motto());
        assertEquals(List.of("api.motto ends soon"), log);
    }
}
