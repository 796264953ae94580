package dev.weft.internal.codec;

import dev.weft.http.Limits;
import dev.weft.schema.Issue;
import dev.weft.schema.ValidationException;
import java.util.List;

/** Says that bytes are not JSON or not an envelope, or go past a limit. The message is safe to send to the peer. */
public final class MalformedException extends RuntimeException {

    public MalformedException(String message) {
        super(message, null, true, false);
    }

    /** Returns the same fault as a single issue, for callers that know only those. */
    public ValidationException asValidation() {
        return new ValidationException(List.of(new Issue(List.of(), "malformed", String.valueOf(getMessage()))));
    }

    static MalformedException tooDeep(Limits limits) {
        return new MalformedException("The value is nested deeper than the limit of " + limits.depth() + " levels");
    }

    static MalformedException tooManyDigits(Limits limits) {
        return new MalformedException("A number is longer than the limit of " + limits.digits() + " digits");
    }
}
