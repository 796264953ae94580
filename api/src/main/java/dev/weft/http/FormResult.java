package dev.weft.http;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What came of an HTML form that was posted to a procedure: its output, or all that is needed to show the form again. */
public sealed interface FormResult<T extends @Nullable Object> {
    /** Returns the request, whose body has been read. */
    Request request();

    /**
     * The call succeeded.
     *
     * @param output what the procedure returned
     * @param request the request
     */
    record Accepted<T extends @Nullable Object>(T output, Request request) implements FormResult<T> {}

    /**
     * The call failed. Values and messages can hold whatever was typed, so a page must escape them.
     *
     * @param error why it failed, with the status that the page should have
     * @param issues the messages by field name, such as {@code pets[0][name]}; those for the whole form are under the
     *     empty name
     * @param values the submitted texts by field name, passwords included and files not
     */
    record Rejected<T extends @Nullable Object>(
            ErrorFormat.Failure error, Map<String, List<String>> issues, Map<String, List<String>> values)
            implements FormResult<T> {
        /** Copies the maps and keeps their order. */
        public Rejected {
            issues = Collections.unmodifiableMap(new LinkedHashMap<>(issues));
            values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
        }

        @Override
        public Request request() {
            return error.request();
        }

        /** Returns the first message for a field. */
        public Optional<String> issue(String field) {
            return issues.getOrDefault(field, List.of()).stream().findFirst();
        }

        /** Returns the first text that was submitted for a field, or an empty one. */
        public String value(String field) {
            List<String> texts = values.getOrDefault(field, List.of());
            return texts.isEmpty() ? "" : texts.getFirst();
        }
    }
}
