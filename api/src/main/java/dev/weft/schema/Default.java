package dev.weft.schema;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Gives the value that is read when a field or an input is absent. It is checked against the type at start-up. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.RECORD_COMPONENT, ElementType.PARAMETER, ElementType.FIELD, ElementType.METHOD})
public @interface Default {
    /** The text itself for a type that JSON carries as a string, such as {@code "Hello"}; otherwise JSON, such as {@code "[]"}. */
    String value();
}
