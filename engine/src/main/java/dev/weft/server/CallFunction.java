package dev.weft.server;

import dev.weft.Call;
import org.jspecify.annotations.Nullable;

/** Blocking code that makes a value from a call: a handler, or the provider of a context. */
@FunctionalInterface
public interface CallFunction<C, I extends @Nullable Object, T extends @Nullable Object> {
    /** Returns the value. An {@link dev.weft.RpcException} reaches the caller; any other exception is logged and hidden. */
    T apply(Call<C, I> call) throws Exception;
}
