package dev.weft;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Gives a contract's method the {@linkplain Route#mediaTypes() media types} in which it answers over REST. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Produces {
    /** The media types, such as {@code text/csv}. The first is for clients that accept any. */
    String[] value();
}
