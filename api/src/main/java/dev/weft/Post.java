package dev.weft;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Gives a contract's method a POST {@link Route}. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Post {
    /** The path, such as {@code /planets/{id}}. The default is the procedure's router path. */
    String value() default "";

    /** The status of a success over REST. */
    int status() default 200;
}
