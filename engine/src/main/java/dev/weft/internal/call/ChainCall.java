package dev.weft.internal.call;

import dev.weft.Call;
import dev.weft.Signature;
import dev.weft.Task;
import dev.weft.http.Attributes;
import dev.weft.http.Headers;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A call as one link of the chain sees it. The builder's types guarantee those of the context and the input. */
record ChainCall(CallState shared, Object context, @Nullable Object input) implements Call<Object, @Nullable Object> {
    @Override
    public Signature procedure() {
        return shared.procedure;
    }

    @Override
    public Headers headers() {
        return shared.headers;
    }

    @Override
    public Attributes attributes() {
        return shared.attributes;
    }

    @Override
    public void setHeader(String name, String value) {
        shared.setHeader(name, value);
    }

    @Override
    public void addHeader(String name, String value) {
        shared.header(name, value, false);
    }

    @Override
    public <T extends @Nullable Object> Task<T> fork(Callable<T> work) {
        return shared.scope.fork(work, shared.taskWrapper);
    }

    @Override
    public <R extends AutoCloseable> R own(R resource) {
        return shared.scope.own(resource);
    }

    @Override
    public <S> S state(Class<S> type, Supplier<S> create) {
        return shared.state(type, create);
    }

    @Override
    public Optional<Duration> timeLeft() {
        return shared.scope.timeLeft();
    }

    @Override
    public boolean isCancelled() {
        return shared.scope.isCancelled();
    }

    @Override
    public String toString() {
        return "Call of " + Failures.describe(procedure());
    }
}
