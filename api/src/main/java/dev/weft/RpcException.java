package dev.weft;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An error that the caller is meant to see: a code, a status, a message and optional data. Any other exception reaches
 * the caller as a bare 500.
 *
 * <p>A typed error is a subclass with an {@link ErrorCode}. When a procedure declares it, it arrives in a Java client
 * as the same class. One with data overrides {@link #data()} and has a constructor that takes only that data; one
 * without has a constructor without parameters.
 *
 * <pre>{@code
 * @ErrorCode("NOT_FOUND")
 * public final class NoSuchPlanet extends RpcException {
 *     private final PlanetId id;
 *     public NoSuchPlanet(PlanetId id) { this.id = id; }
 *     @Override public PlanetId data() { return id; }
 * }
 * }</pre>
 */
public class RpcException extends RuntimeException {
    private static final Pattern CODE = Pattern.compile("[A-Z0-9_]+");

    private final String code;
    private final int status;
    private final transient @Nullable Object data;
    private String message;

    /**
     * Creates an error with the default status and message of a code, usually one of {@link ErrorCodes}.
     *
     * @throws IllegalArgumentException unless the code consists of capitals, digits and underscores
     */
    public RpcException(String code) {
        this(code, "");
    }

    /**
     * Creates an error with the default status of a code.
     *
     * @throws IllegalArgumentException unless the code consists of capitals, digits and underscores
     */
    public RpcException(String code, String message) {
        this(code, defaultStatus(code), message, null);
    }

    /**
     * Creates an error without data, whose code may be any text. An empty message means the code's default.
     *
     * @throws IllegalArgumentException if the status is not from 400 to 599
     */
    public RpcException(String code, int status, String message) {
        this(code, status, message, null);
    }

    /**
     * Creates an error whose code may be any text. An empty message means the code's default, and null data means none.
     *
     * @throws IllegalArgumentException if the status is not from 400 to 599
     */
    public RpcException(String code, int status, String message, @Nullable Object data) {
        this.code = code;
        this.status = checked(status);
        this.message = message.isEmpty() ? ErrorCodes.message(code) : message;
        this.data = data;
    }

    /**
     * Creates a typed error from the {@link ErrorCode} of its class.
     *
     * @throws IllegalStateException if the class has none
     */
    protected RpcException() {
        ErrorCode declared = getClass().getAnnotation(ErrorCode.class);
        if (declared == null) {
            throw new IllegalStateException(getClass().getName() + " needs an @ErrorCode");
        }
        this.code = declared.value();
        this.status = checked(declared.status() == 0 ? ErrorCodes.status(code) : declared.status());
        this.message = declared.message().isEmpty() ? ErrorCodes.message(code) : declared.message();
        this.data = null;
    }

    /** Returns the code. */
    public final String code() {
        return code;
    }

    /** Returns the HTTP status. */
    public final int status() {
        return status;
    }

    /** Returns the data, or null if there is none. A typed error overrides this with the type of its data. */
    public @Nullable Object data() {
        return data;
    }

    /** Replaces the message of this exception, unless the new one is empty, and returns it. */
    public final RpcException withMessage(String message) {
        if (!message.isEmpty()) {
            this.message = message;
        }
        return this;
    }

    /** Sets the cause, which stays on this side of the wire, and returns this exception. */
    public final RpcException withCause(Throwable cause) {
        initCause(cause);
        return this;
    }

    @Override
    public final String getMessage() {
        return message;
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString") // The message goes on the wire, so the code cannot be part of it.
    public String toString() {
        return getClass().getName() + ": " + code + " (" + status + "): " + message;
    }

    /** Other exceptions take their message first, and one taken for a code would go out as a 500 that nobody logs. */
    private static int defaultStatus(String code) {
        if (!CODE.matcher(code).matches()) {
            throw new IllegalArgumentException("An RpcException takes a code such as NOT_FOUND first, but got \"" + code
                    + "\". Put a message after the code, or set it with withMessage in a typed error."
                    + " For a code that is spelled otherwise, give the status too.");
        }
        return ErrorCodes.status(code);
    }

    private static int checked(int status) {
        if (status < 400 || status > 599) {
            throw new IllegalArgumentException("The status of an error must be from 400 to 599, but is " + status);
        }
        return status;
    }
}
