package dev.weft.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.ErrorCodes;
import dev.weft.Get;
import dev.weft.Link;
import dev.weft.RpcException;
import dev.weft.batch.Batching;
import dev.weft.batch.ClientBatching;
import dev.weft.client.Clients;
import dev.weft.client.Links;
import dev.weft.http.jdk.HttpTransport;
import dev.weft.plugin.Plugin;
import dev.weft.plugin.Protocol;
import dev.weft.stream.EventStream;
import java.time.Duration;
import java.util.Base64;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.web.SecurityFilterChain;

/** Spring Security's filters and method security, with the JDK's proxies and a small pool of platform threads. */
class SecurityTest {
    private static final App APP = new App(
            Bank.class,
            "spring.aop.proxy-target-class=false",
            "spring.threads.virtual.enabled=false",
            "server.tomcat.threads.max=2",
            "server.tomcat.threads.min-spare=2");

    private final Vault anonymous = APP.client(Vault.class, "/rpc");
    private final Vault user = as("ada");
    private final Vault admin = as("root");

    interface Vault {
        List<String> who();

        @Get("/gold")
        String gold();

        @PreAuthorize("#name == authentication.name")
        String box(String name);

        EventStream<String> watch();

        void signIn(boolean outage);

        String walled();
    }

    @WeftService
    static class VaultService implements Vault {
        private final CurrentCall call;

        VaultService(CurrentCall call) {
            this.call = call;
        }

        private static String name() {
            return SecurityContextHolder.getContext().getAuthentication().getName();
        }

        @Override
        public List<String> who() {
            return List.of(name(), call.get().fork(VaultService::name).await());
        }

        @Override
        @PreAuthorize("hasRole('ROOT')")
        public String gold() {
            return "gold";
        }

        @Override
        public String box(String name) {
            return "box of " + name;
        }

        @Override
        public EventStream<String> watch() {
            return EventStream.generate(out -> {
                out.emit(name());
                throw new AccessDeniedException("secret-detail");
            });
        }

        @Override
        public void signIn(boolean outage) {
            throw outage
                    ? new AuthenticationServiceException("secret-detail")
                    : new BadCredentialsException("secret-detail");
        }

        @Override
        public String walled() {
            return "inside";
        }
    }

    @EnableAutoConfiguration(excludeName = "org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration")
    @EnableMethodSecurity
    @Import(VaultService.class)
    static class Bank {
        @Bean
        SecurityFilterChain basic(HttpSecurity http) {
            return http.csrf(csrf -> csrf.disable())
                    .httpBasic(Customizer.withDefaults())
                    .authorizeHttpRequests(requests -> requests.requestMatchers("/rpc/walled")
                            .hasRole("ROOT")
                            .anyRequest()
                            .permitAll())
                    .build();
        }

        @Bean
        @WeftMount(Protocol.RPC)
        Plugin batches() {
            return Batching.create();
        }

        @Bean
        UserDetailsService users() {
            return name -> User.withUsername(name)
                    .password("{noop}secret")
                    .roles(name.toUpperCase(Locale.ROOT))
                    .build();
        }
    }

    @AfterAll
    static void stop() {
        APP.close();
    }

    private static String basic(String name, String password) {
        return "Basic " + Base64.getEncoder().encodeToString((name + ":" + password).getBytes(UTF_8));
    }

    private Vault as(String name) {
        return Clients.with(anonymous, options -> options.withHeader("authorization", basic(name, "secret")));
    }

    private static void assertRefused(String code, Executable call) {
        RpcException error = assertThrows(RpcException.class, call);
        assertEquals(code, error.code());
        assertEquals(ErrorCodes.status(code), error.status());
        assertFalse(error.getMessage().contains("secret-detail"));
    }

    @Test
    void theHandlerAndItsTasksSeeTheUserAndTheThreadKeepsNothing() {
        for (int i = 0; i < 4; i++) {
            assertEquals(List.of("ada", "ada"), user.who());
            assertEquals(List.of("anonymousUser", "anonymousUser"), anonymous.who());
        }
    }

    @Test
    void methodSecurityRefusesStrangersWith401AndUsersWith403() {
        assertRefused("UNAUTHORIZED", anonymous::gold);
        assertRefused("FORBIDDEN", user::gold);
        assertEquals("gold", admin.gold());

        assertEquals(401, APP.get("/api/gold").statusCode());
        assertEquals(
                403,
                APP.get("/api/gold", "authorization", basic("ada", "secret")).statusCode());
        assertEquals(
                "\"gold\"",
                APP.get("/api/gold", "authorization", basic("root", "secret")).body());
    }

    @Test
    void eachCallOfABatchRunsAsTheUserOfTheRequest() {
        List<String> paths = new CopyOnWriteArrayList<>();
        try (Link link = Links.rpc(HttpTransport.of(APP.url + "/rpc"))
                .plugin(ClientBatching.create().maxCalls(2).window(Duration.ofMinutes(1)))
                .intercept((request, next) -> {
                    paths.add(request.path());
                    return next.handle(request.withHeader("authorization", basic("ada", "secret")));
                })
                .build()) {
            Vault vault = Clients.create(Vault.class, link);
            var who = CompletableFuture.supplyAsync(vault::who, Thread::startVirtualThread);

            assertRefused("FORBIDDEN", () -> vault.box("root"));
            assertEquals(List.of("ada", "ada"), who.join());
            assertEquals(1, paths.size());
        }
    }

    @Test
    void aRuleOnTheContractSeesTheInput() {
        assertEquals("box of ada", user.box("ada"));
        assertRefused("FORBIDDEN", () -> user.box("root"));
    }

    @Test
    void aStreamSeesTheUserAndCanEndWithARefusal() {
        Iterator<String> names = user.watch().iterator();

        assertEquals("ada", names.next());
        assertRefused("FORBIDDEN", names::next);
    }

    @Test
    void badCredentialsAreRefusedButAnOutageIsNot() {
        assertRefused("UNAUTHORIZED", () -> anonymous.signIn(false));
        assertRefused("INTERNAL_SERVER_ERROR", () -> anonymous.signIn(true));
    }

    @Test
    void theFilterChainRefusesBeforeWeftSeesTheRequest() {
        assertRefused("UNAUTHORIZED", anonymous::walled);
        assertRefused("FORBIDDEN", user::walled);
        assertRefused(
                "UNAUTHORIZED",
                Clients.with(anonymous, options -> options.withHeader("authorization", basic("ada", "wrong")))::who);
        assertEquals("inside", admin.walled());
    }
}
