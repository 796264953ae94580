package dev.weft.http.jdk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.http.Transport;
import dev.weft.http.TransportException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.System.Logger.Level;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;

/**
 * Carries calls over the JDK's {@link HttpClient}. Thread-safe.
 *
 * <p>Redirects are not followed. Interrupting a caller, or closing a response before its end, closes the connection, which
 * cancels the call on the server. A response arrives only once the request's body has been sent, so a call that streams in
 * both directions at once needs a WebSocket.
 */
public final class HttpTransport implements Transport {
    private static final String EXPECTED_URL =
            "The URL must look like http://localhost:3000/rpc: http or https, a host, and no user, query or fragment";
    private static final System.Logger LOG = System.getLogger("dev.weft");
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);
    private static final Set<String> FRAMING = Set.of("content-length", "transfer-encoding", "connection");

    private final URI address;
    private final HttpClient client;
    private final boolean ownsClient;
    private volatile boolean closed;

    private HttpTransport(URI address, HttpClient client, boolean ownsClient) {
        this.address = address;
        this.client = client;
        this.ownsClient = ownsClient;
    }

    /**
     * Returns a transport to a mount, such as {@code http://localhost:3000/rpc}, with a client of its own that waits 10
     * seconds for a connection.
     *
     * @throws IllegalArgumentException if the URL is not an absolute HTTP one, or has a user, query or fragment
     */
    public static HttpTransport of(String url) {
        URI address = parse(url);
        return new HttpTransport(
                address, HttpClient.newBuilder().connectTimeout(CONNECT_TIMEOUT).build(), true);
    }

    /**
     * Returns a transport over your client, for its proxy, TLS or cookie settings. Closing it leaves the client open.
     *
     * @throws IllegalArgumentException if the URL is refused as by {@link #of(String)}, or the client follows redirects
     */
    public static HttpTransport of(String url, HttpClient client) {
        if (client.followRedirects() != HttpClient.Redirect.NEVER) {
            throw new IllegalArgumentException(
                    "The client must not follow redirects, which drop the input of a call. Use Redirect.NEVER.");
        }
        return new HttpTransport(parse(url), client, false);
    }

    @Override
    public URI address() {
        return address;
    }

    @Override
    public Response handle(Request request) {
        if (closed) {
            throw new TransportException("The transport to " + address + " is closed", null);
        }
        try (Upload upload = new Upload(request.body())) {
            try {
                return toResponse(client.send(toHttp(request, upload), HttpResponse.BodyHandlers.ofInputStream()));
            } catch (IOException e) {
                upload.throwOwnFailure();
                throw new TransportException("No response from " + address + request.path() + ": " + describe(e), e);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The call was interrupted");
        }
    }

    @Override
    public void close() {
        closed = true;
        if (ownsClient) {
            client.shutdownNow();
        }
    }

    private HttpRequest toHttp(Request request, Upload upload) {
        HttpRequest.Builder http = HttpRequest.newBuilder(URI.create(address + escaped(request.target())))
                .method(request.method(), upload.publisher());
        if ("http".equalsIgnoreCase(address.getScheme())) {
            // Otherwise each new connection tries an upgrade, which many servers and proxies handle badly.
            http.version(HttpClient.Version.HTTP_1_1);
        }
        request.headers().forEach((name, value) -> {
            if (!FRAMING.contains(name)) {
                http.header(name, value);
            }
        });
        if (request.body() instanceof Body.Events
                && request.header("content-type").isEmpty()) {
            http.header("content-type", "text/event-stream");
        }
        return http.build();
    }

    private static Response toResponse(HttpResponse<InputStream> http) {
        InputStream in = http.body();
        try {
            List<String> pairs = new ArrayList<>();
            http.headers().map().forEach((name, values) -> {
                if (!name.startsWith(":")) {
                    values.forEach(value -> Collections.addAll(pairs, name, value));
                }
            });
            int status = http.statusCode();
            long length = http.request().method().equals("HEAD") || status == 204 || status == 304
                    ? 0
                    : http.headers().firstValueAsLong("content-length").orElse(-1);
            InputStream body = new Download(in, length);
            return Response.of(status, Headers.of(pairs.toArray(new String[0])), new Body.Streamed(length, () -> body))
                    .withCloser(() -> release(body));
        } catch (IllegalArgumentException e) {
            release(in);
            throw new TransportException("The response has a malformed header", http.statusCode(), e);
        }
    }

    private static void release(InputStream in) {
        try {
            in.close();
        } catch (IOException e) {
            LOG.log(Level.DEBUG, "Cannot close a response", e);
        }
    }

    private static String describe(IOException e) {
        if (e instanceof ConnectException) {
            return "cannot connect. Check the address, and that the server is running.";
        }
        return Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
    }

    /** Escapes what {@link URI} or a strict server refuses, such as the brackets and braces that queries often hold. */
    private static String escaped(String target) {
        StringBuilder text = new StringBuilder(target.length());
        for (byte b : target.getBytes(UTF_8)) {
            if (b > ' ' && b < 0x7F && "\"#<>[\\]^`{|}".indexOf(b) < 0) {
                text.append((char) b);
            } else {
                HexFormat.of().withUpperCase().toHexDigits(text.append('%'), b);
            }
        }
        return text.toString();
    }

    private static URI parse(String url) {
        int end = url.length();
        while (end > 0 && url.charAt(end - 1) == '/') {
            end--;
        }
        URI uri;
        try {
            uri = new URI(url.substring(0, end));
        } catch (URISyntaxException e) {
            // The cause is left out, since its message would show a password in the URL.
            throw new IllegalArgumentException(EXPECTED_URL);
        }
        if (!("http".equalsIgnoreCase(uri.getScheme()) || "https".equalsIgnoreCase(uri.getScheme()))
                || uri.getHost() == null
                || uri.getRawUserInfo() != null
                || uri.getRawQuery() != null
                || uri.getRawFragment() != null) {
            throw new IllegalArgumentException(EXPECTED_URL);
        }
        return uri;
    }
}
