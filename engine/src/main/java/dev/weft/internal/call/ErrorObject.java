package dev.weft.internal.call;

import dev.weft.ErrorCodes;
import dev.weft.ErrorType;
import dev.weft.InvalidInputException;
import dev.weft.RpcException;
import dev.weft.http.Limits;
import dev.weft.internal.codec.Codec;
import dev.weft.schema.Absent;
import dev.weft.schema.Issue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An error as it travels.
 *
 * @param defined whether the procedure declares it, so that a client may trust the type of its data
 * @param data an untyped value, or {@link Absent#VALUE}
 */
public record ErrorObject(
        boolean defined,
        String code,
        int status,
        String message,
        @Nullable Object data) {
    private static final Set<String> KEYS = Set.of("defined", "code", "status", "message", "data");

    /** Decides whether an error is one of those declared. Data that cannot be sent as declared is logged and dropped. */
    public static ErrorObject of(RpcException error, List<ErrorType> declared, Codec<@Nullable Object> untyped) {
        ErrorType type = find(declared, error.code(), error.status());
        if (type != null
                && !type.type().isInstance(error)
                && !Codecs.isNothing(type.data())
                && (error.data() == null || error instanceof InvalidInputException)) {
            // It shares the code by chance.
            type = null;
        }
        boolean defined = type != null;
        Object data = Absent.VALUE;
        try {
            Object given = Objects.requireNonNullElse(error.data(), Absent.VALUE);
            if (type == null || Codecs.isNothing(type.data())) {
                data = untyped.writeValue(given, false);
            } else {
                Object typed = type.type().isInstance(error)
                        ? error.data()
                        : type.data().parse(given);
                data = Codecs.of(type.data()).writeValue(typed, true);
            }
            if (!(error instanceof InvalidInputException)) {
                // Fails for what no error can carry, such as a file, while there is still a way to answer.
                untyped.writeJson(data, false);
            }
        } catch (RuntimeException e) {

            Log.error("The data of the error " + error.code() + " is not valid, so it was not sent", e);
            defined = false;
            data = Absent.VALUE;
        }
        return new ErrorObject(defined, error.code(), error.status(), error.getMessage(), data);
    }

    /** Reads an untyped value, and returns null unless it is an error object. A missing status is {@code status}. */
    public static @Nullable ErrorObject read(@Nullable Object value, int status) {
        if (value instanceof Map<?, ?> map
                && KEYS.containsAll(map.keySet())
                && map.get("defined") instanceof Boolean defined
                && map.get("code") instanceof String code
                && map.get("message") instanceof String message) {
            int stated = map.get("status") instanceof Number number ? number.intValue() : status;
            Object data = map.containsKey("data") ? map.get("data") : Absent.VALUE;
            return new ErrorObject(
                    defined, code, stated >= 400 && stated <= 599 ? stated : ErrorCodes.status(code), message, data);
        }
        return null;
    }

    /** Returns exactly the keys that oRPC's clients know: with one more or one fewer they lose the typed error. */
    public Map<String, @Nullable Object> toMap() {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        map.put("defined", defined);
        map.put("code", code);
        map.put("status", status);
        map.put("message", message);
        if (!Absent.VALUE.equals(data)) {
            map.put("data", data);
        }
        return map;
    }

    /** Returns the exception that a client throws: of the declared class, if there is one that fits. */
    public RpcException toException(List<ErrorType> declared, Limits limits) {
        List<Issue> issues = code.equals(ErrorCodes.BAD_REQUEST) && status == 400 ? issues() : null;
        ErrorType type = defined ? find(declared, code, status) : null;
        if (issues != null
                && (type == null || Codecs.isNothing(type.data()) || type.type().equals(InvalidInputException.class))) {
            return new InvalidInputException(issues).withMessage(message);
        }
        RpcException plain = new RpcException(code, status, message, Absent.VALUE.equals(data) ? null : data);
        if (type == null) {
            return plain;
        }
        try {
            return ErrorClasses.create(type.type(), Codecs.of(type.data()).readValue(data, limits))
                    .withMessage(message);
        } catch (RuntimeException e) {
            return plain.withCause(e);
        }
    }

    /** Reads the issues of any Standard Schema validator, of which only the message is certain. */
    public @Nullable List<Issue> issues() {
        if (!(data instanceof Map<?, ?> map && map.get("issues") instanceof List<?> items)) {
            return null;
        }
        List<Issue> issues = new ArrayList<>();
        for (Object item : items) {
            if (!(item instanceof Map<?, ?> issue && issue.get("message") instanceof String text)) {
                return null;
            }
            List<Object> path = new ArrayList<>();
            if (issue.get("path") instanceof List<?> steps) {
                for (Object step : steps) {
                    Object key = step instanceof Map<?, ?> wrapped ? wrapped.get("key") : step;
                    path.add(key instanceof Number index ? (Object) index.intValue() : String.valueOf(key));
                }
            }
            issues.add(new Issue(path, issue.get("code") instanceof String kind ? kind : "custom", text));
        }
        return issues;
    }

    private static @Nullable ErrorType find(List<ErrorType> declared, String code, int status) {
        for (ErrorType type : declared) {
            if (type.code().equals(code) && type.status() == status) {
                return type;
            }
        }
        return null;
    }
}
