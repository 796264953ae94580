package dev.weft.schema;

import java.util.List;
import java.util.stream.Collectors;

/** Says that a value does not fit its schema. It reports bad data rather than a bug, so it has no stack trace. */
public final class ValidationException extends RuntimeException {

    private final List<Issue> issues;

    /**
     * Creates the exception.
     *
     * @throws IllegalArgumentException if there are no issues
     */
    public ValidationException(List<Issue> issues) {
        super(null, null, true, false);
        if (issues.isEmpty()) {
            throw new IllegalArgumentException("A ValidationException needs at least one issue");
        }
        this.issues = List.copyOf(issues);
    }

    /** Returns everything that is wrong, in the order in which it was found. */
    public List<Issue> issues() {
        return issues;
    }

    @Override
    public String getMessage() {
        return issues.stream().map(Issue::toString).collect(Collectors.joining("; "));
    }
}
