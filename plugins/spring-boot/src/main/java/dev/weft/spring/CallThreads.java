package dev.weft.spring;

import dev.weft.Call;
import dev.weft.ErrorCodes;
import dev.weft.Middleware;
import dev.weft.RpcException;
import dev.weft.spring.ThreadState.Slot;
import dev.weft.stream.EventStream;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.springframework.context.i18n.LocaleContext;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.web.ErrorResponse;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

/**
 * Makes every thread of a call look to Spring like the request's own: those of a batch, of forked tasks and of a stream.
 * It also turns Spring's refusals into errors for the caller.
 */
final class CallThreads implements CurrentCall {
    private static final System.Logger LOG = System.getLogger("dev.weft.spring");

    @SuppressWarnings("ThreadLocalUsage") // Applications in one process must not see each other's calls.
    private final ThreadLocal<@Nullable Call<?, ?>> current = new ThreadLocal<>();

    private final AtomicBoolean warned = new AtomicBoolean();
    private final List<Slot<?>> slots = new ArrayList<>();
    private final @Nullable Security security;

    /** What is needed of Spring Security, which an application may not have. */
    interface Security {
        Slot<?> context();

        /** Returns the error for the caller, if a failure is a refusal. */
        Optional<RpcException> refusal(Throwable failure);
    }

    CallThreads(@Nullable Security security) {
        this.security = security;
        slots.add(new Slot<@Nullable Call<?, ?>>(current::get, current::set));
        slots.add(new Slot<@Nullable RequestAttributes>(
                RequestContextHolder::getRequestAttributes, RequestContextHolder::setRequestAttributes));
        slots.add(new Slot<@Nullable LocaleContext>(
                LocaleContextHolder::getLocaleContext, LocaleContextHolder::setLocaleContext));
        if (security != null) {
            slots.add(security.context());
        }
    }

    @Override
    public Optional<Call<?, ?>> find() {
        return Optional.ofNullable(current.get());
    }

    /** Replaces the current call by its view from the handler, which has the input. {@link #around} undoes it. */
    void reachHandler(Call<?, ?> call) {
        current.set(call);
    }

    /** The outermost middleware of the router. */
    @Nullable
    Object around(Call<Object, ?> call, Middleware.Next next) throws Exception {
        Call<?, ?> outer = current.get();
        current.set(call);
        try {
            Object output = next.proceed();
            return output instanceof EventStream<?> stream ? carried(stream) : output;
        } catch (RuntimeException e) {
            throw translated(e);
        } finally {
            current.set(outer);
        }
    }

    /** Gives a task, or a call of a batch, the state of the thread that starts it. */
    Runnable carried(Runnable task) {
        ThreadState state = new ThreadState(slots);
        return () -> state.run(task);
    }

    private EventStream<?> carried(EventStream<?> stream) {
        if (!Thread.currentThread().isVirtual()
                && RequestContextHolder.getRequestAttributes() != null
                && warned.compareAndSet(false, true)) {
            LOG.log(
                    Level.WARNING,
                    "Each open stream holds one of the container's few threads. Set spring.threads.virtual.enabled=true.");
        }
        ThreadState state = new ThreadState(slots);
        return stream.around(reading -> state.run(() -> {
            try {
                reading.run();
            } catch (RuntimeException e) {
                throw translated(e);
            }
        }));
    }

    private RuntimeException translated(RuntimeException failure) {
        if (failure instanceof ErrorResponse response
                && response.getStatusCode().is4xxClientError()) {
            int status = response.getStatusCode().value();
            String code = ErrorCodes.forStatus(status).orElse(ErrorCodes.BAD_REQUEST);
            return new RpcException(code, status, ErrorCodes.message(code), null).withCause(failure);
        }
        Optional<RpcException> refusal = security == null ? Optional.empty() : security.refusal(failure);
        return refusal.isPresent() ? refusal.get().withCause(failure) : failure;
    }
}
