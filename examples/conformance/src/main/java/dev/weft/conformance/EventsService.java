package dev.weft.conformance;

import dev.weft.peer.MessageChannel.Message;
import dev.weft.pubsub.Topics;
import dev.weft.stream.EventStream;
import java.util.Optional;

record EventsService(Topics topics, Probes probes, Optional<String> lastEventId) implements EventsApi {
    @Override
    public void publish(Posting posting) {
        topics.topic(posting.channel(), Message.class).publish(new Message(posting.text(), posting.at()));
    }

    @Override
    public EventStream<Message> subscribe(Channel channel) {
        return topics.topic(channel.channel(), Message.class)
                .subscribe(lastEventId)
                .onClose(probes.track(channel.channel()));
    }
}
