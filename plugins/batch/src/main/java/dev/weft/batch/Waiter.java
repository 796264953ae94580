package dev.weft.batch;

import dev.weft.http.Cancellation;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.http.TransportException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;

/** A client's call that waits for its batch. Only its first outcome counts. */
final class Waiter {
    private final Request request;
    private final CompletableFuture<Optional<Response>> outcome = new CompletableFuture<>();
    private final Cancellation gaveUp = new Cancellation();

    Waiter(Request request) {
        this.request = request;
    }

    Request request() {
        return request;
    }

    Cancellation gaveUp() {
        return gaveUp;
    }

    boolean isWaiting() {
        return !outcome.isDone();
    }

    void answer(Response response) {
        outcome.complete(Optional.of(response));
    }

    void goAlone() {
        outcome.complete(Optional.empty());
    }

    void fail(Throwable failure) {
        outcome.completeExceptionally(failure);
    }

    /** Returns the response, or nothing if the caller has to send the request itself. */
    Optional<Response> await() {
        try {
            return outcome.get();
        } catch (InterruptedException e) {
            outcome.cancel(false);
            gaveUp.cancel();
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
}
