package dev.weft.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.http.Body;
import dev.weft.http.Handler;
import dev.weft.http.Headers;
import dev.weft.http.Request;
import dev.weft.http.Response;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Content that never changes. It is made at its first request, and a browser that has it is not sent it again. */
final class StaticFile implements Handler {
    private final ReentrantLock lock = new ReentrantLock();
    private final String type;
    private final Supplier<byte[]> source;
    private @Nullable Response response;

    private StaticFile(String type, Supplier<byte[]> source) {
        this.type = type;
        this.source = source;
    }

    static StaticFile of(String type, Supplier<String> text) {
        return new StaticFile(type, () -> text.get().getBytes(UTF_8));
    }

    /** Returns one of the viewers' files in this jar. */
    static StaticFile bundled(String name) {
        String type = name.endsWith(".js") ? "text/javascript" : name.endsWith(".css") ? "text/css" : "text/html";
        return new StaticFile(type + "; charset=utf-8", () -> {
            try (InputStream in = StaticFile.class.getResourceAsStream("viewers/" + name)) {
                return Objects.requireNonNull(in, () -> "The weft-openapi jar has lost its resource " + name)
                        .readAllBytes();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    @Override
    public Response handle(Request request) {
        Response full = response();
        String tag = full.header("etag").orElseThrow();
        boolean known = request.headers().all("if-none-match").stream().anyMatch(tags -> tags.contains(tag));
        return known ? Response.of(304, full.headers().without("content-type"), Body.empty()) : full;
    }

    /** Making the content may run users' code, which inside {@code synchronized} would pin a carrier before Java 24. */
    private Response response() {
        lock.lock();
        try {
            if (response == null) {
                response = load();
            }
            return response;
        } finally {
            lock.unlock();
        }
    }

    private Response load() {
        byte[] bytes = source.get();
        CRC32C sum = new CRC32C();
        sum.update(bytes);
        // Each use is checked again, and no shared cache keeps it, since an interceptor may guard it.
        Headers headers = Headers.of(
                "content-type",
                type,
                "etag",
                '"' + Integer.toHexString(bytes.length) + '-' + Long.toHexString(sum.getValue()) + '"',
                "cache-control",
                "private, no-cache",
                "x-content-type-options",
                "nosniff");
        return Response.of(200, headers, new Body.Bytes(bytes));
    }
}
