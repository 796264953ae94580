package dev.weft.spring;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Call;
import dev.weft.ErrorCodes;
import dev.weft.Get;
import dev.weft.InvalidInputException;
import dev.weft.Middleware;
import dev.weft.Produces;
import dev.weft.Put;
import dev.weft.RpcException;
import dev.weft.client.Clients;
import dev.weft.http.Interceptor;
import dev.weft.http.Mount;
import dev.weft.plugin.ClientPlugin;
import dev.weft.plugin.Plugin;
import dev.weft.plugin.Protocol;
import dev.weft.schema.Absent;
import dev.weft.schema.Blob;
import dev.weft.server.Mounts;
import dev.weft.server.Procedure;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.stream.EventStream;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.annotation.RequestScope;
import org.springframework.web.server.ResponseStatusException;

/** One application with a context path, a database and controllers, called over HTTP. */
class ServingTest {
    private static final App APP = new App(
            Shop.class,
            "server.servlet.context-path=/shop",
            "weft.limits.body-size=2KB",
            "weft.keep-alive=50ms",
            "spring.autoconfigure.exclude=org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration");

    private final Api api = APP.client(Api.class, "/shop/rpc");

    record Item(@Min(1) int id, @NotBlank String name) {}

    record ItemId(int id) {}

    interface Items {
        @Put("/items/{id}")
        Item store(Item item);

        @Get("/items/{id}")
        @Produces({"application/json", "text/csv"})
        Item find(ItemId id);
    }

    interface Calls {
        List<String> where(String note);

        EventStream<List<String>> watch(String note);

        EventStream<ItemId> idle(String id);

        long size(Blob file);

        void crash();
    }

    interface Counter {
        int next();
    }

    interface Api {
        Items items();

        Calls calls();

        Counter counter();

        String ping();
    }

    @WeftService("items")
    static class ItemService implements Items {
        private final JdbcTemplate jdbc;

        ItemService(JdbcTemplate jdbc) {
            this.jdbc = jdbc;
            jdbc.execute("create table item(id int primary key, name text)");
        }

        @Override
        @Transactional
        public Item store(Item item) {
            jdbc.update("merge into item values (?, ?)", item.id(), item.name());
            if (item.name().equals("taken")) {
                throw new RpcException(ErrorCodes.CONFLICT);
            }
            return item;
        }

        @Override
        public Item find(ItemId id) {
            return jdbc
                    .query(
                            "select name from item where id = ?",
                            (row, n) -> new Item(id.id(), row.getString(1)),
                            id.id())
                    .stream()
                    .findFirst()
                    .orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND, "secret-detail"));
        }
    }

    @WeftService("calls")
    static class CallService implements Calls {
        private final Map<String, CountDownLatch> released = new ConcurrentHashMap<>();
        private final CurrentCall call;
        private final Counter perRequest;

        CallService(CurrentCall call, Counter perRequest) {
            this.call = call;
            this.perRequest = perRequest;
        }

        CountDownLatch released(String id) {
            return released.computeIfAbsent(id, unused -> new CountDownLatch(1));
        }

        private String state() {
            return String.join(
                    " ",
                    call.get().procedure().name(),
                    String.valueOf(call.get().input()),
                    LocaleContextHolder.getLocale().toString(),
                    "" + perRequest.next());
        }

        @Override
        public List<String> where(String note) {
            return List.of(state(), call.get().fork(this::state).await());
        }

        @Override
        public EventStream<List<String>> watch(String note) {
            return EventStream.generate(out -> out.emit(where(note)));
        }

        @Override
        public EventStream<ItemId> idle(String id) {
            return EventStream.<ItemId>generate(out -> Thread.sleep(Duration.ofHours(1)))
                    .onClose(released(id)::countDown);
        }

        @Override
        public long size(Blob file) {
            return file.size();
        }

        @Override
        public void crash() {
            throw new IllegalStateException("secret-detail");
        }
    }

    @RequestScope
    @WeftService("counter")
    static class RequestCounter implements Counter {
        private int count;

        @Override
        public int next() {
            return ++count;
        }
    }

    @RestController
    static class Legacy {
        @PutMapping("/api/legacy")
        String put(@RequestParam("name") String name) {
            return "controller " + name;
        }
    }

    @EnableAutoConfiguration
    @Import({ItemService.class, CallService.class, RequestCounter.class, Legacy.class})
    static class Shop {
        @Bean
        SecurityFilterChain open(HttpSecurity http) {
            return http.csrf(csrf -> csrf.disable()).build();
        }

        @Bean
        @WeftService("ping")
        Procedure<Object, Absent, String> ping() {
            return Procedures.create().output(String.class).handler(call -> "pong");
        }

        @Bean
        @Order(2)
        Middleware<Object, Object> second() {
            return Middleware.onStart(call -> call.addHeader("x-middleware", "second"));
        }

        @Bean
        @Order(1)
        Middleware<Object, Absent> first() {
            return Middleware.onStart(call -> call.addHeader("x-middleware", "first"));
        }

        @Bean(defaultCandidate = false)
        Middleware<Object, Object> keptAside() {
            return Middleware.onStart(call -> call.addHeader("x-middleware", "aside"));
        }

        @Bean
        Middleware<Object, Item> needsAnInput() {
            return Middleware.onStart(
                    call -> call.addHeader("x-middleware", call.input().name()));
        }

        @Bean
        Plugin protocols() {
            return setup -> setup.intercept((request, next) ->
                    next.handle(request).withHeader("x-plugin", setup.protocol().name()));
        }

        @Bean
        @WeftMount(Protocol.REST)
        Interceptor restOnly() {
            return (request, next) -> next.handle(request).withHeader("x-interceptor", "yes");
        }

        @Bean
        @WeftMount(Protocol.REST)
        MountCustomizer csv() {
            return mount -> mount.render(
                    "text/csv", Item.class, item -> Blob.of("item.csv", "text/csv", item.id() + "," + item.name()));
        }

        @Bean
        Filter unordered() {
            return (request, response, chain) -> {
                ((HttpServletResponse) response).setHeader("x-filter", "yes");
                chain.doFilter(request, response);
            };
        }

        @Bean
        Mount tenants() {
            var name = Procedures.withContext(String.class).output(String.class).handler(Call::context);
            return Mounts.rpc(
                            "/rpc/v2",
                            Router.of("tenant", name),
                            request -> request.header("x-tenant").orElseThrow())
                    .build();
        }
    }

    @AfterAll
    static void stop() {
        APP.close();
    }

    @Test
    void aBeanIsServedOverRpcAndRest() {
        api.items().store(new Item(1, "Lamp"));

        assertEquals(new Item(1, "Lamp"), api.items().find(new ItemId(1)));
        assertEquals(
                "{\"id\":1,\"name\":\"Lamp\"}", APP.get("/shop/api/items/1").body());
        assertEquals(
                "1,Lamp", APP.get("/shop/api/items/1", "accept", "text/csv").body());
        assertEquals("pong", api.ping());
        assertThrows(InvalidInputException.class, () -> api.items().store(new Item(0, " ")));
    }

    @Test
    void anErrorRollsTheTransactionBack() {
        api.items().store(new Item(2, "Desk"));

        assertEquals(
                409,
                assertThrows(RpcException.class, () -> api.items().store(new Item(2, "taken")))
                        .status());
        assertEquals("Desk", api.items().find(new ItemId(2)).name());
    }

    @Test
    void springsStatusExceptionsKeepTheirStatusAndNoExceptionShowsItsDetails() {
        RpcException missing =
                assertThrows(RpcException.class, () -> api.items().find(new ItemId(99)));
        RpcException crash = assertThrows(RpcException.class, () -> api.calls().crash());

        assertEquals(List.of("NOT_FOUND", "Not Found"), List.of(missing.code(), missing.getMessage()));
        assertEquals(
                List.of("INTERNAL_SERVER_ERROR", "Internal server error"), List.of(crash.code(), crash.getMessage()));
    }

    @Test
    void theCallTheLocaleAndTheRequestScopeReachTasksAndStreams() {
        Calls calls = Clients.with(api.calls(), options -> options.withHeader("accept-language", "fi"));

        assertEquals(List.of("calls.where a fi 1", "calls.where a fi 2"), calls.where("a"));
        assertEquals(
                List.of(List.of("calls.watch b fi 1", "calls.watch b fi 2")),
                calls.watch("b").toList());
    }

    @Test
    void aRequestScopedServiceIsNewForEachRequest() {
        assertEquals(List.of(1, 1), List.of(api.counter().next(), api.counter().next()));
    }

    @Test
    void middlewarePluginsInterceptorsAndFiltersAreTakenUp() {
        var rpc = APP.send("POST", "/shop/rpc/ping", "").headers();
        var rest = APP.send("POST", "/shop/api/ping", "").headers();

        assertEquals(List.of("first", "second"), rpc.allValues("x-middleware"));
        assertEquals(List.of("first", "second"), rest.allValues("x-middleware"));
        assertEquals(List.of("RPC"), rpc.allValues("x-plugin"));
        assertEquals(List.of("REST"), rest.allValues("x-plugin"));
        assertEquals(List.of(), rpc.allValues("x-interceptor"));
        assertEquals(List.of("yes"), rest.allValues("x-interceptor"));
        assertEquals(List.of("yes"), rpc.allValues("x-filter"));
    }

    @Test
    void aMountBeanIsServedToo() {
        assertEquals(
                "{\"json\":\"acme\"}",
                APP.send("POST", "/shop/rpc/v2/tenant", "", "x-tenant", "acme").body());
    }

    @Test
    void formsReachProceduresAndControllersUnderOnePrefix() {
        String[] form = {"content-type", "application/x-www-form-urlencoded"};

        assertEquals(
                "{\"id\":3,\"name\":\"Tall chair\"}",
                APP.send("PUT", "/shop/api/items/3", "name=Tall+chair", form).body());
        assertEquals(
                "controller Ada",
                APP.send("PUT", "/shop/api/legacy", "name=Ada", form).body());
        assertEquals(404, APP.get("/shop/api/nothing").statusCode());
    }

    @Test
    void theLimitsAreWeftsAndNotThoseOfSpringsMultipartSupport() {
        assertEquals(3_000_000, api.calls().size(Blob.of("big.bin", "application/octet-stream", new byte[3_000_000])));
        assertEquals(
                413,
                assertThrows(RpcException.class, () -> api.items().store(new Item(4, "x".repeat(2048))))
                        .status());
    }

    @Test
    void aQuietStreamEndsWhenItsClientLeaves() throws InterruptedException {
        api.calls().idle("left").close();

        assertTrue(APP.context.getBean(CallService.class).released("left").await(60, TimeUnit.SECONDS));
    }

    @Test
    void clientsAreMadeFromProperties() {
        List<String> seen = new ArrayList<>();
        Beans.plain()
                .withPropertyValues(
                        "weft.clients.shop.url=" + APP.url + "/shop/rpc",
                        "weft.clients.shop.headers.accept-language=sv",
                        "weft.clients.rest.url=" + APP.url + "/shop/api",
                        "weft.clients.rest.protocol=rest",
                        "weft.clients.hasty.url=" + APP.url + "/shop/rpc",
                        "weft.clients.hasty.deadline=100ms")
                .withBean(
                        ClientPlugin.class,
                        () -> setup -> setup.intercept((request, next) -> {
                            seen.add(request.method() + " "
                                    + request.header("accept-language").orElse("-"));
                            return next.handle(request);
                        }))
                .run(context -> {
                    WeftClients clients = context.getBean(WeftClients.class);
                    Api own = clients.create(
                            "shop",
                            Api.class,
                            links -> links.intercept(
                                    (request, next) -> next.handle(request.withHeader("accept-language", "da"))));

                    assertEquals(
                            "calls.where a sv 1",
                            clients.create("shop", Api.class).calls().where("a").getFirst());
                    assertEquals("calls.where a da 1", own.calls().where("a").getFirst());
                    assertEquals(
                            new Item(5, "Rug"),
                            clients.create("rest", Api.class).items().store(new Item(5, "Rug")));
                    assertEquals(List.of("POST sv", "POST sv", "PUT -"), seen);
                    assertEquals(
                            "TIMEOUT",
                            assertThrows(
                                            RpcException.class,
                                            () -> clients.create("hasty", Api.class)
                                                    .calls()
                                                    .idle("late")
                                                    .toList())
                                    .code());

                    context.close();
                    assertThrows(RuntimeException.class, own::ping);
                });
    }
}
