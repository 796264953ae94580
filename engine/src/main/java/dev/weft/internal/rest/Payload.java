package dev.weft.internal.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.ErrorCodes;
import dev.weft.RpcException;
import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.http.Limits;
import dev.weft.internal.http.ContentDisposition;
import dev.weft.internal.http.MediaType;
import dev.weft.internal.http.Multipart;
import dev.weft.internal.http.Part;
import dev.weft.internal.http.Percent;
import dev.weft.internal.http.Spool;
import dev.weft.internal.wire.Bodies;
import dev.weft.schema.Shape;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** A body that has been received, by its kind. */
sealed interface Payload {
    String URL_ENCODED = "application/x-www-form-urlencoded";
    String MULTIPART = "multipart/form-data";

    /** JSON in UTF-8. Without bytes there was no body. */
    @SuppressWarnings("ArrayRecordComponent")
    record Json(byte[] bytes) implements Payload {}

    /** The strings and files of a form, by name. */
    record Form(List<? extends Map.Entry<String, ?>> fields) implements Payload {}

    /** One string or one file. */
    record Whole(Object value) implements Payload {}

    static boolean isForm(Headers headers) {
        String type = Bodies.type(headers).essence();
        return (type.equals(URL_ENCODED) || type.equals(MULTIPART))
                && headers.first("content-disposition").isEmpty();
    }

    /** Reads a body. One of a kind that can never be a value of the shape is refused unread, with 415. */
    static Payload read(Shape shape, Headers headers, Body body, Limits limits, Supplier<Spool> spool)
            throws IOException {
        MediaType type = Bodies.type(headers);
        Optional<String> disposition = headers.first("content-disposition");
        Shape expected = shape.unwrap();
        boolean file = expected instanceof Shape.File;
        if (body instanceof Body.Events) {
            throw unsupported("a stream of events");
        }
        if (Bodies.isEmpty(body)
                && disposition.isEmpty()
                && !isForm(headers)
                && (!file || headers.first("content-type").isEmpty())) {
            return new Json(new byte[0]);
        }
        if (disposition.isEmpty() && !(file && isFileType(headers, type))) {
            if (type.isJson()) {
                return new Json(Bodies.utf8(Bodies.bytes(body, limits), type.charset()));
            } else if (type.essence().equals(URL_ENCODED)) {
                return urlEncoded(Bodies.bytes(body, limits), type, limits);
            } else if (type.essence().equals(MULTIPART)) {
                return multipart(Multipart.read(Bodies.upload(body, limits), type, limits, spool.get()));
            } else if (type.essence().equals("text/plain")
                    && (expected instanceof Shape.Scalar
                            || expected instanceof Shape.Choice
                            || Shapes.isUntyped(expected))) {
                return new Whole(Bodies.text(Bodies.bytes(body, limits), type.charset()));
            }
        }
        if (!file && !Shapes.isUntyped(expected)) {
            throw unsupported(disposition.isPresent() ? "a file, as its content-disposition says" : type.essence());
        }
        String name = disposition.flatMap(ContentDisposition::fileName).orElse("blob");
        return new Whole(spool.get()
                .store(
                        name,
                        headers.first("content-type").orElse(""),
                        Bodies.upload(body, limits),
                        limits.uploadBytes()));
    }

    /** Where a file is expected, only these two types are more likely to wrap one than to be one. */
    private static boolean isFileType(Headers headers, MediaType type) {
        return headers.first("content-type").isEmpty()
                || !(type.essence().equals(RestDialect.JSON) || type.essence().equals(MULTIPART));
    }

    private static Payload urlEncoded(byte[] bytes, MediaType type, Limits limits) {
        String text = Bodies.text(bytes, type.charset());
        // No form holds a raw brace or white space, but curl sends JSON and whole files under this type.
        if (text.stripLeading().startsWith("{")) {
            throw new RpcException(
                    ErrorCodes.UNSUPPORTED_MEDIA_TYPE,
                    "The body looks like JSON, but its content type is that of a form. Send it as application/json.");
        }
        Charset escapes = type.charset()
                .filter(charset -> !charset.name().contains("UTF-"))
                .orElse(UTF_8);
        return new Form(Percent.pairs(text.stripTrailing(), escapes, limits.pairs()));
    }

    private static Payload multipart(List<Part> parts) {
        List<Map.Entry<String, Object>> fields = new ArrayList<>();
        for (Part part : parts) {
            Object value = switch (part) {
                case Part.Text text -> Bodies.text(text.bytes(), text.charset());
                case Part.File file -> file.blob();
            };
            fields.add(Map.entry(part.name(), value));
        }
        return new Form(fields);
    }

    private static RpcException unsupported(String got) {
        return new RpcException(
                ErrorCodes.UNSUPPORTED_MEDIA_TYPE,
                "Expected the content type application/json or that of a form, but got " + got);
    }
}
