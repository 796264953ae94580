package dev.weft.internal.codec;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.weft.http.Limits;
import dev.weft.schema.Absent;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Presents a parser's tokens, and follows an envelope's {@link Tags} beside them. */
final class JsonSource extends Source {

    private final byte[] json;
    private final int start;
    private final JsonParser parser;
    private @Nullable Lookahead lookahead;

    /** The tags of the current value, and those of each open container. */
    private @Nullable Tags here;

    private @Nullable Tags[] parents = new Tags[8];

    /** While the token is {@link Token#CUSTOM}: how many custom tags are still closed, and what is under them. */
    private int closedCustoms;

    private Token standIn = Token.NULL;

    JsonSource(byte[] json, int start, JsonParser parser, Limits limits) {
        super(limits);
        this.json = json;
        this.start = start;
        this.parser = parser;
    }

    /** Reads a document of plain JSON. */
    static @Nullable Object read(byte[] json, Node node, Limits limits) {
        return read(json, node, limits, source -> {});
    }

    static @Nullable Object read(byte[] json, Node node, Limits limits, Consumer<Source> prepare) {
        int start = Json.start(json);
        if (start == json.length) {
            return TreeSource.read(Absent.VALUE, node, limits);
        }
        try (JsonParser parser = Json.parser(json, start)) {
            var source = new JsonSource(json, start, parser, limits);
            prepare.accept(source);
            Object value = source.readValue(node, null);
            Json.expectEnd(parser);
            source.throwIssues();
            return value;
        } catch (IOException e) {
            throw Json.malformed(e);
        }
    }

    /** Reads the parser's next value. */
    @Nullable
    Object readValue(Node node, @Nullable Tags tags) throws IOException {
        arrive(Json.next(parser), tags);
        return readRoot(node);
    }

    @Override
    void enter() {
        super.enter();
        if (depth == parents.length) {
            parents = Arrays.copyOf(parents, depth * 2);
        }
        parents[depth] = here;
    }

    @Override
    @Nullable
    String nextKey(@Nullable Key likely) throws IOException {
        Tags parent = parents[depth];
        String key;
        if (likely == null) {
            key = parser.nextFieldName();
        } else if (parser.nextFieldName(likely.expected)) {
            atKey(likely);
            arrive(Json.next(parser), parent == null ? null : parent.child(likely.step));
            return likely.name;
        } else {
            key = parser.currentToken() == JsonToken.FIELD_NAME ? parser.currentName() : null;
        }
        if (key == null) {
            pop();
            return null;
        }
        atKey(key);
        arrive(Json.next(parser), parent == null ? null : parent.child(Tags.step(key)));
        return key;
    }

    @Override
    boolean nextItem() throws IOException {
        JsonToken next = Json.next(parser);
        if (next == JsonToken.END_ARRAY) {
            pop();
            return false;
        }
        int index = atNextIndex();
        Tags parent = parents[depth];
        arrive(next, parent == null ? null : parent.child(index));
        if (parent != null && parent.builtIn == Token.MAP && token != Token.ARRAY) {
            throw misfit(Token.MAP);
        }
        return true;
    }

    private void arrive(JsonToken next, @Nullable Tags tags) throws IOException {
        token = switch (next) {
            case VALUE_STRING -> Token.STRING;
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> Token.NUMBER;
            case START_OBJECT -> Token.OBJECT;
            case START_ARRAY -> Token.ARRAY;
            case VALUE_TRUE -> Token.TRUE;
            case VALUE_FALSE -> Token.FALSE;
            default -> Token.NULL;
        };
        here = tags;
        held = null;
        if (tags != null) {
            apply(tags);
        }
    }

    private void apply(Tags tags) throws IOException {
        tags.awaited = false;
        if (tags.file != null) {
            Json.skip(parser, limits.depth(), limits);
            token = Token.FILE;
            held = tags.file;
        } else if (tags.builtIn != null) {
            if (!fits(tags.builtIn)) {
                throw misfit(tags.builtIn);
            }
            token = tags.builtIn == Token.DATE && token == Token.NULL ? Token.INVALID_DATE : tags.builtIn;
        }
        if (!tags.customs.isEmpty()) {
            closedCustoms = tags.customs.size();
            standIn = token;
            token = Token.CUSTOM;
        }
    }

    private boolean fits(Token tag) throws IOException {
        return switch (tag) {
            case DATE -> token == Token.STRING || token == Token.NULL;
            case NAN, ABSENT -> token == Token.NULL;
            case SET, MAP -> token == Token.ARRAY;
            default -> token == Token.STRING && StandIns.fits(tag, text(), limits);
        };
    }

    private static MalformedException misfit(Token tag) {
        return new MalformedException(
                "\"meta\" has the tag " + tag.tag + " (" + tag.noun + ") on a value that is not one");
    }

    @Override
    int openCustom() {
        int tag = Objects.requireNonNull(here).customs.get(--closedCustoms);
        if (closedCustoms == 0) {
            token = standIn;
        }
        return tag;
    }

    @Override
    void skip() throws IOException {
        switch (token == Token.CUSTOM ? standIn : token) {
            case OBJECT -> {
                enter();
                while (nextKey(null) != null) {
                    skip();
                }
            }
            case ARRAY, SET, MAP -> {
                enter();
                while (nextItem()) {
                    skip();
                }
            }
            default -> {}
        }
    }

    @Override
    String text() throws IOException {
        return parser.getText();
    }

    @Override
    Number number() throws IOException {
        if (checkedLength() < 19 && parser.currentToken() == JsonToken.VALUE_NUMBER_INT) {
            return parser.getNumberValue();
        }
        return Numbers.decimal(parser.getText(), limits);
    }

    @Override
    double doubleValue() throws IOException {
        checkedLength();
        return parser.getDoubleValue();
    }

    private int checkedLength() throws IOException {
        int length = parser.getTextLength();
        if (length > limits.digits()) {
            Numbers.checkDigits(parser.getText(), limits);
        }
        return length;
    }

    @Override
    @Nullable
    String peek(Key key) throws IOException {
        if (lookahead == null) {
            lookahead = new Lookahead(json, limits);
        }
        return lookahead.find(start + Json.offset(parser), key);
    }
}
