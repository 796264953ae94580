package dev.weft.internal.codec;

import dev.weft.schema.Issue;
import dev.weft.schema.ValidationException;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The place in a value that is being read or written, and the issues so far. A path is built only for an issue. */
abstract class Cursor {

    private final int maxIssues;
    private @Nullable List<Issue> issues;
    private int failures;

    /** For each open level, its current key ({@link String} or {@link Key}), or null in an array. */
    @Nullable
    Object[] keys = new Object[8];

    int[] indexes = new int[8];
    int depth;

    Cursor(int maxIssues) {
        this.maxIssues = maxIssues;
    }

    final void push() {
        if (depth == keys.length) {
            keys = Arrays.copyOf(keys, depth * 2);
            indexes = Arrays.copyOf(indexes, depth * 2);
        }
        keys[depth] = null;
        indexes[depth++] = -1;
    }

    final void pop() {
        depth--;
    }

    final void atKey(Object key) {
        keys[depth - 1] = key;
    }

    final int atNextIndex() {
        return ++indexes[depth - 1];
    }

    /** Returns the number of issues so far; a part is valid if this is the same before and after it. */
    final int failures() {
        return failures;
    }

    /** Reports an issue at the current place, and returns null for a reader to return in place of a value. */
    final @Nullable Object report(String code, String message) {
        report(new Issue(List.of(), code, message));
        return null;
    }

    /** Reports an issue whose path starts at the current place. At the limit, this ends the work. */
    final void report(Issue issue) {
        var path = new ArrayList<Object>();
        for (int level = 0; level < depth; level++) {
            Object key = keys[level];
            path.add(key == null ? indexes[level] : key.toString());
        }
        path.addAll(issue.path());
        if (issues == null) {
            issues = new ArrayList<>();
        }
        issues.add(new Issue(path, issue.code(), issue.message()));
        if (++failures >= maxIssues) {
            throwIssues();
        }
    }

    /** Reports the refusal that a user's constructor or function threw, or throws it on if it is something else. */
    final @Nullable Object refused(RuntimeException e) {
        switch (e) {
            case ValidationException invalid -> invalid.issues().forEach(this::report);
            case IllegalArgumentException illegal ->
                report("custom", Objects.requireNonNullElse(illegal.getMessage(), "Invalid value"));
            case DateTimeException time -> report("invalid_format", "Is not a date or time in the expected format");
            default -> throw e;
        }
        return null;
    }

    final void throwIssues() {
        if (issues != null) {
            throw new ValidationException(issues);
        }
    }
}
