package dev.weft.peer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;

/** One end of a channel that a test speaks by hand, with single quotes for double ones. */
record RawEnd(MessageChannel channel) {
    void send(String message) throws IOException {
        channel.send(new MessageChannel.Message(message.replace('\'', '"').getBytes(UTF_8), false));
    }

    String receive() throws IOException {
        return new String(channel.receive().bytes(), UTF_8).replace('"', '\'');
    }
}
