package dev.weft.conformance;

import dev.weft.Get;
import dev.weft.Post;
import dev.weft.stream.EventStream;
import java.time.Instant;

public interface EventsApi {
    record Message(String text, Instant at) {}

    record Channel(String channel) {}

    record Posting(String channel, String text, Instant at) {}

    @Post("/events/{channel}")
    void publish(Posting posting);

    @Get("/events/{channel}")
    EventStream<Message> subscribe(Channel channel);
}
