package dev.weft.pubsub;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.client.Clients;
import dev.weft.client.Links;
import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.http.Transport;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.stream.EventStream;
import jakarta.validation.constraints.Size;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Topics behind procedures, as a client sees them. */
class ServingTopicsTest {
    public record Room(@Size(min = 1, max = 40) String name) {}

    public record Message(String text) {}

    // docs:start pubsub-serve
    public interface Chat {
        EventStream<Message> messages(Room room) throws EventGap;
    }
    // docs:end pubsub-serve

    private final Topics topics = Topics.inMemory(Duration.ofMinutes(5), 2000);
    private final Topic<Message> lobby = topics.topic("chat:lobby", Message.class);
    private final Mount mount = Mounts.rpc("/rpc", serve(topics)).build();
    private final Chat chat =
            Clients.create(Chat.class, Links.rpc(Transport.to(mount)).build());

    private static Router<Object> serve(Topics topics) {
        // docs:start pubsub-serve
        Router<Object> router = Procedures.create()
                .implementPerCall(
                        Chat.class,
                        call -> room -> topics.topic("chat:" + room.name(), Message.class)
                                .subscribe(call.lastEventId()));
        // docs:end pubsub-serve
        return router;
    }

    @AfterEach
    void close() {
        topics.close();
    }

    private EventStream<Message> resume(String id) {
        return Clients.with(chat, options -> options.withLastEventId(id)).messages(new Room("lobby"));
    }

    @Test
    void publishingReachesStreamsAndListeners() throws InterruptedException {
        BlockingQueue<String> log = new LinkedBlockingQueue<>();
        // docs:start pubsub-start
        Topics topics = Topics.inMemory(Duration.ofMinutes(5)); // keeps events for five minutes
        Topic<Message> news = topics.topic("news", Message.class);

        try (EventStream<Message> stream = news.subscribe();
                Subscription listening =
                        news.listen(event -> log.add(event.value().text()))) {
            news.publish(new Message("Hello"));

            assertEquals("Hello", stream.iterator().next().text());
            assertEquals("Hello", log.take());
        }
        // docs:end pubsub-start
        topics.close();
    }

    @Test
    void aClientResumesFromTheIdOfItsLastEvent() {
        String id;
        try (var stream = chat.messages(new Room("lobby"))) {
            lobby.publish(new Message("seen"));
            id = stream.events().iterator().next().id().orElseThrow();
        }
        lobby.publish(new Message("missed"));
        try (var stream = resume(id)) {
            assertEquals("missed", stream.iterator().next().text());
        }
    }

    @Test
    void leavingAQuietTopicReleasesItsSubscription() throws InterruptedException {
        MemoryBroker broker = MemoryBroker.withoutRetention();
        try (Topics quiet = Topics.of(broker)) {
            Mount served = Mounts.rpc("/rpc", serve(quiet)).build();
            Chat client =
                    Clients.create(Chat.class, Links.rpc(Transport.to(served)).build());
            EventStream<Message> stream = client.messages(new Room("lobby"));
            assertEquals(1, broker.topics());

            stream.close();

            for (int i = 0; i < 3000 && broker.topics() > 0; i++) {
                Thread.sleep(20);
            }
            assertEquals(0, broker.topics());
        }
    }

    @Test
    void aGapIsATypedErrorOnTheWire() throws IOException {
        Headers headers = Headers.of("content-type", "application/json", "last-event-id", "foreign");
        Body body = new Body.Bytes("{\"json\":{\"name\":\"lobby\"}}".getBytes(UTF_8));
        try (Response response = mount.handle(Request.of("POST", "/rpc/messages", headers, body))) {
            assertEquals(410, response.status());
            assertEquals("""
                    {"json":{"defined":true,"code":"EVENT_GAP","status":410,"message":"Events may have been missed: \
                    the last event id has expired or is not from this topic","data":{"reason":"NOT_RETAINED"}}}""", new String(response.body().readUpTo(1000).orElseThrow(), UTF_8));
        }
    }

    @Test
    void aGapInTheMiddleOfAStreamReachesTheClientAfterTheEventsBeforeIt() {
        List<String> texts = new ArrayList<>();
        try (var stream = chat.messages(new Room("lobby"))) {
            IntStream.range(0, 5000).forEach(n -> lobby.publish(new Message("" + n)));
            EventGap gap = assertThrows(EventGap.class, () -> stream.forEach(message -> texts.add(message.text())));
            assertEquals(EventGap.Reason.NOT_RETAINED, gap.data().reason());
        }
        assertEquals(
                IntStream.range(0, Math.max(1024, texts.size()))
                        .mapToObj(n -> "" + n)
                        .toList(),
                texts);
    }

    @Test
    void aClientRecoversFromAGap() {
        Room room = new Room("lobby");
        Chat resuming = Clients.with(chat, options -> options.withLastEventId("expired"));
        Runnable reload = () -> lobby.publish(new Message("during the reload"));
        // docs:start pubsub-recover
        EventStream<Message> messages;
        try {
            messages = resuming.messages(room);
        } catch (EventGap gap) {
            messages = chat.messages(room); // first subscribe without the old id,
            reload.run(); // then load the current state
        }
        // docs:end pubsub-recover
        assertEquals("during the reload", messages.iterator().next().text());
        messages.close();
    }
}
