package dev.weft.internal.router;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Gathers what is wrong with a declaration, so that one message can say it all. */
public final class Problems {
    private final Set<String> found = new LinkedHashSet<>();

    /** Adds a problem: a sentence, and perhaps a remedy on a second line. */
    public void add(List<String> path, String problem) {
        found.add(path.isEmpty() ? problem : String.join(".", path) + ": " + problem);
    }

    /** Throws an {@link IllegalArgumentException} that lists the problems, if there are any. */
    public void check(String subject) {
        if (found.isEmpty()) {
            return;
        }
        StringBuilder message = new StringBuilder(
                "Cannot build " + subject + " (" + found.size() + (found.size() == 1 ? " problem):" : " problems):"));
        found.forEach(problem -> message.append("\n  ").append(problem.replaceAll("\n\\s*", "\n    ")));
        throw new IllegalArgumentException(message.toString());
    }
}
