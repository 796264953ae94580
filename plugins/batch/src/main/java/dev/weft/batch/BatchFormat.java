package dev.weft.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.http.Limits;
import dev.weft.http.Response;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The JSON of batches, in both directions. Bodies pass through as bytes, so that no number or key is changed. */
final class BatchFormat {
    static final String HEADER = "x-orpc-batch";
    static final String BUFFERED = "buffered";
    static final String STREAMING = "streaming";
    static final String PARAMETER = "batch";
    static final Headers JSON = Headers.of("content-type", "application/json");

    /** The array, the item and the envelope, with room to spare: a body near the limit is left to its own call. */
    private static final int OWN_LEVELS = 8;

    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

    private final JsonFactory factory;
    private final Limits limits;

    /** A request, which has a URL, or a response, which has an index. Keys that were left out are null. */
    record Item(
            @Nullable String url,
            @Nullable String method,
            @Nullable Integer index,
            @Nullable Integer status,
            Headers headers,
            Body.Bytes body) {
        /** Returns the headers, with those that describe the body in line with how it travelled. */
        Headers describedHeaders() {
            Headers rest = withoutContent(headers);
            return body.bytes().length == 0 ? rest : rest.plus(JSON);
        }
    }

    /** What was sent is no batch. The message can be shown to the peer. */
    static final class MalformedException extends Exception {
        MalformedException(String message) {
            super(message);
        }
    }

    BatchFormat(Limits limits) {
        this.limits = limits;
        this.factory = JsonFactory.builder()
                .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                .disable(JsonFactory.Feature.CHARSET_DETECTION)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(Math.max(limits.depth(), limits.depth() + OWN_LEVELS))
                        .maxNumberLength(Integer.MAX_VALUE)
                        .maxStringLength(Integer.MAX_VALUE)
                        .build())
                .build();
    }

    static Headers withoutContent(Headers headers) {
        return headers.without("content-type")
                .without("content-length")
                .without("content-encoding")
                .without("content-disposition")
                .without("transfer-encoding");
    }

    /** Returns whether headers describe a JSON value, and not a file of that type. */
    static boolean isJson(Headers headers) {
        String type = headers.first("content-type")
                .orElse("")
                .split(";", -1)[0]
                .strip()
                .toLowerCase(Locale.ROOT);
        return (type.equals("application/json") || type.endsWith("+json"))
                && headers.first("content-disposition").isEmpty()
                && headers.first("content-encoding").isEmpty();
    }

    /** Reads an array of items, and stops as soon as it has more than {@code limit}. */
    List<Item> readAll(byte[] text, int limit) throws MalformedException {
        byte[] json = withoutMark(text);
        try (JsonParser parser = factory.createParser(json)) {
            require(parser.nextToken() == JsonToken.START_ARRAY, "expected a JSON array");
            List<Item> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(item(parser, json));
                if (items.size() > limit) {
                    return items;
                }
            }
            require(parser.nextToken() == null, "more text follows the array");
            return items;
        } catch (IOException e) {
            throw malformed(e);
        }
    }

    Item readOne(byte[] json) throws MalformedException {
        try (JsonParser parser = factory.createParser(json)) {
            parser.nextToken();
            Item item = item(parser, json);
            require(parser.nextToken() == null, "more text follows the item");
            return item;
        } catch (IOException e) {
            throw malformed(e);
        }
    }

    private Item item(JsonParser parser, byte[] json) throws IOException, MalformedException {
        require(parser.currentToken() == JsonToken.START_OBJECT, "each item must be an object");
        String url = null;
        String method = null;
        Integer index = null;
        Integer status = null;
        Headers headers = Headers.empty();
        byte[] body = {};
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            if (parser.nextToken() == JsonToken.VALUE_NULL && !key.equals("body")) {
                continue;
            }
            switch (key) {
                case "url" -> url = text(parser, "url");
                case "method" -> method = text(parser, "method");
                case "index" -> index = number(parser, "index");
                case "status" -> status = number(parser, "status");
                case "headers" -> headers = headers(parser);
                case "body" -> body = raw(parser, json);
                default -> parser.skipChildren();
            }
        }
        return new Item(url, method, index, status, headers, new Body.Bytes(body));
    }

    private Headers headers(JsonParser parser) throws IOException, MalformedException {
        require(parser.currentToken() == JsonToken.START_OBJECT, "an item's headers must be an object");
        List<String> pairs = new ArrayList<>();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            if (parser.nextToken() == JsonToken.START_ARRAY) {
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    addHeader(pairs, name, parser);
                }
            } else if (parser.currentToken() != JsonToken.VALUE_NULL) {
                addHeader(pairs, name, parser);
            }
        }
        try {
            return Headers.of(pairs.toArray(new String[0]));
        } catch (IllegalArgumentException e) {
            throw new MalformedException("an item has a header name or value that HTTP does not allow");
        }
    }

    private void addHeader(List<String> pairs, String name, JsonParser parser) throws IOException, MalformedException {
        if (pairs.size() / 2 == limits.pairs()) {
            throw new MalformedException("an item has more headers than the limit of " + limits.pairs() + " (pairs)");
        }
        Collections.addAll(pairs, name, text(parser, "header value"));
    }

    private static String text(JsonParser parser, String what) throws IOException, MalformedException {
        if (parser.currentToken() != JsonToken.VALUE_STRING) {
            throw new MalformedException("an item's " + what + " must be a string");
        }
        return parser.getText();
    }

    private static int number(JsonParser parser, String what) throws IOException, MalformedException {
        if (parser.currentToken() != JsonToken.VALUE_NUMBER_INT || parser.getTextLength() > 9) {
            throw new MalformedException("an item's " + what + " must be a small whole number");
        }
        return parser.getIntValue();
    }

    private static byte[] raw(JsonParser parser, byte[] json) throws IOException {
        int start = (int) parser.currentTokenLocation().getByteOffset();
        parser.skipChildren();
        parser.finishToken();
        return Arrays.copyOfRange(json, start, (int) parser.currentLocation().getByteOffset());
    }

    private static byte[] withoutMark(byte[] json) {
        int length = BYTE_ORDER_MARK.length;
        return json.length >= length && Arrays.equals(json, 0, length, BYTE_ORDER_MARK, 0, length)
                ? Arrays.copyOfRange(json, length, json.length)
                : json;
    }

    private static void require(boolean condition, String problem) throws MalformedException {
        if (!condition) {
            throw new MalformedException(problem);
        }
    }

    // The parser's own messages name its classes and quote the input.
    private MalformedException malformed(IOException e) {
        if (e instanceof StreamConstraintsException) {
            return new MalformedException(
                    "it nests deeper than the limit of " + limits.depth() + " (depth), or has a huge key");
        }
        if (e instanceof JsonProcessingException fault && fault.getLocation() != null) {
            return new MalformedException(
                    "invalid JSON near line " + fault.getLocation().getLineNr() + ", column "
                            + fault.getLocation().getColumnNr());
        }
        return new MalformedException("invalid JSON");
    }

    static byte[] write(Item item) {
        var out = new ByteArrayOutputStream(item.body().bytes().length + 64);
        if (item.url() != null) {
            put(out, "{\"url\":" + quoted(item.url()));
        } else {
            put(out, "{\"index\":" + item.index() + ",\"status\":" + item.status());
        }
        if (item.method() != null) {
            put(out, ",\"method\":" + quoted(item.method()));
        }
        if (!item.headers().isEmpty()) {
            put(out, ",\"headers\":" + object(item.headers()));
        }
        if (item.body().bytes().length > 0) {
            put(out, ",\"body\":");
            out.writeBytes(item.body().bytes());
        }
        out.write('}');
        return out.toByteArray();
    }

    static byte[] array(List<byte[]> items) {
        var out = new ByteArrayOutputStream(
                items.stream().mapToInt(item -> item.length + 1).sum() + 2);
        out.write('[');
        for (byte[] item : items) {
            if (out.size() > 1) {
                out.write(',');
            }
            out.writeBytes(item);
        }
        out.write(']');
        return out.toByteArray();
    }

    /** Returns a response whose body is a bare JSON string, which is how oRPC reports the failures of batching itself. */
    static Response refusal(int status, String message) {
        return Response.of(status, JSON, string(message));
    }

    static Body.Bytes string(String text) {
        return new Body.Bytes(quoted(text).getBytes(UTF_8));
    }

    private static String object(Headers headers) {
        StringJoiner object = new StringJoiner(",", "{", "}");
        for (String name : headers.names()) {
            List<String> values =
                    headers.all(name).stream().map(BatchFormat::quoted).toList();
            object.add(quoted(name)
                    + ':'
                    + (values.size() == 1 ? values.getFirst() : '[' + String.join(",", values) + ']'));
        }
        return object.toString();
    }

    private static String quoted(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }

    private static void put(ByteArrayOutputStream out, String text) {
        out.writeBytes(text.getBytes(UTF_8));
    }
}
