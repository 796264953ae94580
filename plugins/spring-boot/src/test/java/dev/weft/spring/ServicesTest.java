package dev.weft.spring;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Middleware;
import dev.weft.Signature;
import dev.weft.client.Clients;
import dev.weft.plugin.Protocol;
import dev.weft.server.LocalLink;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ReactiveWebApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Scope;
import org.springframework.context.annotation.ScopedProxyMode;

/** Which beans are served, where, and what stops the start. */
class ServicesTest {
    public interface Greeter {
        String greet();
    }

    interface LoudGreeter extends Greeter {
        default String shout() {
            return greet() + "!";
        }
    }

    interface Purger {
        void purge();
    }

    static class Both implements Greeter, Purger {
        @Override
        public String greet() {
            return "hello";
        }

        @Override
        public void purge() {}
    }

    @WeftService("scanned")
    static class Scanned implements Greeter, LoudGreeter, InitializingBean, Serializable {
        @Override
        public String greet() {
            return "scanned";
        }

        @Override
        public void afterPropertiesSet() {}
    }

    static class Sound {
        @Bean
        @WeftService
        Greeter top(CurrentCall call) {
            return () -> call.get().procedure().name();
        }

        @Bean
        @WeftService(key = "admin.users", contract = Purger.class)
        Both named() {
            return new Both();
        }

        @Bean
        @WeftService("admin")
        Greeter declared() {
            return new Both();
        }

        @Bean
        @WeftService("built")
        Router<Object> built() {
            return Procedures.create().implement(Greeter.class, new Both());
        }

        @Bean
        @WeftService("proxied")
        @Scope(value = "prototype", proxyMode = ScopedProxyMode.INTERFACES)
        Greeter proxied() {
            return new Both();
        }

        @Bean
        Purger notAService() {
            return new Both();
        }
    }

    static class Fresh {
        private int made;

        @Bean
        @WeftService
        @Scope("prototype")
        Greeter fresh() {
            String number = "" + ++made;
            return () -> number;
        }
    }

    static class Faulty {
        @Bean
        @WeftService("a")
        Both ambiguous() {
            return new Both();
        }

        @Bean
        @WeftService("b")
        Object bare() {
            return new Object();
        }

        @Bean
        @WeftService(key = "c", contract = LoudGreeter.class)
        Both mistaken() {
            return new Both();
        }

        @Bean
        @WeftService("/d")
        Greeter slashed() {
            return new Both();
        }

        @Bean
        @WeftService("e")
        Router<String> needy() {
            return Procedures.withContext(String.class).implement(Greeter.class, new Both());
        }

        @Bean
        @WeftService
        Router<Object> one() {
            return Router.empty();
        }

        @Bean
        @WeftService
        Greeter two() {
            return new Both();
        }
    }

    interface Crowded {
        int add(int a, int b);
    }

    static class BadContract {
        @Bean
        @WeftService("math")
        Crowded crowded() {
            return Integer::sum;
        }
    }

    static class Misplaced {
        @Bean
        @WeftMount(Protocol.RPC)
        Middleware<Object, Object> guard() {
            return (call, next) -> next.proceed();
        }
    }

    @SuppressWarnings("unchecked")
    private static Router<Object> router(ApplicationContext context) {
        return context.getBean("weftRouter", Router.class);
    }

    @Test
    void onlyMarkedBeansAreServedEachAtItsKeyAndWithOnlyItsContract() {
        Beans.plain().withUserConfiguration(Sound.class, Scanned.class).run(context -> {
            assertEquals(
                    List.of(
                            "admin.greet",
                            "admin.users.purge",
                            "built.greet",
                            "greet",
                            "proxied.greet",
                            "scanned.greet"),
                    router(context).procedures().stream()
                            .map(Signature::name)
                            .sorted()
                            .toList());
            assertFalse(context.containsBean("scanned"), "A key is not a bean's name");
        });
    }

    @Test
    void theRouterCanBeCalledInProcessWithoutSpringSecurityOrAServlet() {
        Beans.plain()
                .withClassLoader(new FilteredClassLoader("org.springframework.security", "jakarta.servlet"))
                .withUserConfiguration(Sound.class)
                .run(context -> {
                    CurrentCall call = context.getBean(CurrentCall.class);

                    assertEquals(
                            "greet",
                            Clients.create(Greeter.class, LocalLink.of(router(context)))
                                    .greet());
                    assertEquals(Optional.empty(), call.find());
                    assertTrue(assertThrows(IllegalStateException.class, call::get)
                            .getMessage()
                            .startsWith("This thread works for no Weft call"));
                });
    }

    @Test
    void aPrototypeIsMadeForEachCall() {
        Beans.plain().withUserConfiguration(Fresh.class).run(context -> {
            Greeter greeter = Clients.create(Greeter.class, LocalLink.of(router(context)));

            assertEquals(List.of("1", "2"), List.of(greeter.greet(), greeter.greet()));
        });
    }

    @Test
    void everyBeanThatCannotBeServedIsNamedWithARemedy() {
        Beans.web().withUserConfiguration(Faulty.class).run(context -> Beans.assertFails(context, """
                Cannot serve the @WeftService beans:
                  ambiguous: its contract could be any of [Greeter, Purger].
                    Name it: @WeftService(contract = Greeter.class).
                  bare: Object implements no contract.
                    Put its procedures in an interface, and implement that.
                  mistaken: LoudGreeter is not an interface that it implements.
                    Implement it, or name another contract.
                  slashed: "/d" is not a key.
                    Write a name such as planet, or admin.users for a nested one.
                  needy: it needs a context of the type String.
                    Start from Procedures.create() and make the context with provide, or serve it in a Mount bean.
                  two: the bean one stands at the top too.
                    Give each a key of its own: @WeftService("name").
                  one: other beans stand under its key: [a, b, c, e].
                    Give it a key of its own.
                """));
    }

    @Test
    void aFaultyContractStopsTheStart() {
        Beans.web()
                .withUserConfiguration(BadContract.class)
                .run(context -> Beans.assertFails(context, "math.add: the method has 2 parameters"));
    }

    @Test
    void aMountAnnotationThatWouldDoNothingStopsTheStart() {
        Beans.web()
                .withUserConfiguration(Misplaced.class)
                .run(context -> Beans.assertFails(context, "The bean guard has @WeftMount"));
    }

    @Test
    void webFluxCanCallButNotServe() {
        var reactive = new ReactiveWebApplicationContextRunner().withConfiguration(Beans.WEFT);

        reactive.run(context -> assertNull(context.getStartupFailure()));
        reactive.withUserConfiguration(Fresh.class)
                .run(context -> Beans.assertFails(context, "WebFlux cannot serve the @WeftService beans [fresh]"));
    }
}
