package dev.weft.internal.mount;

import dev.weft.RpcException;
import dev.weft.http.Interceptor;
import dev.weft.http.Limits;
import dev.weft.http.Request;
import dev.weft.internal.call.Log;
import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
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
        List<BiConsumer<Request, RpcException>> errorListeners,
        UnaryOperator<Runnable> taskWrapper) {

    /** Shows the listeners an error that is about to be sent, and returns it. */
    RpcException report(Request request, RpcException error) {
        for (BiConsumer<Request, RpcException> listener : errorListeners) {
            try {
                listener.accept(request, error);
            } catch (Throwable e) {
                Log.error("An error listener failed in " + request, e);
            }
        }
        return error;
    }
}
