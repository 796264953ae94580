package dev.weft.internal.codec;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.util.BufferRecycler;
import com.fasterxml.jackson.core.util.RecyclerPool;
import dev.weft.http.Limits;
import java.io.IOException;

/** Makes parsers, and puts their complaints into words that can be sent to a peer. */
final class Json {

    private static final int MAX_KEY_BYTES = 50_000;

    // Depth and digits are checked by the callers, since their limits can differ from call to call.
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .recyclerPool(new Recyclers())
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .disable(JsonFactory.Feature.CHARSET_DETECTION)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Integer.MAX_VALUE)
                    .maxNumberLength(Integer.MAX_VALUE)
                    .maxStringLength(Integer.MAX_VALUE)
                    .maxNameLength(MAX_KEY_BYTES)
                    .build())
            .build();

    private Json() {}

    private static final class Recyclers implements RecyclerPool<BufferRecycler> {
        private final Pool<BufferRecycler> pool = new Pool<>();

        @Override
        public BufferRecycler acquirePooled() {
            BufferRecycler spare = pool.take();
            return spare == null ? new BufferRecycler() : spare;
        }

        @Override
        public void releasePooled(BufferRecycler recycler) {
            pool.give(recycler);
        }
    }

    static JsonParser parser(byte[] json, int from) throws IOException {
        return FACTORY.createParser(json, from, json.length - from);
    }

    /** Returns where the text starts, after any byte order mark. */
    static int start(byte[] json) {
        if (json.length >= 2 && (json[0] == 0 || json[1] == 0 || (json[0] & json[1] & 0xFE) == 0xFE)) {
            throw new MalformedException("The JSON looks like UTF-16 or binary data; send it as UTF-8");
        }
        return json.length >= 3 && json[0] == (byte) 0xEF && json[1] == (byte) 0xBB && json[2] == (byte) 0xBF ? 3 : 0;
    }

    /** Returns where the parser's current token starts, counted from where the parser started. */
    static int offset(JsonParser parser) {
        return (int) parser.currentTokenLocation().getByteOffset();
    }

    static JsonToken next(JsonParser parser) throws IOException {
        JsonToken token = parser.nextToken();
        if (token == null) {
            throw new MalformedException("Invalid JSON: there is only white space");
        }
        return token;
    }

    static void expectEnd(JsonParser parser) throws IOException {
        if (parser.nextToken() != null) {
            throw new MalformedException("Invalid JSON: more text follows the value");
        }
    }

    /** Passes over the parser's current value, which may be {@code levels} deep. */
    static void skip(JsonParser parser, int levels, Limits limits) throws IOException {
        int open = 0;
        for (JsonToken token = parser.currentToken(); ; token = next(parser)) {
            if (token.isStructStart() && ++open > levels) {
                throw MalformedException.tooDeep(limits);
            }
            if (token.isStructEnd()) {
                open--;
            }
            if (open == 0) {
                return;
            }
        }
    }

    static MalformedException malformed(IOException e) {
        if (e instanceof StreamConstraintsException) {
            return new MalformedException("The JSON has a key longer than the limit of " + MAX_KEY_BYTES
                    + " bytes, or too many colliding keys");
        }
        if (!(e instanceof JsonProcessingException fault) || fault.getLocation() == null) {
            return new MalformedException("Invalid JSON");
        }
        JsonLocation at = fault.getLocation();
        return new MalformedException("Invalid JSON near line " + at.getLineNr() + ", column " + at.getColumnNr() + ": "
                + cause(String.valueOf(fault.getOriginalMessage())));
    }

    // The parser's own messages name its classes and quote the input.
    private static String cause(String complaint) {
        if (complaint.contains("end-of-input")) {
            return "the text ends before the value is complete";
        } else if (complaint.contains("Invalid UTF-8")) {
            return "a character is out of place, or the text is not UTF-8";
        } else if (complaint.contains("surrogate")) {
            return "there is half of a surrogate pair, which is no character";
        } else if (complaint.contains("Illegal unquoted character")) {
            return "a line break or control character in a string must be escaped";
        } else if (complaint.contains("character escape")) {
            return "a backslash starts an unknown escape; write \\\\ for the character itself";
        } else if (complaint.contains("Non-standard token")) {
            return "JSON has no NaN or Infinity";
        } else if (complaint.contains("numeric value")) {
            return "a number has a leading zero or plus sign, or lacks a digit";
        } else if (complaint.contains("('`'")) {
            return "a backtick is out of place; remove any Markdown fence";
        } else if (complaint.contains("comment")) {
            return "JSON has no comments";
        } else if (complaint.contains("double-quote")) {
            return "expected a key in double quotes (and no comma after the last entry)";
        } else if (complaint.contains("comma") || complaint.contains("close marker")) {
            return "expected a comma or the matching closing bracket";
        } else if (complaint.contains("colon")) {
            return "expected a colon after the key";
        }
        return "expected a value (strings need double quotes, and no comma follows the last item)";
    }
}
