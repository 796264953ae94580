package dev.weft.http.servlet;

import dev.weft.http.Attributes;
import dev.weft.http.Headers;
import dev.weft.transport.Exchange;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Collections;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A request and response of a Servlet container, with blocking I/O. */
final class ServletExchange implements Exchange {
    private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1?\\d?\\d)";
    private static final Pattern IP_ADDRESS =
            Pattern.compile("(?:" + OCTET + "\\.){3}" + OCTET + "|\\[?\\p{XDigit}*:[\\p{XDigit}:.]+]?");

    private final HttpServletRequest request;
    private final HttpServletResponse response;
    private volatile @Nullable IOException failure;
    private volatile boolean complete;

    ServletExchange(HttpServletRequest request, HttpServletResponse response) {
        this.request = request;
        this.response = response;
    }

    /** Only an exception makes a container drop a connection. Its own report of a lost one is what it does not log. */
    void cut() throws IOException {
        if (!complete) {
            throw Objects.requireNonNullElseGet(failure, () -> new IOException("The response was cut"));
        }
    }

    @Override
    public String method() {
        return request.getMethod();
    }

    @Override
    public String target() {
        String uri = request.getRequestURI();
        String context = request.getContextPath();
        String path = uri.startsWith(context) ? uri.substring(context.length()) : uri;
        String query = request.getQueryString();
        return query == null ? path : path + '?' + query;
    }

    @Override
    public void forEachHeader(BiConsumer<String, String> action) {
        for (String name : Collections.list(request.getHeaderNames())) {
            request.getHeaders(name).asIterator().forEachRemaining(value -> action.accept(name, value));
        }
    }

    @Override
    public Attributes attributes() {
        return Attributes.empty().with(request).with(peer());
    }

    @Override
    public long bodyLength() {
        long length = request.getContentLengthLong();
        if (length >= 0 || request.getHeader("transfer-encoding") != null) {
            return length;
        }
        return isHttp1() || method().equals("GET") || method().equals("HEAD") ? 0 : -1;
    }

    @Override
    public InputStream openBody() throws IOException {
        return new FilterInputStream(request.getInputStream()) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                try {
                    return super.read(into, offset, length);
                } catch (IOException e) {
                    failure = e;
                    throw e;
                }
            }
        };
    }

    @Override
    public void respond(int status, Headers headers, byte[] body) throws IOException {
        OutputStream out = respond(status, headers, method().equals("HEAD") ? -1 : body.length);
        out.write(body);
        out.close();
    }

    @Override
    public OutputStream respond(int status, Headers headers, long length) throws IOException {
        response.setStatus(status);
        headers.forEach((name, value) -> {
            if (!name.equals("connection") || isHttp1()) {
                response.addHeader(name, value);
            }
        });
        if (length >= 0) {
            response.setContentLengthLong(length);
        }
        return new Output(response.getOutputStream());
    }

    @Override
    public Thread.Builder threads() {
        // Containers block inside synchronized, which pins a virtual thread's carrier before Java 24.
        return (Runtime.version().feature() >= 24
                        ? Thread.ofVirtual()
                        : Thread.ofPlatform().daemon())
                .name("weft-io");
    }

    private boolean receivesEvents() {
        String type = Objects.requireNonNullElse(request.getContentType(), "");
        return type.toLowerCase(Locale.ROOT).startsWith("text/event-stream");
    }

    private boolean isHttp1() {
        return request.getProtocol().startsWith("HTTP/1");
    }

    /** A filter may have put a forwarded header's text in place of the address, and that is never looked up. */
    private InetSocketAddress peer() {
        String host = Objects.requireNonNullElse(request.getRemoteAddr(), "");
        int port = Math.clamp(request.getRemotePort(), 0, 0xFFFF);
        try {
            return IP_ADDRESS.matcher(host).matches()
                    ? new InetSocketAddress(InetAddress.getByName(host), port)
                    : InetSocketAddress.createUnresolved(host, port);
        } catch (UnknownHostException e) {
            return InetSocketAddress.createUnresolved(host, port);
        }
    }

    private interface Write {
        void run() throws IOException;
    }

    private final class Output extends OutputStream {
        private final OutputStream out;

        Output(OutputStream out) {
            this.out = out;
        }

        @Override
        public void write(int b) throws IOException {
            noting(() -> out.write(b));
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            if (length > 0) {
                noting(() -> out.write(bytes, offset, length));
            }
        }

        @Override
        public void flush() throws IOException {
            noting(out::flush);
        }

        @Override
        public void close() throws IOException {
            if (receivesEvents()) {
                // After a complete response the container would discard the input for as long as it lasts, maybe for
                // ever.
                flush();
            } else {
                noting(out::close);
                complete = true;
            }
        }

        private void noting(Write write) throws IOException {
            try {
                write.run();
            } catch (IOException e) {
                failure = e;
                throw e;
            }
        }
    }
}
