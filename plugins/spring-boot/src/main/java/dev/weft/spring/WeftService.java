package dev.weft.spring;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.core.annotation.AliasFor;
import org.springframework.stereotype.Component;

/**
 * Serves a bean over RPC and REST. On a class it is a {@link Component}; it can also stand on a {@code @Bean} method.
 *
 * <pre>{@code
 * @WeftService("planet")
 * class PlanetService implements Planets { ... }
 * }</pre>
 *
 * <p>The bean implements a contract, or is a {@link dev.weft.server.Router} or {@link dev.weft.server.Procedure} that needs
 * no context. Calls go through Spring's proxies, and a bean that is no singleton is looked up for each call. A bean that
 * cannot be served stops the application's start.
 */
@Documented
@Component
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface WeftService {
    /** Short for {@link #key}. */
    @AliasFor("key")
    String value() default "";

    /**
     * The bean's key in the router, with dots between nested keys, as in {@code admin.users}. By default its procedures
     * stand at the top, which only one bean's can.
     */
    @AliasFor("value")
    String key() default "";

    /** The contract. By default it is the bean's one interface, apart from those of Java, Jakarta, Kotlin and Spring. */
    Class<?> contract() default void.class;
}
