package dev.weft.retry;

import dev.weft.http.Body;
import dev.weft.http.Response;
import dev.weft.http.TransportException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One request that several callers wait for. It runs on a thread of its own, so that any of them may leave. */
final class Flight {
    private final CompletableFuture<Response> outcome = new CompletableFuture<>();
    private final Thread thread;
    private int callers = 1;

    /** A response that can be read only once, until a caller takes it. */
    private @Nullable Response unique;

    /** The flight starts with one caller, and tells {@code onEnd} before any caller has its outcome. */
    Flight(Supplier<Response> request, Consumer<Flight> onEnd) {
        this.thread = Thread.ofVirtual().name("weft-shared-call").unstarted(() -> run(request, onEnd));
    }

    void start() {
        thread.start();
    }

    /** Adds a caller, unless all earlier ones have left. */
    synchronized boolean board() {
        if (callers > 0) {
            callers++;
        }
        return callers > 0;
    }

    private void run(Supplier<Response> request, Consumer<Flight> onEnd) {
        try {
            Response response;
            try {
                response = request.get();
            } finally {
                onEnd.accept(this);
            }
            if (response.body() instanceof Body.Bytes || !keep(response)) {
                response.close();
            }
            outcome.complete(response);
        } catch (RuntimeException | Error e) {
            outcome.completeExceptionally(e);
        }
    }

    private synchronized boolean keep(Response response) {
        unique = callers > 0 ? response : null;
        return unique != null;
    }

    /** Returns the response, or nothing if it cannot be shared and another caller has taken it. */
    Optional<Response> await() {
        try {
            Response response = outcome.get();
            return response.body() instanceof Body.Bytes
                    ? Optional.of(Response.of(response.status(), response.headers(), response.body()))
                    : take();
        } catch (InterruptedException e) {
            if (leave()) {
                thread.interrupt();
                take().ifPresent(Response::close);
            }
            Thread.currentThread().interrupt();
            throw new CancellationException("The call was interrupted");
        } catch (ExecutionException e) {
            throw switch (Objects.requireNonNullElse(e.getCause(), e)) {
                // Made anew, so that it has the stack of this caller.
                case TransportException shared ->
                    new TransportException(
                            String.valueOf(shared.getMessage()), shared.status().orElse(0), shared);
                case RuntimeException other -> other;
                case Throwable other -> new CompletionException(other);
            };
        }
    }

    /** Returns whether this was the last caller. */
    private synchronized boolean leave() {
        return --callers == 0;
    }

    private synchronized Optional<Response> take() {
        Optional<Response> taken = Optional.ofNullable(unique);
        unique = null;
        return taken;
    }
}
