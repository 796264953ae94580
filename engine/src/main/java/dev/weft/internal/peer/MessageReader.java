package dev.weft.internal.peer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.weft.http.Frame;
import dev.weft.http.Headers;
import dev.weft.internal.peer.MessageFields.Field;
import dev.weft.stream.Event;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the messages of oRPC 1.x. It never throws, and hands envelopes on as the bytes that they came in. */
public final class MessageReader {
    static final byte DELIMITER = (byte) 0xFF;
    private static final int MAX_LIST = 256;
    private static final byte[] NOTHING = {};
    private static final Pattern AUTHORITY = Pattern.compile("^[a-zA-Z][a-zA-Z0-9+.-]*://[^/?#]*/?");
    private static final Pattern METHOD = Pattern.compile("[a-zA-Z]{1,32}");

    private final byte[] bytes;
    private final int jsonLength;
    private final MessageFields fields;

    private MessageReader(byte[] bytes) {
        int end = 0;
        while (end < bytes.length && bytes[end] != DELIMITER) {
            end++;
        }
        this.bytes = bytes;
        this.jsonLength = end;
        this.fields = new MessageFields(bytes, end);
    }

    public static PeerMessage fromClient(byte[] bytes) {
        return new MessageReader(bytes).read(true);
    }

    public static PeerMessage fromServer(byte[] bytes) {
        return new MessageReader(bytes).read(false);
    }

    private PeerMessage read(boolean fromClient) {
        try {
            fields.scan();
            String id = id();
            if (id == null) {
                return fields.hasKind()
                        ? new PeerMessage.Foreign("This end speaks the protocol of oRPC 1.x, but received that of 2.x")
                        : refusal("The message has no id");
            }
            if (hasType("4")) {
                return new PeerMessage.Abort(id);
            }
            Field payload = fields.get('p');
            require(payload != null && payload.token() == JsonToken.START_OBJECT, "The message has no payload object");
            if (hasType("3")) {
                return item(id);
            }
            return fromClient ? open(id) : reply(id);
        } catch (StreamConstraintsException e) {
            return refusal("The message is nested too deeply, or has a key that is too long");
        } catch (IOException e) {
            return refusal("The message is not a valid JSON object");
        } catch (IllegalArgumentException e) {
            return refusal(String.valueOf(e.getMessage()));
        }
    }

    private PeerMessage refusal(String problem) {
        String id = id();
        return id == null ? new PeerMessage.Noise(problem) : new PeerMessage.Malformed(id, hasType("3"), problem);
    }

    private @Nullable String id() {
        Field id = fields.get('i');
        return id != null && (id.token() == JsonToken.VALUE_STRING || id.token().isNumeric())
                ? fields.source(id)
                : null;
    }

    private boolean hasType(String number) {
        Field type = fields.get('t');
        return type != null && fields.source(type).equals(number);
    }

    private PeerMessage open(String id) throws IOException {
        String target = text('u', "", "The URL of a request must be a string");
        if (!target.startsWith("/")) {
            target = AUTHORITY.matcher(target).replaceFirst("/");
        }
        require(target.startsWith("/"), "The URL of a request must be absolute or start with a slash");
        int fragment = target.indexOf('#');
        String method = text('m', "POST", "The method of a request must be a string");
        require(method.equals("POST") || METHOD.matcher(method).matches(), "The method of a request must be a word");
        Headers headers = headers();
        return new PeerMessage.Open(
                id,
                method.toUpperCase(Locale.ROOT),
                fragment < 0 ? target : target.substring(0, fragment),
                typed(headers),
                body(headers));
    }

    private PeerMessage reply(String id) throws IOException {
        Field field = fields.get('s');
        String status = field == null ? "200" : fields.source(field);
        require(
                field == null
                        || (field.token() == JsonToken.VALUE_NUMBER_INT
                                && status.length() == 3
                                && status.charAt(0) != '-'),
                "The status of a response must have three digits");
        Headers headers = headers();
        return new PeerMessage.Reply(id, Integer.parseInt(status), typed(headers), body(headers));
    }

    private PeerMessage item(String id) throws IOException {
        String names = "The name of an event must be message, done or error";
        Frame.Kind kind = switch (text('e', "", names)) {
            case "message" -> Frame.Kind.MESSAGE;
            case "done" -> Frame.Kind.DONE;
            case "error" -> Frame.Kind.ERROR;
            default -> throw new IllegalArgumentException(names);
        };
        Field field = fields.get('d');
        byte[] data = field == null ? NOTHING : fields.copy(field);
        for (int i = 0; i < data.length; i++) {
            // In valid JSON a raw line break can only be white space.
            if (data[i] == '\n' || data[i] == '\r') {
                data[i] = ' ';
            }
        }
        return new PeerMessage.Item(id, withMetadata(new Frame(kind, data)));
    }

    private Event<Frame> withMetadata(Frame frame) throws IOException {
        Field field = fields.get('m');
        if (field == null || field.token() == JsonToken.VALUE_NULL) {
            return Event.of(frame);
        }
        Optional<String> id = Optional.empty();
        Optional<Duration> retry = Optional.empty();
        List<String> comments = List.of();
        try (JsonParser parser = fields.parse(field)) {
            require(parser.nextToken() == JsonToken.START_OBJECT, "The metadata of an event must be an object");
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                JsonToken token = parser.nextToken();
                switch (token == JsonToken.VALUE_NULL ? "" : name) {
                    case "id" -> {
                        require(token == JsonToken.VALUE_STRING, "An event id must be a string");
                        id = Optional.of(parser.getText());
                    }
                    case "retry" -> {
                        require(
                                token == JsonToken.VALUE_NUMBER_INT && parser.getTextLength() <= 18,
                                "The retry time of an event must be whole milliseconds");
                        retry = Optional.of(Duration.ofMillis(parser.getLongValue()));
                    }
                    case "comments" -> comments = strings(parser, "The comments of an event");
                    default -> parser.skipChildren();
                }
            }
        }
        return new Event<>(frame, id, retry, comments);
    }

    private Headers headers() throws IOException {
        Field field = fields.get('h');
        if (field == null || field.token() == JsonToken.VALUE_NULL) {
            return Headers.empty();
        }
        List<String> pairs = new ArrayList<>();
        try (JsonParser parser = fields.parse(field)) {
            require(parser.nextToken() == JsonToken.START_OBJECT, "The headers must be an object");
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                if (parser.nextToken() != JsonToken.VALUE_NULL) {
                    for (String value : strings(parser, "The value of a header")) {
                        Collections.addAll(pairs, name, value);
                    }
                }
                require(pairs.size() <= 2 * MAX_LIST, "A message can have at most " + MAX_LIST + " header values");
            }
        }
        return Headers.of(pairs.toArray(String[]::new)).without("content-length");
    }

    private static List<String> strings(JsonParser parser, String what) throws IOException {
        if (parser.currentToken() == JsonToken.VALUE_STRING) {
            return List.of(parser.getText());
        }
        List<String> values = new ArrayList<>();
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            while (parser.nextToken() == JsonToken.VALUE_STRING && values.size() < MAX_LIST) {
                values.add(parser.getText());
            }
        }
        if (parser.currentToken() != JsonToken.END_ARRAY) {
            throw new IllegalArgumentException(
                    what + " must be a string or a list of at most " + MAX_LIST + " strings");
        }
        return values;
    }

    /** Gives a JSON body the media type that the wire leaves out. */
    private Headers typed(Headers headers) {
        return hasJsonBody(headers) ? headers.with("content-type", "application/json") : headers;
    }

    private byte[] body(Headers headers) {
        Field field = fields.get('b');
        if (jsonLength < bytes.length) {
            return Arrays.copyOfRange(bytes, jsonLength + 1, bytes.length);
        }
        if (field == null || PeerMessage.announcesStream(headers)) {
            return NOTHING;
        }
        return hasJsonBody(headers) ? fields.copy(field) : field.text().getBytes(UTF_8);
    }

    private boolean hasJsonBody(Headers headers) {
        Field field = fields.get('b');
        return field != null
                && jsonLength == bytes.length
                && !PeerMessage.announcesStream(headers)
                && !(field.token() == JsonToken.VALUE_STRING && MessageWriter.isText(headers));
    }

    private String text(char key, String fallback, String problem) {
        Field field = fields.get(key);
        if (field == null || field.token() == JsonToken.VALUE_NULL) {
            return fallback;
        }
        require(field.token() == JsonToken.VALUE_STRING, problem);
        return field.text();
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw new IllegalArgumentException(problem);
        }
    }
}
