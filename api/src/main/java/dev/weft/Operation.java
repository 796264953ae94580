package dev.weft;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Describes a contract's method in the OpenAPI document. {@link Deprecated} is honoured too. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Operation {
    /** A one-line summary. */
    String summary() default "";

    /** A longer description. */
    String description() default "";

    /** The operation id. The default is the procedure's dotted name. */
    String id() default "";

    /** Tags, which follow those of the contract. */
    String[] tags() default {};
}
