package dev.weft;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Limits how long a call of a contract's method may take on the server, its stream included. The call is then
 * interrupted and answered with {@code TIMEOUT}. On an interface it holds for the methods that have none.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface Deadline {
    /** The time in milliseconds. */
    long millis();
}
