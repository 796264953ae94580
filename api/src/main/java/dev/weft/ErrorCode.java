package dev.weft;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Makes a subclass of {@link RpcException} a typed error, which procedures can declare. Its own subclasses inherit it. */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface ErrorCode {
    /** The code: one of {@link ErrorCodes}, or any other text. */
    String value();

    /** The status, from 400 to 599. The default is {@link ErrorCodes#status} of the code. */
    int status() default 0;

    /** The message. The default is {@link ErrorCodes#message} of the code. */
    String message() default "";
}
