package dev.weft.internal.peer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds where the fields of a message lie in its bytes, without building their values. */
final class MessageFields {
    /** Far above any usable limit on an envelope, which its own reader enforces. It bounds the parser's memory. */
    private static final int MAX_DEPTH = 50_000;

    /** A factory remembers the keys that it has seen, so a larger message gets one of its own. */
    private static final int SHARED_FACTORY_BYTES = 4096;

    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .disable(JsonFactory.Feature.CHARSET_DETECTION)
            .recyclerPool(JsonRecyclerPools.newBoundedPool(32))
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_DEPTH)
                    .maxNumberLength(Integer.MAX_VALUE)
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private static final String OUTER_KEYS = "itp";
    private static final String PAYLOAD_KEYS = "umhbsed";
    private static final String KEYS = OUTER_KEYS + PAYLOAD_KEYS;

    private final byte[] bytes;
    private final int length;
    private final JsonFactory json;
    private final @Nullable Field[] fields = new Field[KEYS.length()];
    private boolean hasKind;

    /** A value: its first token, its extent, and the content of a string. */
    record Field(JsonToken token, int start, int end, String text) {}

    MessageFields(byte[] bytes, int length) {
        this.bytes = bytes;
        this.length = length;
        this.json = length <= SHARED_FACTORY_BYTES ? JSON : JSON.copy();
    }

    /** Reads the message. If that fails, the fields before the fault are known. */
    void scan() throws IOException {
        try (JsonParser parser = json.createParser(bytes, 0, length)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new JsonParseException(parser, "Not an object");
            }
            scanObject(parser, OUTER_KEYS);
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "Text after the object");
            }
        }
    }

    /** Returns a field of the message or of its payload. */
    @Nullable
    Field get(char key) {
        return fields[KEYS.indexOf(key)];
    }

    /** Returns whether the message has the key that marks the next version of the protocol. */
    boolean hasKind() {
        return hasKind;
    }

    byte[] copy(Field field) {
        return Arrays.copyOfRange(bytes, field.start(), field.end());
    }

    String source(Field field) {
        return new String(bytes, field.start(), field.end() - field.start(), UTF_8);
    }

    JsonParser parse(Field field) throws IOException {
        return json.createParser(bytes, field.start(), field.end() - field.start());
    }

    private void scanObject(JsonParser parser, String wanted) throws IOException {
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            JsonToken token = parser.nextToken();
            if (name.length() != 1 || !wanted.contains(name)) {
                hasKind |= name.equals("kind");
                parser.skipChildren();
                continue;
            }
            int start = (int) parser.currentTokenLocation().getByteOffset();
            String text = token == JsonToken.VALUE_STRING ? parser.getText() : "";
            if (name.equals("p") && token == JsonToken.START_OBJECT) {
                scanObject(parser, PAYLOAD_KEYS);
            } else {
                parser.skipChildren();
            }
            fields[KEYS.indexOf(name)] =
                    new Field(token, start, (int) parser.currentLocation().getByteOffset(), text);
        }
    }
}
