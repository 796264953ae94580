package dev.weft.http;

import java.util.Objects;
import java.util.Optional;

/** An immutable request, as a server receives it or a client sends it. */
public final class Request {
    private final String method;
    private final String path;
    private final String query;
    private final Headers headers;
    private final Body body;
    private final Attributes attributes;
    private final Cancellation cancellation;

    private Request(
            String method,
            String path,
            String query,
            Headers headers,
            Body body,
            Attributes attributes,
            Cancellation cancellation) {
        this.method = Objects.requireNonNull(method, "method");
        this.path = Objects.requireNonNull(path, "path");
        this.query = Objects.requireNonNull(query, "query");
        this.headers = Objects.requireNonNull(headers, "headers");
        this.body = Objects.requireNonNull(body, "body");
        this.attributes = Objects.requireNonNull(attributes, "attributes");
        this.cancellation = Objects.requireNonNull(cancellation, "cancellation");
    }

    /** Returns a request without headers or body. The target is a path with an optional query, percent-encoded. */
    public static Request of(String method, String target) {
        return of(method, target, Headers.empty(), Body.empty());
    }

    /** Returns a request with a {@link #cancellation()} of its own. */
    public static Request of(String method, String target, Headers headers, Body body) {
        int mark = target.indexOf('?');
        String path = mark < 0 ? target : target.substring(0, mark);
        String query = mark < 0 ? "" : target.substring(mark + 1);
        return new Request(method, path, query, headers, body, Attributes.empty(), new Cancellation());
    }

    /** Returns the method, in upper case. */
    public String method() {
        return method;
    }

    /** Returns the path, still percent-encoded. On a server it starts with the mount's prefix; on a client it follows the transport's address. */
    public String path() {
        return path;
    }

    /** Returns the query without its question mark, still percent-encoded, or an empty string. */
    public String query() {
        return query;
    }

    /** Returns the path and the query. */
    public String target() {
        return query.isEmpty() ? path : path + '?' + query;
    }

    /** Returns the headers. */
    public Headers headers() {
        return headers;
    }

    /** Returns the first value of a header. */
    public Optional<String> header(String name) {
        return headers.first(name);
    }

    /** Returns the decoded value of a cookie. */
    public Optional<String> cookie(String name) {
        return Cookie.read(headers, name);
    }

    /** Returns the body. */
    public Body body() {
        return body;
    }

    /** Returns what the transport and interceptors have attached, such as the host server's own request. */
    public Attributes attributes() {
        return attributes;
    }

    /** Returns the signal that fires on a server when the client has left. A client cancels by interruption instead. */
    public Cancellation cancellation() {
        return cancellation;
    }

    /** Returns this request with another method and target. */
    public Request withTarget(String method, String target) {
        Request other = of(method, target);
        return new Request(method, other.path, other.query, headers, body, attributes, cancellation);
    }

    /** Returns this request with other headers. */
    public Request withHeaders(Headers headers) {
        return new Request(method, path, query, headers, body, attributes, cancellation);
    }

    /** Returns this request with the only value of a header. */
    public Request withHeader(String name, String value) {
        return withHeaders(headers.with(name, value));
    }

    /** Returns this request with another body. */
    public Request withBody(Body body) {
        return new Request(method, path, query, headers, body, attributes, cancellation);
    }

    /** Returns this request with other attributes. */
    public Request withAttributes(Attributes attributes) {
        return new Request(method, path, query, headers, body, attributes, cancellation);
    }

    /** Returns this request with one more attribute. */
    public Request withAttribute(Object value) {
        return withAttributes(attributes.with(value));
    }

    @Override
    public String toString() {
        return method + ' ' + path;
    }
}
