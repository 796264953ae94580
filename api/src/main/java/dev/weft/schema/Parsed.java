package dev.weft.schema;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The outcome of {@link Schema#safeParse}. */
public sealed interface Parsed<T extends @Nullable Object> {

    /** The value fits. */
    record Valid<T extends @Nullable Object>(T value) implements Parsed<T> {}

    /** The value does not fit, for these reasons. */
    record Invalid<T extends @Nullable Object>(List<Issue> issues) implements Parsed<T> {
        /** Copies the issues. */
        public Invalid {
            issues = List.copyOf(issues);
        }
    }
}
