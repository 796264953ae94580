package dev.weft.internal.peer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.weft.RpcException;
import dev.weft.http.Frame;
import dev.weft.http.Headers;
import dev.weft.stream.Event;
import java.util.Arrays;
import java.util.List;

/** Writes the messages of oRPC 1.x, leaving out what has its default value. */
public final class MessageWriter {
    private static final byte[] NOTHING = {};
    private static final Headers JSON = Headers.of("content-type", "application/json");

    private final StringBuilder head = new StringBuilder(96);

    /** A message as it is sent. One that is not binary is UTF-8 text. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Written(byte[] bytes, boolean binary) {}

    private MessageWriter(String id) {
        head.append("{\"i\":").append(id);
    }

    /** Returns the id of a connection's call with this number. */
    public static String id(long number) {
        return '"' + Long.toString(number, Character.MAX_RADIX) + '"';
    }

    public static Written write(PeerMessage.Open open) {
        MessageWriter writer = new MessageWriter(open.id());
        writer.key("p").append('{');
        quote(writer.key("u"), open.target());
        if (!open.method().equals("POST")) {
            quote(writer.key("m"), open.method());
        }
        return writer.content(open.headers(), open.body());
    }

    public static Written write(PeerMessage.Reply reply) {
        MessageWriter writer = new MessageWriter(reply.id());
        writer.key("p").append('{');
        if (reply.status() != 200) {
            writer.key("s").append(reply.status());
        }
        return writer.content(reply.headers(), reply.body());
    }

    public static Written write(PeerMessage.Item item) {
        MessageWriter writer = new MessageWriter(item.id());
        Event<Frame> event = item.event();
        writer.head.append(
                switch (event.value().kind()) {
                    case MESSAGE -> ",\"t\":3,\"p\":{\"e\":\"message\"";
                    case DONE -> ",\"t\":3,\"p\":{\"e\":\"done\"";
                    case ERROR -> ",\"t\":3,\"p\":{\"e\":\"error\"";
                });
        if (event.id().isPresent()
                || event.retry().isPresent()
                || !event.comments().isEmpty()) {
            writer.key("m").append('{');
            event.id().ifPresent(id -> quote(writer.key("id"), id));
            event.retry().ifPresent(retry -> writer.key("retry").append(retry.toMillis()));
            if (!event.comments().isEmpty()) {
                quoteAll(writer.key("comments"), event.comments());
            }
            writer.head.append('}');
        }
        return writer.endWith("d", event.value().data());
    }

    public static Written write(PeerMessage.Abort abort) {
        return new Written(
                new MessageWriter(abort.id()).key("t").append("4}").toString().getBytes(UTF_8), false);
    }

    /** Returns the answer to a call that is for no procedure. */
    public static PeerMessage.Reply unmatched(String id) {
        return new PeerMessage.Reply(id, 404, JSON, "\"No procedure matched\"".getBytes(UTF_8));
    }

    /** Returns the answer to a call that the connection itself refuses or fails. */
    public static PeerMessage.Reply errorReply(String id, RpcException error) {
        return new PeerMessage.Reply(id, error.status(), JSON, envelope(error));
    }

    /** Returns the last event of a stream that the connection itself fails. */
    public static PeerMessage.Item errorItem(String id, RpcException error) {
        return new PeerMessage.Item(id, Event.of(new Frame(Frame.Kind.ERROR, envelope(error))));
    }

    /** Returns the last event of a stream that has ended without one. */
    public static PeerMessage.Item doneItem(String id) {
        return new PeerMessage.Item(id, Event.of(new Frame(Frame.Kind.DONE, new byte[] {'{', '}'})));
    }

    /** Returns whether a body with these headers travels as a JSON string. */
    static boolean isText(Headers headers) {
        return PeerMessage.hasType(headers, "text/")
                || PeerMessage.hasType(headers, "application/x-www-form-urlencoded");
    }

    private static byte[] envelope(RpcException error) {
        StringBuilder json = new StringBuilder("{\"json\":{\"defined\":false,\"code\":");
        quote(json, error.code()).append(",\"status\":").append(error.status()).append(",\"message\":");
        return quote(json, error.getMessage()).append("}}").toString().getBytes(UTF_8);
    }

    private Written content(Headers headers, byte[] body) {
        boolean opaque = headers.first("content-disposition").isPresent()
                || headers.first("content-encoding").isPresent();
        if (!opaque && PeerMessage.hasType(headers, "application/json")) {
            headers(headers.without("content-type"));
            return endWith("b", body);
        }
        headers(headers);
        if (body.length == 0) {
            return endWith("b", NOTHING);
        }
        if (!opaque && isText(headers)) {
            quote(key("b"), new String(body, UTF_8));
            return endWith("b", NOTHING);
        }
        byte[] json = head.append("}}").toString().getBytes(UTF_8);
        byte[] all = Arrays.copyOf(json, json.length + 1 + body.length);
        all[json.length] = MessageReader.DELIMITER;
        System.arraycopy(body, 0, all, json.length + 1, body.length);
        return new Written(all, true);
    }

    private void headers(Headers headers) {
        if (headers.isEmpty()) {
            return;
        }
        key("h").append('{');
        for (String name : headers.names()) {
            List<String> values = headers.all(name);
            if (values.size() == 1) {
                quote(key(name), values.getFirst());
            } else {
                quoteAll(key(name), values);
            }
        }
        head.append('}');
    }

    /** Ends the payload and the message, after a field of ready JSON if that has any bytes. */
    private Written endWith(String key, byte[] json) {
        byte[] start = (json.length == 0 ? head : key(key)).toString().getBytes(UTF_8);
        byte[] all = Arrays.copyOf(start, start.length + json.length + 2);
        System.arraycopy(json, 0, all, start.length, json.length);
        all[all.length - 2] = '}';
        all[all.length - 1] = '}';
        return new Written(all, false);
    }

    /** Starts a field. No key needs escaping, since header names are tokens. */
    private StringBuilder key(String name) {
        if (head.charAt(head.length() - 1) != '{') {
            head.append(',');
        }
        return head.append('"').append(name).append("\":");
    }

    private static StringBuilder quote(StringBuilder out, String text) {
        JsonStringEncoder.getInstance().quoteAsString(text, out.append('"'));
        return out.append('"');
    }

    private static void quoteAll(StringBuilder out, List<String> texts) {
        char separator = '[';
        for (String text : texts) {
            quote(out.append(separator), text);
            separator = ',';
        }
        out.append(']');
    }
}
