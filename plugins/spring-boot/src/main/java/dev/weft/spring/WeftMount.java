package dev.weft.spring;

import dev.weft.plugin.Protocol;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Keeps a {@link dev.weft.plugin.Plugin}, {@link dev.weft.http.Interceptor} or {@link MountCustomizer} bean to one of the two
 * mounts. Without it, the bean is applied to both.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface WeftMount {
    /** The protocol of the mount. */
    Protocol value();
}
