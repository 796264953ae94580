package dev.weft.internal.codec;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.SerializedString;
import dev.weft.http.Limits;
import dev.weft.schema.Absent;
import dev.weft.schema.Blob;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads one envelope. Its tags follow the value but are needed first, so they are looked for at the end of the bytes.
 * The value is then read in one pass, which also proves that the envelope has the layout that every oRPC writer gives
 * it. Any other layout costs a skipping pass before the value is read.
 */
final class EnvelopeReader {

    private static final SerializedString JSON = new SerializedString("json");
    private static final byte[] META = "\"meta\"".getBytes(StandardCharsets.US_ASCII);

    /** What clients send for every call that has no input. */
    private static final byte[] ABSENT = {'{', '}'};

    private final byte[] json;
    private final @Nullable Function<String, @Nullable Blob> parts;
    private final Limits limits;
    private final Compiler compiler;
    private @Nullable Tags tags;

    EnvelopeReader(byte[] json, @Nullable Function<String, @Nullable Blob> parts, Limits limits, Compiler compiler) {
        this.json = json;
        this.parts = parts;
        this.limits = limits;
        this.compiler = compiler;
    }

    @Nullable
    Object read(Node node) {
        int start = Json.start(json);
        if (start == json.length || Arrays.equals(json, ABSENT)) {
            return TreeSource.read(Absent.VALUE, node, limits);
        }
        try {
            return parts == null ? readUsualLayout(node, start) : readAnyLayout(node, start);
        } catch (IOException e) {
            throw Json.malformed(e);
        }
    }

    private @Nullable Object readUsualLayout(Node node, int start) throws IOException {
        try (JsonParser parser = Json.parser(json, start)) {
            if (parser.nextToken() == JsonToken.START_OBJECT && parser.nextFieldName(JSON)) {
                int meta = readTrailingMeta(start);
                var source = new JsonSource(json, start, parser, limits);
                Object value = source.readValue(node, tags);
                JsonToken next = parser.nextToken();
                if (meta < 0 && next == JsonToken.END_OBJECT) {
                    Json.expectEnd(parser);
                    return finish(source, value);
                }
                if (next == JsonToken.FIELD_NAME && start + Json.offset(parser) == meta) {
                    return finish(source, value);
                }
            }
        }
        tags = null;
        return readAnyLayout(node, start);
    }

    /** Reads {@code "meta":[...]} if the envelope ends with it, and returns where its key starts, or -1. */
    private int readTrailingMeta(int start) {
        int brace = skipSpaceBack(json.length - 1, start);
        int close = skipSpaceBack(brace - 1, start);
        if (close <= start || json[brace] != '}' || json[close] != ']') {
            return -1;
        }
        int open = matchBack(close, start);
        int colon = skipSpaceBack(open - 1, start);
        int key = skipSpaceBack(colon - 1, start) + 1 - META.length;
        if (key <= start
                || json[colon] != ':'
                || json[key - 1] == '\\'
                || !Arrays.equals(json, key, key + META.length, META, 0, META.length)) {
            return -1;
        }
        try (JsonParser parser = Json.parser(json, open)) {
            parser.nextToken();
            readMeta(parser);
            return open + Json.offset(parser) == close ? key : -1;
        } catch (IOException e) {
            return -1; // The pass from the front meets the same fault, and knows its line and column.
        }
    }

    private int skipSpaceBack(int from, int start) {
        int at = from;
        while (at > start && (json[at] == ' ' || json[at] == '\n' || json[at] == '\r' || json[at] == '\t')) {
            at--;
        }
        return at;
    }

    /** Returns the bracket that opens the list ending at {@code close}, or {@code start} if the list is no meta. */
    private int matchBack(int close, int start) {
        int open = 0;
        boolean inString = false;
        for (int at = close; at > start; at--) {
            byte b = json[at];
            if (b == '"') {
                // Read backwards, a string ends at its opening quote, and no backslash can stand before that.
                inString = !inString || json[at - 1] == '\\';
            } else if (!inString) {
                if (b == '}') {
                    break;
                } else if (b == ']') {
                    open++;
                } else if (b == '[' && --open == 0) {
                    return at;
                }
            }
        }
        return start;
    }

    private @Nullable Object readAnyLayout(Node node, int start) throws IOException {
        int value = -1;
        try (JsonParser parser = Json.parser(json, start)) {
            if (Json.next(parser) != JsonToken.START_OBJECT) {
                throw notAnEnvelope();
            }
            boolean known = false;
            boolean unknown = false;
            int maps = -1;
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                parser.nextToken();
                switch (key) {
                    case "json" -> value = start + Json.offset(parser);
                    case "maps" -> maps = start + Json.offset(parser);
                    case "meta" -> readMeta(parser);
                    default -> unknown = true;
                }
                if (key.equals("meta")) {
                    known = true;
                } else {
                    Json.skip(parser, Math.max(limits.depth(), 2), limits);
                }
            }
            Json.expectEnd(parser);
            if (unknown && !known && value < 0) {
                throw notAnEnvelope();
            }
            if (parts != null && maps >= 0) {
                readMaps(maps, parts);
            }
        }
        if (value < 0) {
            requireAllReached();
            return TreeSource.read(Absent.VALUE, node, limits);
        }
        return readValueAt(node, value);
    }

    private @Nullable Object readValueAt(Node node, int offset) throws IOException {
        // A parser wants white space after a number at its root, so a number is given its own bytes.
        int end = offset;
        while ("+-.0123456789eE".indexOf(json[end]) >= 0) {
            end++;
        }
        byte[] bytes = end > offset ? Arrays.copyOfRange(json, offset, end) : json;
        int from = end > offset ? 0 : offset;
        try (JsonParser parser = Json.parser(bytes, from)) {
            var source = new JsonSource(bytes, from, parser, limits);
            return finish(source, source.readValue(node, tags));
        }
    }

    private @Nullable Object finish(JsonSource source, @Nullable Object value) {
        requireAllReached();
        source.throwIssues();
        return value;
    }

    private void requireAllReached() {
        if (tags != null && tags.anyAwaited()) {
            throw new MalformedException("A path in \"meta\" or \"maps\" leads to nothing in \"json\"");
        }
    }

    private void readMeta(JsonParser parser) throws IOException {
        tags = null;
        if (parser.currentToken() == JsonToken.VALUE_NULL) {
            return;
        }
        if (parser.currentToken() != JsonToken.START_ARRAY) {
            throw badMeta();
        }
        while (Json.next(parser) != JsonToken.END_ARRAY) {
            if (parser.currentToken() != JsonToken.START_ARRAY) {
                throw badMeta();
            }
            JsonToken first = Json.next(parser);
            if (!first.isNumeric() && first != JsonToken.VALUE_STRING) {
                throw badMeta();
            }
            int tag = first == JsonToken.VALUE_NUMBER_INT
                            && parser.getTextLength() <= 10
                            && parser.getNumberType() == JsonParser.NumberType.INT
                    ? parser.getIntValue()
                    : -1;
            Token builtIn = Token.ofTag(tag);
            if (builtIn != null || compiler.hasCustom(tag)) {
                addTag(readPath(parser, true), builtIn, tag);
            } else {
                while (Json.next(parser) != JsonToken.END_ARRAY) {
                    Json.skip(parser, limits.depth(), limits);
                }
            }
        }
    }

    private static void addTag(Tags place, @Nullable Token builtIn, int tag) {
        if (builtIn == null ? place.customs.contains(tag) : place.awaited) {
            throw new MalformedException("\"meta\" tags one value twice");
        }
        if (builtIn != null) {
            place.builtIn = builtIn;
        } else {
            place.customs = new ArrayList<>(place.customs);
            place.customs.add(tag);
        }
        place.awaited = true;
    }

    private void readMaps(int offset, Function<String, @Nullable Blob> files) throws IOException {
        if (json[offset] == 'n') {
            return;
        }
        if (json[offset] != '[') {
            throw badMaps();
        }
        try (JsonParser parser = Json.parser(json, offset)) {
            parser.nextToken();
            for (int part = 0; Json.next(parser) != JsonToken.END_ARRAY; part++) {
                if (parser.currentToken() != JsonToken.START_ARRAY) {
                    throw badMaps();
                }
                Tags place = readPath(parser, false);
                if (place.file != null || place.builtIn != null) {
                    throw new MalformedException("\"maps\" puts a file where another file or a tagged value is");
                }
                place.file = files.apply(Integer.toString(part));
                if (place.file == null) {
                    throw new MalformedException("\"maps\" lists the file part \"" + part
                            + "\", but there is no part of that name with a file name");
                }
                place.awaited = true;
            }
        }
    }

    /** Reads path steps up to the end of their list, and returns the place that they name. */
    private Tags readPath(JsonParser parser, boolean childrenFirst) throws IOException {
        if (tags == null) {
            tags = new Tags();
        }
        Tags place = tags;
        for (int steps = 0; Json.next(parser) != JsonToken.END_ARRAY; steps++) {
            JsonToken step = parser.currentToken();
            if (step != JsonToken.VALUE_STRING && step != JsonToken.VALUE_NUMBER_INT) {
                throw new MalformedException("A path in \"meta\" or \"maps\" has a step that is no key or index");
            }
            if (steps >= limits.depth()) {
                throw MalformedException.tooDeep(limits);
            }
            if (childrenFirst && place.awaited) {
                throw new MalformedException("\"meta\" must list a value before the set, map or custom type around it");
            }
            place = place.addChild(Tags.step(parser.getText()));
        }
        return place;
    }

    private static MalformedException notAnEnvelope() {
        return new MalformedException(
                "Expected an envelope: an object with the value under \"json\", as in {\"json\":...}");
    }

    private static MalformedException badMeta() {
        return new MalformedException("\"meta\" must be a list of [tag, ...path] lists");
    }

    private static MalformedException badMaps() {
        return new MalformedException("\"maps\" must be a list of paths");
    }
}
