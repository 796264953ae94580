package dev.weft.openapi;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Gathers what is wrong with a document, so that one message can say it all. */
final class Problems {
    private final Set<String> found = new LinkedHashSet<>();
    private final List<Exception> causes = new ArrayList<>();

    /** Adds a sentence, which may have a remedy on a second line. */
    void add(String where, String problem) {
        found.add(where + ": " + problem.replace("\n", "\n    "));
    }

    /** Runs an action, and adds its {@link IllegalArgumentException} as a problem. */
    void attempt(String where, Runnable action) {
        try {
            action.run();
        } catch (IllegalArgumentException e) {
            add(where, String.valueOf(e.getMessage()));
            causes.add(e);
        }
    }

    void check() {
        if (!found.isEmpty()) {
            throw new IllegalArgumentException(
                    "Cannot generate the OpenAPI document (" + found.size()
                            + (found.size() == 1 ? " problem" : " problems") + "):\n  " + String.join("\n  ", found),
                    causes.isEmpty() ? null : causes.getFirst());
        }
    }
}
