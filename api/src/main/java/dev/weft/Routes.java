package dev.weft;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Gives all routes of a contract, nested ones included, a path prefix and tags. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Routes {
    /** What goes before each declared path, such as {@code /v1}. */
    String prefix() default "";

    /** Tags for the OpenAPI document. */
    String[] tags() default {};
}
