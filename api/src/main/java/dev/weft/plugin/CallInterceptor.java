package dev.weft.plugin;

import dev.weft.Invocation;
import dev.weft.Link;
import org.jspecify.annotations.Nullable;

/** Code around each call of a link, which sees typed inputs, outputs and errors. */
@FunctionalInterface
public interface CallInterceptor {
    /** Returns the output, usually that of {@code next}, which may be called several times. */
    @Nullable
    Object intercept(Invocation invocation, Link next);
}
