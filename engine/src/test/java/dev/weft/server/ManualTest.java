package dev.weft.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.CallOptions;
import dev.weft.ErrorCodes;
import dev.weft.Link;
import dev.weft.Middleware;
import dev.weft.RpcException;
import dev.weft.Task;
import dev.weft.client.Caller;
import dev.weft.client.Clients;
import dev.weft.client.Links;
import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.http.Transport;
import dev.weft.plugin.Plugin;
import dev.weft.schema.Absent;
import dev.weft.schema.Blob;
import dev.weft.stream.Event;
import dev.weft.stream.EventStream;
import dev.weft.stream.ResultStream;
import jakarta.validation.constraints.NotBlank;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

/** The examples of the manual's pages on procedures, streams, clients and plugins. */
class ManualTest {
    record NewPlanet(@NotBlank String name) {}

    record Planet(int id, String name) {}

    record Tick(int n) {}

    record Summary(int sent) {}

    record User(String name, boolean admin) {}

    record Env(Map<String, User> sessions) {}

    private final Env env = new Env(Map.of("s1", new User("Ada", true), "s2", new User("Bob", false)));
    private final Procedures<Object, Object> base = Procedures.create();
    private final List<String> log = new CopyOnWriteArrayList<>();

    @Test
    void theBuilder() {
        // docs:start procedures-builder
        var authed = Procedures.withContext(Env.class)
                .provide(call -> call.cookie("session")
                        .map(call.context().sessions()::get)
                        .orElseThrow(() -> new RpcException(ErrorCodes.UNAUTHORIZED)));

        var create = authed.post("/planets")
                .input(NewPlanet.class)
                .output(Planet.class)
                .handler(call -> new Planet(
                        9, call.context().name() + "'s " + call.input().name()));

        Mount rpc = Mounts.rpc("/rpc", Router.of("planet", Router.of("create", create)), request -> env)
                .build();
        // docs:end procedures-builder

        // docs:start procedures-direct
        var options = CallOptions.none().withHeader("cookie", "session=s1");
        Planet planet = create.call(env, new NewPlanet("Pluto"), options);
        // docs:end procedures-direct

        assertEquals("Ada's Pluto", planet.name());
        assertEquals(401, Wire.post(rpc, "planet/create", "{}").status());
    }

    // docs:start middleware-meta
    @Retention(RetentionPolicy.RUNTIME)
    @interface AdminOnly {}

    interface Planets {
        @AdminOnly
        Planet create(NewPlanet planet);
    }

    static final Middleware<User, Object> ROLES = (call, next) -> {
        if (call.meta(AdminOnly.class).isPresent() && !call.context().admin()) {
            throw new RpcException(ErrorCodes.FORBIDDEN);
        }
        return next.proceed();
    };
    // docs:end middleware-meta

    record PlanetService(User user) implements Planets {
        @Override
        public Planet create(NewPlanet planet) {
            return new Planet(9, planet.name());
        }
    }

    @Test
    void contractsWithMiddleware() {
        // docs:start middleware-contract
        var planets = Procedures.withContext(User.class)
                .use(ROLES) // before the input is read
                .implementPerCall(Planets.class, call -> new PlanetService(call.context()))
                .use(Planets::create, (call, next) -> {
                    log.add(call.input().name()); // typed, and validated
                    return next.proceed();
                });
        // docs:end middleware-contract

        // docs:start clients-local
        Planets client = Clients.create(Planets.class, LocalLink.of(planets, new User("Ada", true)));
        // docs:end clients-local
        client.create(new NewPlanet("Pluto"));

        assertEquals(List.of("Pluto"), log);
        Planets guest = Clients.create(Planets.class, LocalLink.of(planets, new User("Bob", false)));
        assertEquals(
                403,
                assertThrows(RpcException.class, () -> guest.create(new NewPlanet("")))
                        .status());
    }

    @Test
    void files() {
        var upperCase = base.input(Blob.class)
                .output(Blob.class)
                .handler(call -> Blob.of(
                        call.input().name(), "text/plain", call.input().text().toUpperCase(Locale.ROOT)));

        assertEquals(
                "HI", upperCase.call(env, Blob.of("a.txt", "text/plain", "hi")).text());
    }

    @Test
    void streams() {
        // docs:start streams-generate
        var clock = base.events(Tick.class).generate((call, out) -> {
            int n = call.lastEventId().map(Integer::parseInt).orElse(0);
            while (true) {
                out.emit(new Tick(++n), Integer.toString(n)); // blocks while the client is behind
                Thread.sleep(10); // interrupted when the client leaves
            }
        });
        // docs:end streams-generate

        // docs:start streams-read
        try (EventStream<Tick> ticks = clock.call(env, Absent.VALUE)) {
            for (Event<Tick> event : ticks.filter(tick -> tick.n() % 2 == 0).events()) {
                log.add(event.id().orElseThrow());
                if (event.value().n() == 4) {
                    break;
                }
            }
        }
        // docs:end streams-read

        assertEquals(List.of("2", "4"), log);
    }

    @Test
    void streamsBothWaysWithAResult() {
        // docs:start streams-both
        var doubled = base.inputEvents(Tick.class)
                .events(Tick.class, Summary.class)
                .handler(call -> EventStream.generateWithResult(out -> {
                    int sent = 0;
                    for (Tick tick : call.input()) {
                        out.emit(new Tick(tick.n() * 2));
                        sent++;
                    }
                    return new Summary(sent);
                }));

        ResultStream<Tick, Summary> stream = doubled.call(env, EventStream.of(List.of(new Tick(1), new Tick(2))));
        List<Tick> ticks = stream.toList();
        Summary summary = stream.result();
        // docs:end streams-both

        assertEquals(List.of(new Tick(2), new Tick(4)), ticks);
        assertEquals(2, summary.sent());
    }

    private static String fetch(String what) {
        return what;
    }

    private AutoCloseable openConnection() {
        return () -> log.add("closed");
    }

    @Test
    void scopes() {
        // docs:start streams-fork
        var dashboard = base.deadline(Duration.ofSeconds(30))
                .output(String.class)
                .handler(call -> {
                    call.own(openConnection()); // closed when the call has ended
                    Task<String> weather = call.fork(() -> fetch("weather"));
                    Task<String> news = call.fork(() -> fetch("news"));
                    return weather.await() + " and " + news.await();
                });
        // docs:end streams-fork

        assertEquals("weather and news", dashboard.call(env, Absent.VALUE));
        assertEquals(List.of("closed"), log);
    }

    @Test
    void interceptorsAndPlugins() {
        var create = base.input(NewPlanet.class)
                .output(Planet.class)
                .handler(call -> new Planet(9, call.input().name()));
        Router<Object> router = Router.of("create", create);

        Plugin audit = setup -> {
            setup.intercept((request, next) -> next.handle(request).withHeader("x-served-by", "weft"));
            setup.use(Middleware.onFinish(call -> log.add(call.procedure().name())));
        };
        Mount mount = Mounts.rpc("/rpc", router).plugin(audit).build();

        Request request = Request.of(
                "POST",
                "/rpc/create",
                Headers.of("content-type", "application/json"),
                new Body.Bytes("{\"json\":{\"name\":\"Pluto\"}}".getBytes(UTF_8)));
        try (Response response = mount.handle(request)) {
            log.add("status " + response.status());
        }

        Transport transport = Transport.to(mount);
        // docs:start clients-links
        Link link = Links.rpc(transport)
                .intercept((outgoing, next) -> next.handle(outgoing.withHeader("authorization", "Bearer t")))
                .interceptCalls((invocation, next) -> {
                    log.add("calling " + invocation.procedure().name());
                    return next.call(invocation);
                })
                .build();
        // docs:end clients-links

        Link socket = LocalLink.of(router);
        // docs:start clients-choose
        Link chosen = call -> (call.procedure().path().getFirst().equals("chat") ? socket : link).call(call);
        // docs:end clients-choose

        // docs:start clients-caller
        Caller<NewPlanet, Planet> caller = Clients.create(router, create, chosen);
        // docs:end clients-caller
        // docs:start clients-options
        var hasty = Clients.with(
                caller, options -> options.withDeadline(Duration.ofSeconds(30)).withHeader("x-tenant", "7"));
        // docs:end clients-options

        assertEquals("Eris", hasty.call(new NewPlanet("Eris")).name());
        assertEquals(List.of("create", "status 200", "calling create", "create"), log);
    }
}
