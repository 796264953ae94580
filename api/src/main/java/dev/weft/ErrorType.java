package dev.weft;

import dev.weft.schema.Schema;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A typed error that a procedure declares. */
public final class ErrorType {
    private final Class<? extends RpcException> type;
    private final String code;
    private final int status;
    private final String message;
    private final Schema<?> data;

    /** Makes one by hand, as for a test. Routers and clients make their own. */
    public ErrorType(Class<? extends RpcException> type, String code, int status, String message, Schema<?> data) {
        this.type = type;
        this.code = code;
        this.status = status;
        this.message = message;
        this.data = data;
    }

    /** Returns the exception class, whose annotations are the error's metadata. */
    public Class<? extends RpcException> type() {
        return type;
    }

    /** Returns its code. */
    public String code() {
        return code;
    }

    /** Returns its status. */
    public int status() {
        return status;
    }

    /** Returns its default message. */
    public String message() {
        return message;
    }

    /** Returns its data, whose shape is {@code Nothing} if it has none. */
    public Schema<?> data() {
        return data;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ErrorType that
                && type.equals(that.type)
                && code.equals(that.code)
                && status == that.status
                && message.equals(that.message)
                && data.equals(that.data);
    }

    @Override
    public int hashCode() {
        return Objects.hash(type, code, status, message, data);
    }

    @Override
    public String toString() {
        return code + " (" + status + ")";
    }
}
