package dev.weft;

import dev.weft.http.Attributes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A middleware with metadata and errors added to it. */
record DescribedMiddleware<C, I extends @Nullable Object>(
        Middleware<C, I> delegate, Attributes meta, List<Class<? extends RpcException>> errors)
        implements Middleware<C, I> {
    @Override
    public @Nullable Object handle(Call<C, I> call, Next next) throws Exception {
        return delegate.handle(call, next);
    }
}
