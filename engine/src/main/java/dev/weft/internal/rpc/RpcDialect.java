package dev.weft.internal.rpc;

import dev.weft.ErrorCodes;
import dev.weft.RpcException;
import dev.weft.Signature;
import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.http.Limits;
import dev.weft.internal.call.Failures;
import dev.weft.internal.codec.Codec;
import dev.weft.internal.codec.Encoded;
import dev.weft.internal.http.MediaType;
import dev.weft.internal.http.Multipart;
import dev.weft.internal.http.Part;
import dev.weft.internal.http.Percent;
import dev.weft.internal.http.Spool;
import dev.weft.internal.wire.Bodies;
import dev.weft.internal.wire.Content;
import dev.weft.internal.wire.Dialect;
import dev.weft.schema.Issue;
import dev.weft.schema.ValidationException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The paths and bodies of oRPC 1.x, which are the same in both directions. */
final class RpcDialect implements Dialect {
    static final RpcDialect INSTANCE = new RpcDialect();
    static final String DATA = "data";

    private RpcDialect() {}

    static String path(Signature procedure) {
        StringBuilder path = new StringBuilder();
        procedure.path().forEach(key -> path.append('/').append(Percent.encode(key)));
        return path.toString();
    }

    @Override
    public byte[] write(Codec<@Nullable Object> codec, @Nullable Object value, boolean validate) {
        Encoded encoded = codec.writeEnvelope(value, validate);
        if (!encoded.files().isEmpty()) {
            throw new ValidationException(List.of(Issue.of("An event or an error cannot carry a file")));
        }
        return encoded.json();
    }

    @Override
    public @Nullable Object read(Codec<@Nullable Object> codec, byte[] json, Limits limits) {
        return codec.readEnvelope(json, limits);
    }

    @Override
    public boolean marksEveryEnd() {
        return true;
    }

    static Content content(Encoded encoded) {
        if (encoded.files().isEmpty()) {
            return Content.json(encoded.json());
        }
        List<Part> parts = new ArrayList<>();
        parts.add(new Part.Text(DATA, encoded.json(), Optional.empty()));
        for (int i = 0; i < encoded.files().size(); i++) {
            parts.add(new Part.File(Integer.toString(i), encoded.files().get(i)));
        }
        Multipart.Content form = Multipart.write(parts);
        return new Content(Headers.of("content-type", form.contentType()), form.body());
    }

    static boolean holdsEnvelope(Headers headers, Body body) {
        MediaType type = Bodies.type(headers);
        return (type.isJson() || type.essence().equals("multipart/form-data"))
                && headers.first("content-disposition").isEmpty()
                && !(body instanceof Body.Events);
    }

    /** Reads a body. One that is no envelope is refused, unless it is empty. */
    static @Nullable Object readBody(
            Codec<@Nullable Object> codec, Headers headers, Body body, Limits limits, Supplier<Spool> spool)
            throws IOException {
        MediaType type = Bodies.type(headers);
        if (holdsEnvelope(headers, body)) {
            return type.isJson()
                    ? codec.readEnvelope(Bodies.utf8(Bodies.bytes(body, limits), type.charset()), limits)
                    : readForm(codec, Multipart.read(Bodies.upload(body, limits), type, limits, spool.get()), limits);
        }
        if (Bodies.isEmpty(body)) {
            return codec.readEnvelope(new byte[0], limits);
        }
        throw new RpcException(
                ErrorCodes.UNSUPPORTED_MEDIA_TYPE,
                "Expected the content type application/json or multipart/form-data, but got "
                        + (headers.first("content-disposition").isPresent() ? "a file" : type.essence()));
    }

    private static @Nullable Object readForm(Codec<@Nullable Object> codec, List<Part> parts, Limits limits) {
        Map<String, Part> byName = new HashMap<>();
        parts.forEach(part -> byName.putIfAbsent(part.name(), part));
        if (!(byName.get(DATA) instanceof Part.Text data)) {
            throw Failures.malformed("The form has no text part named \"data\".");
        }
        return codec.readEnvelope(
                Bodies.utf8(data.bytes(), data.charset()),
                name -> byName.get(name) instanceof Part.File part ? part.blob() : null,
                limits);
    }
}
