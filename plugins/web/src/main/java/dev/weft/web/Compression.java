package dev.weft.web;

import dev.weft.Invocation;
import dev.weft.http.Body;
import dev.weft.http.Handler;
import dev.weft.http.Headers;
import dev.weft.http.Limits;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.http.TransportException;
import dev.weft.plugin.ClientPlugin;
import dev.weft.plugin.Plugin;
import dev.weft.schema.Shape;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Compresses responses with gzip or deflate. In a mount it compresses for clients that accept it; in a link it asks for
 * that and undoes it. Immutable: each step returns a new plugin.
 *
 * <p>Event streams are never compressed, nor are bodies of unknown length, partial or already encoded ones, or those with
 * {@code cache-control: no-transform}.
 */
public final class Compression implements Plugin, ClientPlugin {
    private static final String ACCEPT = "accept-encoding";
    private static final String ENCODING = "content-encoding";
    private static final Set<String> TEXTUAL = Set.of(
            "application/json",
            "application/javascript",
            "application/xml",
            "application/yaml",
            "application/x-ndjson",
            "application/wasm");

    private final int threshold;
    private final Predicate<String> types;

    private Compression(int threshold, Predicate<String> types) {
        this.threshold = threshold;
        this.types = types;
    }

    /** Returns the plugin with its defaults. */
    public static Compression create() {
        return new Compression(1024, Compression::compressesWell);
    }

    /**
     * Sets the size from which a mount compresses a body. The default is 1,024 bytes.
     *
     * @throws IllegalArgumentException if it is less than 1
     */
    public Compression threshold(int bytes) {
        if (bytes < 1) {
            throw new IllegalArgumentException("threshold must be at least 1, but is " + bytes);
        }
        return new Compression(bytes, types);
    }

    /**
     * Sets which media types a mount compresses. The test gets them in lower case and without parameters. The default is
     * text, JSON, XML, YAML, JavaScript and WebAssembly.
     */
    public Compression types(Predicate<String> test) {
        return new Compression(threshold, Objects.requireNonNull(test, "test"));
    }

    /** Stands outside other plugins, so that they see bodies as they are. */
    @Override
    public int order() {
        return EXCHANGE - 100;
    }

    @Override
    public void install(Plugin.Setup setup) {
        setup.intercept(this::compress);
    }

    @Override
    public void install(ClientPlugin.Setup setup) {
        Limits limits = setup.limits();
        setup.intercept((request, next) -> expectsEvents(request)
                ? next.handle(request)
                : expand(next.handle(request.withHeader(ACCEPT, "gzip, deflate")), limits));
    }

    /** Some proxies would compress an event stream, which a link splits into events before any interceptor sees it. */
    private static boolean expectsEvents(Request request) {
        return request.header("x-orpc-batch")
                        .filter(mode -> !mode.equals("buffered"))
                        .isPresent()
                || request.attributes()
                        .find(Invocation.class)
                        .filter(call -> call.procedure().output().shape().unwrap() instanceof Shape.Stream)
                        .isPresent();
    }

    private Response compress(Request request, Handler next) {
        Response response = next.handle(request);
        long length = switch (response.body()) {
            case Body.Bytes bytes -> bytes.bytes().length;
            case Body.Streamed streamed -> streamed.length();
            case Body.Events ignored -> -1;
        };
        if (length < 0 || !mayCompress(response)) {
            return response;
        }
        response = response.withVary("Accept-Encoding");
        Encoding encoding = length < threshold
                ? null
                : Encoding.preferredIn(request.headers().all(ACCEPT));
        if (encoding == null) {
            return response;
        }
        Body body = encoding.compress(response.body());
        if (body instanceof Body.Bytes(byte[] bytes) && bytes.length >= length) {
            return response;
        }
        Headers headers = response.headers()
                .without("content-length")
                .without("accept-ranges")
                .with(ENCODING, encoding.token());
        // A strong tag promises the very same bytes.
        String tag = headers.first("etag").orElse("");
        return response.withHeaders(tag.startsWith("\"") ? headers.with("etag", "W/" + tag) : headers)
                .withBody(body);
    }

    private boolean mayCompress(Response response) {
        String type = typeOf(response);
        if (type.isEmpty() || type.equals("text/event-stream") || !types.test(type)) {
            return false;
        }
        for (String rules : response.headers().all("cache-control")) {
            if (rules.toLowerCase(Locale.ROOT).contains("no-transform")) {
                return false;
            }
        }
        return response.header(ENCODING).isEmpty()
                && response.header("content-range").isEmpty();
    }

    private static String typeOf(Response response) {
        String type = response.header("content-type").orElse("");
        int parameters = type.indexOf(';');
        return (parameters < 0 ? type : type.substring(0, parameters)).strip().toLowerCase(Locale.ROOT);
    }

    private static boolean compressesWell(String type) {
        return TEXTUAL.contains(type) || type.startsWith("text/") || type.endsWith("+json") || type.endsWith("+xml");
    }

    /** The limits of the link apply to what comes out, since a small body can expand to a huge one. */
    private static Response expand(Response response, Limits limits) {
        Encoding encoding = response.header(ENCODING).map(Encoding::named).orElse(null);
        if (encoding == null
                || response.body() instanceof Body.Events
                || (response.body() instanceof Body.Streamed empty && empty.length() == 0)) {
            return response;
        }
        Response plain =
                response.withHeaders(response.headers().without(ENCODING).without("content-length"));
        if (response.body() instanceof Body.Streamed streamed) {
            return plain.withBody(new Body.Streamed(
                    -1, () -> encoding.expand(streamed.source().open())));
        }
        byte[] packed = ((Body.Bytes) response.body()).bytes();
        if (packed.length == 0) {
            return plain;
        }
        try (InputStream in = encoding.expand(new ByteArrayInputStream(packed))) {
            Optional<byte[]> bytes = new Body.Streamed(-1, () -> in).readUpTo(limits.bodyBytes());
            if (bytes.isPresent()) {
                return plain.withBody(new Body.Bytes(bytes.get()));
            }
        } catch (IOException e) {
            response.close();
            throw new TransportException("The response is not valid " + encoding.token(), response.status(), e);
        }
        response.close();
        throw new TransportException(
                "The response expands to more than the limit of " + limits.bodyBytes() + " bytes (bodyBytes)",
                response.status(),
                null);
    }
}
