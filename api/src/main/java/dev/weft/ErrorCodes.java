package dev.weft;

import java.util.List;
import java.util.Optional;

/** oRPC's error codes, each with a default status and message. Any other text can be a code too. */
public final class ErrorCodes {
    /** Status 400. */
    public static final String BAD_REQUEST = "BAD_REQUEST";
    /** Status 401. */
    public static final String UNAUTHORIZED = "UNAUTHORIZED";
    /** Status 403. */
    public static final String FORBIDDEN = "FORBIDDEN";
    /** Status 404. */
    public static final String NOT_FOUND = "NOT_FOUND";
    /** Status 405. */
    public static final String METHOD_NOT_SUPPORTED = "METHOD_NOT_SUPPORTED";
    /** Status 406. */
    public static final String NOT_ACCEPTABLE = "NOT_ACCEPTABLE";
    /** Status 408. */
    public static final String TIMEOUT = "TIMEOUT";
    /** Status 409. */
    public static final String CONFLICT = "CONFLICT";
    /** Status 412. */
    public static final String PRECONDITION_FAILED = "PRECONDITION_FAILED";
    /** Status 413. */
    public static final String PAYLOAD_TOO_LARGE = "PAYLOAD_TOO_LARGE";
    /** Status 415. */
    public static final String UNSUPPORTED_MEDIA_TYPE = "UNSUPPORTED_MEDIA_TYPE";
    /** Status 422. */
    public static final String UNPROCESSABLE_CONTENT = "UNPROCESSABLE_CONTENT";
    /** Status 429. */
    public static final String TOO_MANY_REQUESTS = "TOO_MANY_REQUESTS";
    /** Status 499. */
    public static final String CLIENT_CLOSED_REQUEST = "CLIENT_CLOSED_REQUEST";
    /** Status 500. */
    public static final String INTERNAL_SERVER_ERROR = "INTERNAL_SERVER_ERROR";
    /** Status 501. */
    public static final String NOT_IMPLEMENTED = "NOT_IMPLEMENTED";
    /** Status 502. */
    public static final String BAD_GATEWAY = "BAD_GATEWAY";
    /** Status 503. */
    public static final String SERVICE_UNAVAILABLE = "SERVICE_UNAVAILABLE";
    /** Status 504. */
    public static final String GATEWAY_TIMEOUT = "GATEWAY_TIMEOUT";

    private record Defaults(String code, int status, String message) {}

    private static final List<Defaults> ALL = List.of(
            new Defaults(BAD_REQUEST, 400, "Bad Request"),
            new Defaults(UNAUTHORIZED, 401, "Unauthorized"),
            new Defaults(FORBIDDEN, 403, "Forbidden"),
            new Defaults(NOT_FOUND, 404, "Not Found"),
            new Defaults(METHOD_NOT_SUPPORTED, 405, "Method Not Supported"),
            new Defaults(NOT_ACCEPTABLE, 406, "Not Acceptable"),
            new Defaults(TIMEOUT, 408, "Request Timeout"),
            new Defaults(CONFLICT, 409, "Conflict"),
            new Defaults(PRECONDITION_FAILED, 412, "Precondition Failed"),
            new Defaults(PAYLOAD_TOO_LARGE, 413, "Payload Too Large"),
            new Defaults(UNSUPPORTED_MEDIA_TYPE, 415, "Unsupported Media Type"),
            new Defaults(UNPROCESSABLE_CONTENT, 422, "Unprocessable Content"),
            new Defaults(TOO_MANY_REQUESTS, 429, "Too Many Requests"),
            new Defaults(CLIENT_CLOSED_REQUEST, 499, "Client Closed Request"),
            new Defaults(INTERNAL_SERVER_ERROR, 500, "Internal Server Error"),
            new Defaults(NOT_IMPLEMENTED, 501, "Not Implemented"),
            new Defaults(BAD_GATEWAY, 502, "Bad Gateway"),
            new Defaults(SERVICE_UNAVAILABLE, 503, "Service Unavailable"),
            new Defaults(GATEWAY_TIMEOUT, 504, "Gateway Timeout"));

    private ErrorCodes() {}

    /** Returns the default status of a code, which is 500 for one that is not listed here. */
    public static int status(String code) {
        return find(code).map(Defaults::status).orElse(500);
    }

    /** Returns the default message of a code, which is the code itself for one that is not listed here. */
    public static String message(String code) {
        return find(code).map(Defaults::message).orElse(code);
    }

    /** Returns the listed code that has this status. */
    public static Optional<String> forStatus(int status) {
        return ALL.stream()
                .filter(entry -> entry.status() == status)
                .map(Defaults::code)
                .findFirst();
    }

    private static Optional<Defaults> find(String code) {
        return ALL.stream().filter(entry -> entry.code().equals(code)).findFirst();
    }
}
