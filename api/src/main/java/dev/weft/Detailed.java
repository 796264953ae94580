package dev.weft;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Lets a contract's method see the parts of a REST request, or set those of the response. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Detailed {
    /** Whether the input has the fields {@code params}, {@code query}, {@code headers} and {@code body}. */
    boolean input() default false;

    /** Whether the output has the fields {@code status}, {@code headers} and {@code body}. */
    boolean output() default false;
}
