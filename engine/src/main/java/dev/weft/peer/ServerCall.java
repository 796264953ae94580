package dev.weft.peer;

import dev.weft.ErrorCodes;
import dev.weft.RpcException;
import dev.weft.http.Body;
import dev.weft.http.Frame;
import dev.weft.http.Headers;
import dev.weft.http.Limits;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.internal.peer.MessageWriter;
import dev.weft.internal.peer.MessageWriter.Written;
import dev.weft.internal.peer.PeerMessage;
import dev.weft.stream.Event;
import dev.weft.stream.EventStream;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One call on a server, from its request to the last message of its response. */
final class ServerCall {
    private static final System.Logger LOG = System.getLogger("dev.weft.peer");

    private final String id;
    private final Request request;
    private final Limits limits;
    private final Outbox outbox;
    private final Map<String, ServerCall> live;
    private final Inboxes.@Nullable Inbox input;
    private volatile boolean over;
    private boolean streaming;
    private long position;

    ServerCall(
            String id, Request request, Limits limits, Inboxes inboxes, Outbox outbox, Map<String, ServerCall> live) {
        this.id = id;
        this.limits = limits;
        this.outbox = outbox;
        this.live = live;
        this.input = PeerMessage.announcesStream(request.headers()) ? inboxes.open(this::stopInput) : null;
        this.request = input == null ? request : request.withBody(new Body.Events(input.stream()));
    }

    /** Runs the call on its own thread. */
    void run(Mount mount) {
        try (Response response = mount.handle(request)) {
            respond(response);
        } catch (IOException | RuntimeException | Error e) {
            fail(e);
        } finally {
            if (input != null) {
                input.close();
            }
        }
        // The slot is held until the messages have nearly left, so that a client that never reads cannot pile them up.
        Thread.interrupted();
        awaitRoom(() -> false);
    }

    void offer(Event<Frame> event, int messageBytes) throws InterruptedException {
        if (input != null) {
            input.offer(event, messageBytes);
        }
    }

    void failInput(RpcException error) {
        if (input != null) {
            input.fail(error);
        }
    }

    /** Ends the call with nothing more sent. */
    void cancel() {
        end();
        request.cancellation().cancel();
        outbox.wakeSenders();
        if (input != null) {
            input.close();
        }
    }

    private void respond(Response response) throws IOException {
        if (!response.isMatched()) {
            sendLast(MessageWriter.write(MessageWriter.unmatched(id)));
            return;
        }
        // In a message a cookie would set nothing, and would show its value to scripts in spite of HttpOnly.
        Headers headers = response.headers().without("set-cookie");
        if (response.body() instanceof Body.Events(EventStream<Frame> frames)) {
            send(reply(response, headers.with("content-type", "text/event-stream")));
            streaming = true;
            frames.forEachEvent(this::emit);
            sendLast(MessageWriter.write(MessageWriter.doneItem(id)));
        } else {
            sendLast(reply(response, headers));
        }
    }

    private Written reply(Response response, Headers headers) throws IOException {
        byte[] content = Refusals.contentOf(response.body(), limits);
        return Refusals.requireFit(
                MessageWriter.write(new PeerMessage.Reply(id, response.status(), headers, content)), limits);
    }

    private void emit(Event<Frame> event) {
        PeerMessage.Item item = new PeerMessage.Item(id, event);
        Written message = Refusals.requireFit(MessageWriter.write(item), limits);
        if (item.isLast()) {
            sendLast(message);
            return;
        }
        send(message);
        awaitRoom(() -> over);
        if (over || !outbox.isOpen()) {
            cancel();
            throw new CancellationException("The client has left");
        }
    }

    private void fail(Throwable failure) {
        if (request.cancellation().isCancelled() || (over && failure instanceof CancellationException)) {
            LOG.log(Level.DEBUG, () -> request + " was cancelled", failure);
            return;
        }
        LOG.log(Level.ERROR, () -> "The response to " + request + " could not be sent", failure);
        boolean tooLarge = failure instanceof RpcException e && e.code().equals(ErrorCodes.PAYLOAD_TOO_LARGE);
        RpcException error = new RpcException(
                ErrorCodes.INTERNAL_SERVER_ERROR,
                tooLarge
                        ? Refusals.tooLarge("The response", limits.messageBytes(), "messageBytes")
                                .getMessage()
                        : "Internal server error");
        sendLast(
                streaming
                        ? MessageWriter.write(MessageWriter.errorItem(id, error))
                        : MessageWriter.write(MessageWriter.errorReply(id, error)));
    }

    private void stopInput() {
        if (!over) {
            outbox.add(MessageWriter.write(new PeerMessage.Abort(id)));
        }
    }

    private void send(Written message) {
        if (!over) {
            position = outbox.add(message);
        }
    }

    /** Frees the id first, since a client may use it again as soon as it has the message. */
    private void sendLast(Written message) {
        if (end()) {
            position = outbox.add(message);
        }
    }

    private boolean end() {
        over = true;
        return live.remove(id, this);
    }

    /** An interrupt, such as that of a deadline, is left for the stream's own code to find and report. */
    private void awaitRoom(BooleanSupplier givenUp) {
        try {
            outbox.awaitRoom(position, givenUp);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
