package dev.weft;

import dev.weft.schema.Issue;
import java.util.List;

/** The input of a call does not fit its schema. It arrives in a Java client as the same class, without being declared. */
@ErrorCode(value = ErrorCodes.BAD_REQUEST, message = "Input validation failed")
public final class InvalidInputException extends RpcException {
    private final transient Data data;

    /**
     * The data of this error.
     *
     * @param issues what is wrong, and where
     */
    public record Data(List<Issue> issues) {
        /** Copies the list. */
        public Data {
            issues = List.copyOf(issues);
        }
    }

    /** Creates the error. A handler can throw it for a rule that only it can check. */
    public InvalidInputException(List<Issue> issues) {
        this.data = new Data(issues);
    }

    /** Returns what is wrong, and where. */
    public List<Issue> issues() {
        return data.issues();
    }

    @Override
    public Data data() {
        return data;
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString") // The message is fixed by the protocol.
    public String toString() {
        return super.toString() + ' ' + issues();
    }
}
