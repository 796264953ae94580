package dev.weft.schema;

import java.util.List;

/** Says that a type or a shape cannot be put on the wire. It lists every problem at once. */
public final class ShapeException extends RuntimeException {

    private final List<String> problems;

    /**
     * Creates the exception.
     *
     * @param subject what could not be used, such as the name of a type
     * @param problems one entry for each problem, saying where it is, what it is and how to fix it
     */
    public ShapeException(String subject, List<String> problems) {
        super("Cannot use " + subject + " (" + problems.size() + (problems.size() == 1 ? " problem" : " problems")
                + "):\n  " + String.join("\n  ", problems));
        this.problems = List.copyOf(problems);
    }

    /** Returns the problems, each saying where it is, what it is and how to fix it. */
    public List<String> problems() {
        return problems;
    }
}
