package dev.weft.peer;

import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.http.Limits;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.http.TransportException;
import dev.weft.internal.peer.MessageReader;
import dev.weft.internal.peer.MessageWriter;
import dev.weft.internal.peer.PeerMessage;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The client's side of one connection. Its calls live and die with it. */
final class ClientConnection {
    private static final System.Logger LOG = System.getLogger("dev.weft.peer");

    private final Map<String, ClientCall> live = new ConcurrentHashMap<>();
    private final AtomicLong numbers = new AtomicLong();
    private final AtomicReference<@Nullable TransportException> ending = new AtomicReference<>();
    private final MessageChannel channel;
    private final Limits limits;
    private final Inboxes inboxes;
    private final Outbox outbox;

    private ClientConnection(MessageChannel channel, Limits limits) {
        this.channel = channel;
        this.limits = limits;
        this.inboxes = new Inboxes(limits, error -> new TransportException(error.getMessage(), 200, null));
        this.outbox = new Outbox(channel, limits, inboxes::stopPausing);
    }

    static ClientConnection start(MessageChannel channel, Limits limits) {
        ClientConnection connection = new ClientConnection(channel, limits);
        connection.outbox.start();
        Thread.ofVirtual().name("weft-peer-reader").start(connection::read);
        return connection;
    }

    boolean isOpen() {
        return ending.get() == null;
    }

    Response call(Request request) throws IOException, InterruptedException {
        String id = MessageWriter.id(numbers.incrementAndGet());
        Headers headers = request.body() instanceof Body.Events
                ? request.headers().with("content-type", "text/event-stream")
                : request.headers();
        String target = request.path().isEmpty() ? '/' + request.target() : request.target();
        byte[] content = Refusals.contentOf(request.body(), limits);
        MessageWriter.Written message = Refusals.requireFit(
                MessageWriter.write(new PeerMessage.Open(id, request.method(), target, headers, content)), limits);
        outbox.awaitRoom(outbox.position(), () -> false);
        ClientCall call = new ClientCall(id, request.body(), limits, inboxes, outbox, live);
        live.put(id, call);
        TransportException ended = ending.get();
        if (ended == null) {
            outbox.add(message);
        } else {
            call.fail(copy(ended));
        }
        inboxes.addWaiting(1);
        try {
            return call.await();
        } finally {
            inboxes.addWaiting(-1);
        }
    }

    /** Fails the calls in progress, says goodbye and closes the channel. */
    void close() {
        // The reason is fixed before the goodbye, which makes the reader end with a reason of its own.
        TransportException reason = new TransportException("The transport was closed", null);
        boolean first = ending.compareAndSet(null, reason);
        outbox.finish("The client has closed the connection");
        if (first) {
            failCalls(reason);
        }
        outbox.closeSoon();
    }

    private void read() {
        try {
            while (true) {
                dispatch(channel.receive().bytes());
            }
        } catch (IOException | InterruptedException | RuntimeException | Error e) {
            String reason = outbox.hasStalled()
                    ? "The server read nothing for " + limits.bodyTimeout().toMillis() + " ms (bodyTimeout)"
                    : Objects.requireNonNullElseGet(e.getMessage(), e::toString);
            end(new TransportException("The connection has ended: " + reason, e));
            outbox.close();
        }
    }

    private void dispatch(byte[] bytes) throws IOException, InterruptedException {
        if (bytes.length > limits.messageBytes()) {
            throw new IOException(Refusals.messageTooLarge(limits).getMessage());
        }
        switch (MessageReader.fromServer(bytes)) {
            case PeerMessage.Reply reply -> find(reply.id()).ifPresent(call -> call.onReply(reply));
            case PeerMessage.Item item -> {
                ClientCall call = live.get(item.id());
                if (call != null) {
                    call.onItem(item, bytes.length);
                }
            }
            case PeerMessage.Abort(String id) -> find(id).ifPresent(ClientCall::stopInput);
            case PeerMessage.Malformed bad ->
                find(bad.id())
                        .ifPresent(call -> call.fail(new TransportException(
                                "The server's answer cannot be read: " + bad.problem(), 200, null)));
            case PeerMessage.Foreign(String problem) -> throw new IOException(problem);
            case PeerMessage.Noise(String problem) -> LOG.log(Level.DEBUG, "A message was ignored: {0}", problem);
            case PeerMessage.Open open -> throw new IllegalStateException("A server starts no calls");
        }
    }

    private Optional<ClientCall> find(String id) {
        return Optional.ofNullable(live.get(id));
    }

    private void end(TransportException reason) {
        if (ending.compareAndSet(null, reason)) {
            failCalls(reason);
        }
    }

    private void failCalls(TransportException reason) {
        live.values().forEach(call -> call.fail(copy(reason)));
    }

    /** Each caller gets an exception of its own, since it may add to it. */
    private static TransportException copy(TransportException original) {
        return new TransportException(String.valueOf(original.getMessage()), original.getCause());
    }
}
