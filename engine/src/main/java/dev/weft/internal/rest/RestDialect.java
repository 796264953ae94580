package dev.weft.internal.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.http.Limits;
import dev.weft.internal.call.Codecs;
import dev.weft.internal.codec.Codec;
import dev.weft.internal.http.ContentDisposition;
import dev.weft.internal.http.Multipart;
import dev.weft.internal.http.Part;
import dev.weft.internal.wire.Content;
import dev.weft.internal.wire.Dialect;
import dev.weft.schema.Absent;
import dev.weft.schema.Blob;
import dev.weft.schema.Issue;
import dev.weft.schema.ValidationException;
import dev.weft.types.Schemas;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How REST writes values, which is the same in both directions: bare JSON, one file, or a form if there are files inside. */
final class RestDialect implements Dialect {
    static final RestDialect INSTANCE = new RestDialect();
    static final String JSON = "application/json";
    static final Content NO_CONTENT = new Content(Headers.empty(), Body.empty());

    /** For values that hold only stand-ins, which need no custom types. */
    static final Codec<@Nullable Object> PLAIN = Codecs.of(Schemas.of(Object.class));

    private RestDialect() {}

    @Override
    public byte[] write(Codec<@Nullable Object> codec, @Nullable Object value, boolean validate) {
        return codec.writeJson(value, validate);
    }

    @Override
    public @Nullable Object read(Codec<@Nullable Object> codec, byte[] json, Limits limits) {
        return codec.readJson(json, limits);
    }

    @Override
    public boolean marksEveryEnd() {
        return false;
    }

    static Content json(byte[] json) {
        return json.length == 0 ? NO_CONTENT : Content.json(json);
    }

    /** Returns the body for a value of stand-ins and files. */
    static Content content(@Nullable Object plain) {
        if (plain instanceof Blob file) {
            return file(file, file.type());
        }
        if (!holdsFile(plain)) {
            return json(PLAIN.writeJson(plain, false));
        }
        List<Part> parts = new ArrayList<>();
        for (Map.Entry<String, Object> leaf : Brackets.write(plain)) {
            parts.add(
                    leaf.getValue() instanceof Blob file
                            ? new Part.File(leaf.getKey(), file)
                            : new Part.Text(leaf.getKey(), text(leaf.getValue()).getBytes(UTF_8), Optional.empty()));
        }
        Multipart.Content form = Multipart.write(parts);
        return new Content(Headers.of("content-type", form.contentType()), form.body());
    }

    static Content file(Blob file, String type) {
        return new Content(
                Headers.of(
                        "content-type",
                        type,
                        "content-disposition",
                        ContentDisposition.inline(file.name().isEmpty() ? "blob" : file.name())),
                new Body.Streamed(file.size(), file::openStream));
    }

    /** Returns a string as it is, and a number or boolean as JSON spells it. */
    static String text(Object leaf) {
        return leaf instanceof String text ? text : new String(PLAIN.writeJson(leaf, false), UTF_8);
    }

    static boolean isText(@Nullable Object plain) {
        return plain instanceof String || plain instanceof Number || plain instanceof Boolean;
    }

    /** Returns the {@code headers} part of a detailed value, in which a list is several values of one name. */
    static Headers headers(@Nullable Object plain) {
        if (plain == null) {
            return Headers.empty();
        }
        if (!(plain instanceof Map<?, ?> map)) {
            throw invalid("Expected an object", "headers");
        }
        Headers headers = Headers.empty();
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            String name = String.valueOf(entry.getKey());
            for (Object value :
                    entry.getValue() instanceof List<?> list ? list : Collections.singletonList(entry.getValue())) {
                if (value != null) {
                    headers = plus(headers, name, value);
                }
            }
        }
        return headers.without("content-type").without("content-length").without("transfer-encoding");
    }

    private static Headers plus(Headers headers, String name, Object value) {
        if (!isText(value)) {
            throw invalid("Expected a string, a number or a boolean", "headers", name);
        }
        try {
            return headers.plus(name, text(value));
        } catch (IllegalArgumentException e) {
            throw invalid(String.valueOf(e.getMessage()), "headers", name);
        }
    }

    /** Returns content with more headers. A {@code content-disposition} is kept only for a file, as it marks one. */
    static Content withHeaders(Content content, Headers more) {
        boolean file = content.headers().first("content-disposition").isPresent();
        return new Content(content.headers().with(file ? more : more.without("content-disposition")), content.body());
    }

    /** Returns headers as an untyped value, with the values of one name joined. */
    static Map<String, Object> untyped(Headers headers) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (String name : headers.names()) {
            List<String> values = headers.all(name);
            map.put(
                    name,
                    name.equals("set-cookie") && values.size() > 1
                            ? values
                            : String.join(name.equals("cookie") ? "; " : ", ", values));
        }
        return map;
    }

    static @Nullable Object body(Map<?, ?> detailed) {
        return detailed.containsKey("body") ? detailed.get("body") : Absent.VALUE;
    }

    static ValidationException invalid(String message, Object... path) {
        return new ValidationException(List.of(new Issue(List.of(path), "invalid_value", message)));
    }

    static boolean holdsFile(@Nullable Object plain) {
        return plain instanceof Blob
                || (plain instanceof Map<?, ?> map && map.values().stream().anyMatch(RestDialect::holdsFile))
                || (plain instanceof List<?> list && list.stream().anyMatch(RestDialect::holdsFile));
    }
}
