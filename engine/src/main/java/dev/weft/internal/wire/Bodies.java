package dev.weft.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.ErrorCodes;
import dev.weft.RpcException;
import dev.weft.http.Body;
import dev.weft.http.Frame;
import dev.weft.http.Headers;
import dev.weft.http.Limits;
import dev.weft.internal.call.Failures;
import dev.weft.internal.http.MediaType;
import dev.weft.internal.http.Sse;
import dev.weft.stream.EventStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Reads bodies within the limits, for either side and any protocol. Refusals are {@link RpcException}s. */
public final class Bodies {
    private static final MediaType JSON = MediaType.parse("application/json");

    private Bodies() {}

    /** Returns the media type. A body without one is JSON. */
    public static MediaType type(Headers headers) {
        String type = headers.first("content-type").orElse("");
        return type.isEmpty() ? JSON : MediaType.parse(type);
    }

    public static boolean isEmpty(Body body) {
        return (body instanceof Body.Bytes bytes && bytes.bytes().length == 0)
                || (body instanceof Body.Streamed streamed && streamed.length() == 0);
    }

    public static boolean isEventStream(Headers headers, Body body) {
        return body instanceof Body.Events
                || (type(headers).essence().equals("text/event-stream")
                        && headers.first("content-disposition").isEmpty());
    }

    public static void requireNoEncoding(Headers headers) {
        String encoding = headers.first("content-encoding").orElse("identity");
        if (!encoding.equalsIgnoreCase("identity")) {
            throw new RpcException(
                    ErrorCodes.UNSUPPORTED_MEDIA_TYPE,
                    "The content encoding " + encoding + " is not supported. Send the body uncompressed.");
        }
    }

    public static byte[] bytes(Body body, Limits limits) throws IOException {
        return body.readUpTo(limits.bodyBytes()).orElseThrow(() -> tooLarge("body", limits.bodyBytes(), "bodyBytes"));
    }

    /** Opens a body that may hold files. One that announces too many bytes is refused unread. */
    public static InputStream upload(Body body, Limits limits) throws IOException {
        return switch (body) {
            case Body.Bytes bytes -> new ByteArrayInputStream(bytes.bytes());
            case Body.Streamed streamed
            when streamed.length() > limits.uploadBytes() ->
                throw tooLarge("upload", limits.uploadBytes(), "uploadBytes");
            case Body.Streamed streamed -> streamed.source().open();
            case Body.Events ignored -> throw new IOException("The body is a stream of events");
        };
    }

    public static EventStream<Frame> frames(Body body, Limits limits) {
        return switch (body) {
            case Body.Events events -> events.frames();
            case Body.Bytes bytes -> Sse.read(() -> new ByteArrayInputStream(bytes.bytes()), limits);
            case Body.Streamed streamed -> Sse.read(streamed.source(), limits);
        };
    }

    /** Returns text as UTF-8. A byte order mark wins over the declared charset. */
    public static byte[] utf8(byte[] text, Optional<Charset> declared) {
        Charset charset = marked(text).or(() -> declared).orElse(UTF_8);
        if (charset.equals(UTF_8)) {
            return text;
        }
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(text)).toString().getBytes(UTF_8);
        } catch (CharacterCodingException e) {
            throw Failures.malformed("The body is not valid " + charset.name() + ".")
                    .withCause(e);
        }
    }

    /** Returns text without its byte order mark, which wins over the declared charset. */
    public static String text(byte[] text, Optional<Charset> declared) {
        Charset charset = marked(text).or(() -> declared).orElse(UTF_8);
        try {
            String decoded = charset.newDecoder().decode(ByteBuffer.wrap(text)).toString();
            return decoded.startsWith("\uFEFF") ? decoded.substring(1) : decoded;
        } catch (CharacterCodingException e) {
            throw Failures.malformed(
                            "The text is not valid " + charset.name() + ". Name its charset in the content type.")
                    .withCause(e);
        }
    }

    private static Optional<Charset> marked(byte[] text) {
        if (text.length < 2 || text[0] >= 0) {
            return Optional.empty();
        }
        int start = (text[0] & 0xFF) << 8 | (text[1] & 0xFF);
        if (start == 0xFEFF || start == 0xFFFE) {
            return Optional.of(StandardCharsets.UTF_16);
        }
        return start == 0xEFBB && text.length > 2 && text[2] == (byte) 0xBF ? Optional.of(UTF_8) : Optional.empty();
    }

    private static RpcException tooLarge(String what, long limit, String setting) {
        return new RpcException(
                ErrorCodes.PAYLOAD_TOO_LARGE,
                "The " + what + " is larger than the limit of " + limit + " bytes (" + setting + ")");
    }
}
