package dev.weft.internal.mount;

import dev.weft.http.Interceptor;
import dev.weft.http.Limits;
import dev.weft.http.Request;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The settings of a mount, after its plugins have been installed.
 *
 * @param context makes a call's context from its request
 */
public record MountSettings(
        String prefix,
        Limits limits,
        Duration keepAlive,
        boolean validateOutput,
        Function<Request, Object> context,
        List<Interceptor> interceptors,
        UnaryOperator<Runnable> taskWrapper) {}
