package dev.weft.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Response;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Calls a mount as a transport would. */
final class Wire {
    record Reply(int status, Headers headers, String text) {}

    private Wire() {}

    static Request request(String path, String json) {
        return Request.of(
                "POST",
                "/rpc/" + path,
                Headers.of("content-type", "application/json"),
                new Body.Bytes(json.getBytes(UTF_8)));
    }

    static Reply post(Mount mount, String path, String json) {
        return send(mount, request(path, json));
    }

    /** A stream is given as one line for each frame. */
    static Reply send(Mount mount, Request request) {
        try (Response response = mount.handle(request)) {
            String text = response.body() instanceof Body.Events events
                    ? String.join(
                            "\n",
                            events.frames()
                                    .map(frame -> frame.kind() + " " + new String(frame.data(), UTF_8))
                                    .toList())
                    : new String(response.body().readUpTo(Integer.MAX_VALUE - 8).orElseThrow(), UTF_8);
            return new Reply(response.status(), response.headers(), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Mount mount(Routable<Object> procedure) {
        return Mounts.rpc("/rpc", Router.of("it", procedure)).build();
    }
}
