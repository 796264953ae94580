package dev.weft.openapi;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Documents that a contract, one of its methods, or every procedure that declares a typed error needs a security scheme.
 * It checks nothing: a middleware does that, and can state the same with {@link OperationSpec#security}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface SecurityRequirement {
    /** The name of a scheme that was given to {@link OpenApi#securityScheme}. */
    String value();

    /** The scopes or roles that are needed. The default is none. */
    String[] scopes() default {};
}
