package dev.weft.http;

import dev.weft.schema.Issue;
import dev.weft.schema.Schema;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The body with which a REST mount answers an error. The status is always the error's own. An error that ends an event
 * stream is always in the {@link Standard} format, since clients find it by that.
 */
public sealed interface ErrorFormat {
    /** Returns oRPC's format, which is the default. */
    static ErrorFormat standard() {
        return new Standard();
    }

    /** Returns the problem details of RFC 9457. */
    static ErrorFormat problemDetails() {
        return new ProblemDetails();
    }

    /**
     * Returns a JSON format of your own. If the function throws or its result does not fit the schema, that is logged,
     * and the error is sent in the standard format.
     */
    static <T> ErrorFormat custom(Schema<T> body, Function<Failure, T> encode) {
        return new Custom<>("application/json", body, encode);
    }

    /** Returns the content type of the body. */
    String mediaType();

    /** oRPC's error object: {@code defined}, {@code code}, {@code status}, {@code message} and perhaps {@code data}. */
    record Standard() implements ErrorFormat {
        @Override
        public String mediaType() {
            return "application/json";
        }
    }

    /**
     * RFC 9457: {@code type} (always {@code about:blank}), {@code title} (the phrase of the status), {@code status} and
     * {@code detail} (the message), with the extensions {@code code}, {@code defined} and perhaps {@code data}.
     */
    record ProblemDetails() implements ErrorFormat {
        @Override
        public String mediaType() {
            return "application/problem+json";
        }
    }

    /**
     * A JSON format of your own.
     *
     * @param mediaType the content type, such as {@code application/vnd.api+json}
     * @param body checks, writes and documents the body of every error
     * @param encode makes the body
     */
    record Custom<T>(String mediaType, Schema<T> body, Function<Failure, T> encode) implements ErrorFormat {
        /** Refuses a media type that is not JSON. */
        public Custom {
            if (!mediaType.matches("application/([a-z0-9.-]+\\+)?json")) {
                throw new IllegalArgumentException(
                        "mediaType must be application/json or end in +json, but is " + mediaType);
            }
        }
    }

    /** An error as the caller may see it: an unexpected exception is a bare 500 by now. */
    final class Failure {
        private final boolean defined;
        private final String code;
        private final int status;
        private final String message;
        private final Optional<Object> data;
        private final List<Issue> issues;
        private final Request request;

        /** Makes one by hand, as for the test of a format. A mount makes its own. */
        public Failure(
                boolean defined,
                String code,
                int status,
                String message,
                Optional<Object> data,
                List<Issue> issues,
                Request request) {
            this.defined = defined;
            this.code = code;
            this.status = status;
            this.message = message;
            this.data = data;
            this.issues = List.copyOf(issues);
            this.request = request;
        }

        /** Tells whether the procedure declares it. */
        public boolean defined() {
            return defined;
        }

        /** Returns its code. */
        public String code() {
            return code;
        }

        /** Returns its status. */
        public int status() {
            return status;
        }

        /** Returns its message. */
        public String message() {
            return message;
        }

        /** Returns its data, as an untyped value of maps and lists. */
        public Optional<Object> data() {
            return data;
        }

        /** Returns what is wrong with the input, if that is the error. */
        public List<Issue> issues() {
            return issues;
        }

        /** Returns the request that failed. */
        public Request request() {
            return request;
        }

        @Override
        public String toString() {
            return code + " (" + status + "): " + message;
        }
    }
}
