package dev.weft.internal.codec;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.weft.http.Limits;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the discriminator of a union, wherever it stands in its object, before the object is read. */
final class Lookahead {

    private record Place(int object, String key) {}

    private final byte[] json;
    private final Limits limits;

    /** What earlier searches passed on their way, so that nested unions do not scan the same bytes again. */
    private @Nullable Map<Place, String> passed;

    Lookahead(byte[] json, Limits limits) {
        this.json = json;
        this.limits = limits;
    }

    /** Returns the string under {@code key} in the object whose brace is at {@code object}, if there is one. */
    @Nullable
    String find(int object, Key key) {
        String found = leading(object + 1, key.quoted);
        if (found == null && passed != null) {
            found = passed.get(new Place(object, key.name));
        }
        return found != null ? found : scan(object, key.name);
    }

    /** Matches the usual case: the key comes first, and its value is plain ASCII. */
    private @Nullable String leading(int from, byte[] quoted) {
        int colon = from + quoted.length;
        if (colon + 2 >= json.length
                || !Arrays.equals(json, from, colon, quoted, 0, quoted.length)
                || json[colon] != ':'
                || json[colon + 1] != '"') {
            return null;
        }
        for (int at = colon + 2; at < json.length && json[at] >= ' ' && json[at] != '\\'; at++) {
            if (json[at] == '"') {
                return new String(json, colon + 2, at - colon - 2, StandardCharsets.US_ASCII);
            }
        }
        return null;
    }

    private @Nullable String scan(int object, String key) {
        var open = new ArrayDeque<Integer>();
        try (JsonParser parser = Json.parser(json, object)) {
            do {
                JsonToken token = Json.next(parser);
                if (token.isStructStart()) {
                    if (open.size() >= limits.depth()) {
                        throw MalformedException.tooDeep(limits);
                    }
                    open.push(object + Json.offset(parser));
                } else if (token.isStructEnd()) {
                    open.pop();
                } else if (token == JsonToken.VALUE_STRING && key.equals(parser.currentName())) {
                    if (open.size() == 1) {
                        return parser.getText();
                    }
                    if (passed == null) {
                        passed = new HashMap<>();
                    }
                    passed.putIfAbsent(new Place(open.element(), key), parser.getText());
                }
            } while (!open.isEmpty());
            return null;
        } catch (IOException e) {
            return null; // The reader meets the same fault next, and knows its line and column.
        }
    }
}
