package dev.weft.internal.rest;

import dev.weft.RpcException;
import dev.weft.http.ErrorFormat;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.internal.call.ErrorObject;
import dev.weft.internal.http.Spool;
import dev.weft.internal.wire.Bodies;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An HTML form on its way to a procedure, with what is needed to show it again. */
final class FormPost {
    private final RestSettings.Page<?> page;
    private final Map<String, List<String>> values = new LinkedHashMap<>();
    private boolean read;

    private FormPost(RestSettings.Page<?> page) {
        this.page = page;
    }

    /** Returns null unless the request is a form from a browser that wants a page in return. */
    static @Nullable FormPost of(RestSettings.Page<?> page, Request request) {
        boolean wantsPage =
                request.header("accept").orElse("").toLowerCase(Locale.ROOT).contains("text/html");
        return wantsPage && Payload.isForm(request.headers()) ? new FormPost(page) : null;
    }

    Payload receive(RestInput input, Request request, Supplier<Spool> spool) throws IOException {
        read = true;
        Payload payload = input.receive(request, spool);
        if (payload instanceof Payload.Form form) {
            for (Map.Entry<String, ?> field : form.fields()) {
                if (field.getValue() instanceof String text) {
                    values.computeIfAbsent(field.getKey(), name -> new ArrayList<>())
                            .add(text);
                }
            }
        }
        return payload;
    }

    Response accepted(@Nullable Object output, Request request) {
        return page.accepted(output, request);
    }

    Response rejected(RestInput input, Request request, ErrorObject error) {
        ErrorFormat.Failure failure = RestErrors.failure(request, error);
        Map<String, List<String>> issues = new LinkedHashMap<>();
        if (failure.issues().isEmpty()) {
            add(issues, "", failure.message());
        }
        // A refusal before the input, such as a rate limit's, should not cost what was typed. Uploads stay unread.
        if (!read && Bodies.type(request.headers()).essence().equals(Payload.URL_ENCODED)) {
            try {
                receive(input, request, Spool::detached);
            } catch (IOException | UncheckedIOException | RpcException e) {
                add(issues, "", "The values of the form could not be read");
            }
        }
        failure.issues().forEach(issue -> add(issues, field(issue.path()), issue.message()));
        return page.rejected(failure, issues, values);
    }

    private static void add(Map<String, List<String>> issues, String field, String message) {
        issues.computeIfAbsent(field, name -> new ArrayList<>()).add(message);
    }

    /** Returns the name that the form itself used, which for a list or its items can be {@code tags} or {@code tags[]}. */
    private String field(List<Object> path) {
        String exact = Brackets.name(path);
        if (path.isEmpty() || values.containsKey(exact)) {
            return exact;
        }
        String list = path.getLast() instanceof Integer ? Brackets.name(path.subList(0, path.size() - 1)) : exact;
        return values.containsKey(list) ? list : values.containsKey(list + "[]") ? list + "[]" : exact;
    }
}
