package dev.weft.peer;

import dev.weft.http.Body;
import dev.weft.http.Frame;
import dev.weft.http.Limits;
import dev.weft.http.Response;
import dev.weft.http.TransportException;
import dev.weft.internal.peer.MessageWriter;
import dev.weft.internal.peer.PeerMessage;
import dev.weft.stream.EventStream;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One call of a client, from its request to the last message of its response. */
final class ClientCall {
    private final CompletableFuture<Response> response = new CompletableFuture<>();
    private final AtomicBoolean inputOver = new AtomicBoolean();
    private final String id;
    private final Limits limits;
    private final Outbox outbox;
    private final Map<String, ClientCall> live;
    private final Inboxes.Inbox output;
    private final @Nullable EventStream<Frame> input;

    ClientCall(String id, Body body, Limits limits, Inboxes inboxes, Outbox outbox, Map<String, ClientCall> live) {
        this.id = id;
        this.limits = limits;
        this.outbox = outbox;
        this.live = live;
        this.input = body instanceof Body.Events(EventStream<Frame> frames) ? frames : null;
        this.output = inboxes.open(this::abort);
    }

    /** Starts sending the input stream, if there is one, and waits for the response. */
    Response await() throws InterruptedException {
        EventStream<Frame> frames = input;
        if (frames != null) {
            Thread.ofVirtual().name("weft-peer-input").start(() -> sendInput(frames));
        }
        try {
            return response.get();
        } catch (InterruptedException e) {
            output.close();
            throw e;
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new CompletionException(e.getCause());
        }
    }

    void onReply(PeerMessage.Reply reply) {
        if (response.isDone()) {
            fail(new TransportException("The server answered one call twice", reply.status(), null));
        } else if (PeerMessage.announcesStream(reply.headers())) {
            response.complete(Response.of(reply.status(), reply.headers(), new Body.Events(output.stream()))
                    .withCloser(output::close));
        } else {
            end();
            response.complete(Response.of(reply.status(), reply.headers(), new Body.Bytes(reply.body())));
        }
    }

    void onItem(PeerMessage.Item item, int messageBytes) throws InterruptedException {
        if (!response.isDone()) {
            fail(new TransportException("The server sent an event before its response", null));
            return;
        }
        output.offer(item.event(), messageBytes);
        if (item.isLast()) {
            end();
            output.detach();
        }
    }

    /** Fails the wait for the response, or its stream after the events that have arrived. */
    void fail(RuntimeException failure) {
        output.fail(failure);
        response.completeExceptionally(failure);
    }

    void stopInput() {
        if (input != null && inputOver.compareAndSet(false, true)) {
            // Closing waits for the generator, which the connection's reader must not do.
            Thread.ofVirtual().name("weft-peer-input").start(input::close);
        }
    }

    private void sendInput(EventStream<Frame> frames) {
        try (frames) {
            frames.forEachEvent(event -> send(new PeerMessage.Item(id, event)));
            if (!inputOver.get()) {
                send(MessageWriter.doneItem(id));
            }
        } catch (RuntimeException | Error e) {
            if (inputOver.compareAndSet(false, true)) {
                fail(e instanceof RuntimeException unchecked ? unchecked : new CompletionException(e));
            }
        }
    }

    private void send(PeerMessage.Item item) {
        MessageWriter.Written message = Refusals.requireFit(MessageWriter.write(item), limits);
        if (!outbox.isOpen()) {
            stopInput();
        }
        if (item.isLast() ? inputOver.getAndSet(true) : inputOver.get()) {
            throw new CancellationException("The server wants no more input");
        }
        try {
            outbox.awaitRoom(outbox.add(message), () -> false);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void abort() {
        output.detach();
        if (end()) {
            outbox.add(MessageWriter.write(new PeerMessage.Abort(id)));
        }
    }

    private boolean end() {
        stopInput();
        return live.remove(id, this);
    }
}
