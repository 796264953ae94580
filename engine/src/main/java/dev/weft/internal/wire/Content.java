package dev.weft.internal.wire;

import dev.weft.http.Body;
import dev.weft.http.Frame;
import dev.weft.http.Headers;
import dev.weft.http.Response;
import dev.weft.stream.EventStream;

/** A body with the headers that describe it. */
public record Content(Headers headers, Body body) {
    private static final Headers JSON = Headers.of("content-type", "application/json");
    private static final Headers EVENTS = Headers.of("content-type", "text/event-stream");

    public static Content json(byte[] bytes) {
        return new Content(JSON, new Body.Bytes(bytes));
    }

    public static Content events(EventStream<Frame> frames) {
        return new Content(EVENTS, new Body.Events(frames));
    }

    public Response toResponse(int status) {
        return Response.of(status, headers, body);
    }
}
