package dev.weft.internal.call;

import dev.weft.ErrorCodes;
import dev.weft.InvalidInputException;
import dev.weft.RpcException;
import dev.weft.Signature;
import dev.weft.schema.ValidationException;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** The errors that the engine itself raises. */
public final class Failures {
    public static final String INVALID_EVENT = "EVENT_ITERATOR_VALIDATION_FAILED";
    private static final String INVALID_EVENT_MESSAGE = "Event iterator validation failed";

    private Failures() {}

    public static RpcException clientLeft() {
        return new RpcException(ErrorCodes.CLIENT_CLOSED_REQUEST);
    }

    /** The status is not the code's 408, since browsers repeat a request that gets one, even a POST. */
    public static RpcException deadlinePassed(Duration deadline) {
        return new RpcException(
                ErrorCodes.TIMEOUT,
                504,
                "The call took longer than its deadline of " + deadline.toMillis() + " ms",
                null);
    }

    public static RpcException shuttingDown() {
        return new RpcException(ErrorCodes.SERVICE_UNAVAILABLE, "The server is shutting down");
    }

    public static RpcException malformed(@Nullable String cause) {
        return new RpcException(ErrorCodes.BAD_REQUEST, "Malformed request. " + cause);
    }

    public static RpcException invalidOutput(Signature procedure, ValidationException cause) {
        Log.error("The output of " + describe(procedure) + " is not valid: " + cause.issues(), cause);
        return new RpcException(ErrorCodes.INTERNAL_SERVER_ERROR, "Output validation failed").withCause(cause);
    }

    public static RpcException invalidOutputEvent(Signature procedure, ValidationException cause) {
        Log.error("An event of " + describe(procedure) + " is not valid: " + cause.issues(), cause);
        return new RpcException(INVALID_EVENT, INVALID_EVENT_MESSAGE).withCause(cause);
    }

    public static RpcException invalidInputEvent(ValidationException cause) {
        return new RpcException(
                INVALID_EVENT, 400, INVALID_EVENT_MESSAGE, new InvalidInputException.Data(cause.issues()));
    }

    /** Returns what the caller may see of a failure. One that was not meant for the caller is logged here, once. */
    public static RpcException mask(String where, Throwable failure) {
        if (failure instanceof RpcException error) {
            return error;
        }
        if (isInterruption(failure)) {
            return clientLeft();
        }
        Log.error("Unexpected exception in " + where, failure);
        return new RpcException(ErrorCodes.INTERNAL_SERVER_ERROR, "Internal server error").withCause(failure);
    }

    /** Returns whether a failure is this thread giving up because somebody outside the call interrupted it. */
    public static boolean isInterruption(Throwable failure) {
        return failure instanceof InterruptedException
                || (failure instanceof CancellationException
                        && Thread.currentThread().isInterrupted());
    }

    /** Returns a failure in the form in which a method without {@code throws} can throw it. */
    public static RuntimeException unchecked(Throwable failure) {
        if (failure instanceof InterruptedException) {
            Thread.currentThread().interrupt();
            return new CancellationException("The call was interrupted");
        }
        if (failure instanceof Error error) {
            throw error;
        }
        return failure instanceof RuntimeException unchecked ? unchecked : new CompletionException(failure);
    }

    public static String describe(Signature procedure) {
        return procedure.path().isEmpty() ? "the procedure" : procedure.name();
    }
}
