package dev.weft;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Gives a contract's method a PATCH {@link Route}. The name leaves {@code Patch} to the type of such a route's fields. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface HttpPatch {
    /** The path, such as {@code /planets/{id}}. The default is the procedure's router path. */
    String value() default "";

    /** The status of a success over REST. */
    int status() default 200;
}
