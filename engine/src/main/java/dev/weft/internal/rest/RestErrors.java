package dev.weft.internal.rest;

import dev.weft.ErrorCodes;
import dev.weft.http.Body;
import dev.weft.http.ErrorFormat;
import dev.weft.http.Headers;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.internal.call.Codecs;
import dev.weft.internal.call.ErrorObject;
import dev.weft.internal.call.Log;
import dev.weft.internal.codec.Codec;
import dev.weft.internal.wire.Content;
import dev.weft.schema.Absent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes and reads errors in the formats of {@link ErrorFormat}. */
final class RestErrors {
    /** The phrases of RFC 9110 and RFC 6585 that the messages of oRPC's codes lack, or word otherwise. */
    private static final Map<Integer, String> PHRASES = Map.ofEntries(
            Map.entry(402, "Payment Required"),
            Map.entry(405, "Method Not Allowed"),
            Map.entry(410, "Gone"),
            Map.entry(411, "Length Required"),
            Map.entry(413, "Content Too Large"),
            Map.entry(416, "Range Not Satisfiable"),
            Map.entry(423, "Locked"),
            Map.entry(428, "Precondition Required"));

    private RestErrors() {}

    static Response write(ErrorFormat format, Request request, ErrorObject error, Codec<@Nullable Object> untyped) {
        byte[] body;
        try {
            body = switch (format) {
                case ErrorFormat.Standard ignored -> untyped.writeJson(error.toMap(), false);
                case ErrorFormat.ProblemDetails ignored -> untyped.writeJson(problem(error), false);
                case ErrorFormat.Custom<?> custom ->
                    Codecs.of(custom.body()).writeJson(custom.encode().apply(failure(request, error)), true);
            };
        } catch (RuntimeException e) {
            Log.error("The error format failed on " + error.code() + ", which was sent in the standard format", e);
            return Content.json(untyped.writeJson(error.toMap(), false)).toResponse(error.status());
        }
        return Response.of(error.status(), Headers.of("content-type", format.mediaType()), new Body.Bytes(body));
    }

    /** Reads the standard format or problem details, and returns null for anything else. */
    static @Nullable ErrorObject read(@Nullable Object body, int status) {
        if (body instanceof Map<?, ?> problem && problem.get("title") instanceof String title) {
            return new ErrorObject(
                    problem.get("defined") instanceof Boolean defined && defined,
                    problem.get("code") instanceof String code
                            ? code
                            : ErrorCodes.forStatus(status).orElse(title),
                    status,
                    problem.get("detail") instanceof String detail ? detail : title,
                    problem.containsKey("data") ? problem.get("data") : Absent.VALUE);
        }
        return ErrorObject.read(body, status);
    }

    static ErrorFormat.Failure failure(Request request, ErrorObject error) {
        return new ErrorFormat.Failure(
                error.defined(),
                error.code(),
                error.status(),
                error.message(),
                error.data() instanceof Absent ? Optional.empty() : Optional.ofNullable(error.data()),
                Objects.requireNonNullElse(error.issues(), List.of()),
                request);
    }

    private static Map<String, @Nullable Object> problem(ErrorObject error) {
        Map<String, @Nullable Object> problem = new LinkedHashMap<>();
        problem.put("type", "about:blank");
        problem.put("title", phrase(error.status()));
        problem.put("status", error.status());
        problem.put("detail", error.message());
        problem.put("code", error.code());
        problem.put("defined", error.defined());
        problem.put("data", error.data());
        return problem;
    }

    private static String phrase(int status) {
        String ofCode = ErrorCodes.forStatus(status)
                .map(ErrorCodes::message)
                .orElse(status < 500 ? "Client Error" : "Server Error");
        return PHRASES.getOrDefault(status, ofCode);
    }
}
