package dev.weft.internal.peer;

import dev.weft.http.Frame;
import dev.weft.http.Headers;
import dev.weft.stream.Event;

/**
 * What the two ends of a connection tell each other, apart from how it is spelled. Headers and bodies are as they would
 * be over HTTP. An id is the JSON text of the value that the client chose.
 */
@SuppressWarnings("ArrayRecordComponent")
public sealed interface PeerMessage {
    /** Starts a call. */
    record Open(String id, String method, String target, Headers headers, byte[] body) implements PeerMessage {}

    /** Answers a call. */
    record Reply(String id, int status, Headers headers, byte[] body) implements PeerMessage {}

    /** Carries one event of a streamed body. */
    record Item(String id, Event<Frame> event) implements PeerMessage {
        public boolean isLast() {
            return event.value().kind() != Frame.Kind.MESSAGE;
        }
    }

    /** Ends a call when a client sends it, and only the call's input stream when a server does. */
    record Abort(String id) implements PeerMessage {}

    /** A message that cannot be read, but says which call it is for. */
    record Malformed(String id, boolean isItem, String problem) implements PeerMessage {}

    /** A message that belongs to no call. */
    record Noise(String problem) implements PeerMessage {}

    /** A message in a version of the protocol that is not spoken here. */
    record Foreign(String problem) implements PeerMessage {}

    /** Returns whether a request or response with these headers is followed by items. */
    static boolean announcesStream(Headers headers) {
        return hasType(headers, "text/event-stream")
                && headers.first("content-disposition").isEmpty();
    }

    /** Returns whether the media type of a body starts with this text. */
    static boolean hasType(Headers headers, String start) {
        return headers.first("content-type").orElse("").regionMatches(true, 0, start, 0, start.length());
    }
}
