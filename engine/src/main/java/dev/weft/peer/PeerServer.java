package dev.weft.peer;

import dev.weft.ErrorCodes;
import dev.weft.RpcException;
import dev.weft.http.Attributes;
import dev.weft.http.Body;
import dev.weft.http.Cancellation;
import dev.weft.http.Frame;
import dev.weft.http.Headers;
import dev.weft.http.Limits;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.internal.peer.MessageReader;
import dev.weft.internal.peer.MessageWriter;
import dev.weft.internal.peer.PeerMessage;
import dev.weft.stream.Event;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The server's side of one connection: it reads calls from a {@link MessageChannel} and runs each on a virtual thread.
 *
 * <pre>{@code
 * PeerServer server = PeerServer.accept(mount, opening);   // throws to refuse the connection
 * server.serve(channel);                                   // returns when the connection has ended
 * }</pre>
 *
 * <p>A message that cannot be read fails only its own call. The mount's {@link Limits} bound the size of a message, the
 * calls in progress, the calls that are refused, the events that wait for a handler, and the time for which a client may
 * stop reading.
 */
public final class PeerServer {
    private static final System.Logger LOG = System.getLogger("dev.weft.peer");

    private final Map<String, ServerCall> live = new ConcurrentHashMap<>();
    private final AtomicReference<@Nullable Outbox> serving = new AtomicReference<>();
    private final Mount mount;
    private final Limits limits;
    private final Headers inherited;
    private final Attributes attributes;
    private final Cancellation cancellation;
    private final CallSlots slots;
    private final FloodGauge flood;
    private final Inboxes inboxes;
    private volatile boolean shutDown;

    private PeerServer(Mount mount, Request opening) {
        this.mount = mount;
        this.limits = mount.limits();
        this.inherited = inheritable(opening.headers());
        this.attributes = opening.attributes();
        this.cancellation = opening.cancellation();
        this.slots = new CallSlots(limits);
        this.flood = new FloodGauge(limits.refusedCalls());
        this.inboxes = new Inboxes(limits, error -> error);
    }

    /**
     * Accepts a connection, making its context from the request that opens it. Calls get that request's attributes, and
     * of its headers only those that they cannot set, which {@link Headers#forInnerCall} lists. Its cancellation fires
     * when the connection ends.
     *
     * @throws RpcException if the mount refuses the connection; whatever else making the context throws is passed on too
     */
    public static PeerServer accept(Mount mount, Request opening) {
        return new PeerServer(mount.connect(opening), opening);
    }

    /**
     * Serves a channel on this thread until the connection ends, then closes the channel and cancels the calls in progress.
     *
     * @throws IllegalStateException if this server has had a channel before
     */
    public void serve(MessageChannel channel) {
        Outbox outbox = new Outbox(channel, limits, inboxes::stopPausing);
        if (!serving.compareAndSet(null, outbox)) {
            throw new IllegalStateException("A PeerServer serves one channel. Accept another for each connection.");
        }
        outbox.start();
        try {
            if (shutDown) {
                outbox.finish(Refusals.shuttingDown().getMessage());
            }
            while (true) {
                dispatch(channel.receive().bytes(), outbox);
            }
        } catch (IOException e) {
            LOG.log(Level.DEBUG, "A connection has ended", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            live.values().forEach(ServerCall::cancel);
            outbox.close();
            cancellation.cancel();
        }
    }

    /**
     * Ends the connection in good order, and returns when it is closed. New calls get 503. Those in progress may finish
     * within the grace period, and are then cancelled. Call {@link Mount#shutdown} first to end open streams at once.
     */
    public void shutdown(Duration grace) {
        try {
            slots.drain(grace);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        shutDown = true;
        live.values().forEach(ServerCall::cancel);
        Outbox outbox = serving.get();
        if (outbox != null) {
            outbox.finish(Refusals.shuttingDown().getMessage());
            outbox.closeSoon();
        }
    }

    private void dispatch(byte[] bytes, Outbox outbox) throws InterruptedException {
        if (bytes.length > limits.messageBytes()) {
            outbox.finish(Refusals.messageTooLarge(limits).getMessage());
            return;
        }
        switch (MessageReader.fromClient(bytes)) {
            case PeerMessage.Open open -> start(open, bytes.length, outbox);
            case PeerMessage.Item(String id, Event<Frame> event) -> {
                ServerCall call = live.get(id);
                if (call != null) {
                    call.offer(event, bytes.length);
                }
            }
            case PeerMessage.Abort(String id) -> {
                ServerCall call = live.get(id);
                if (call != null) {
                    call.cancel();
                }
            }
            case PeerMessage.Malformed(String id, boolean isItem, String problem) -> {
                ServerCall call = live.get(id);
                if (call != null && isItem) {
                    call.failInput(new RpcException(ErrorCodes.BAD_REQUEST, problem));
                } else if (call == null && !isItem) {
                    refuse(id, new RpcException(ErrorCodes.BAD_REQUEST, problem), outbox);
                } else if (!isItem) {
                    countRefusal(outbox);
                }
            }
            case PeerMessage.Foreign(String problem) -> outbox.finish(problem);
            case PeerMessage.Noise(String problem) -> LOG.log(Level.DEBUG, "A message was ignored: {0}", problem);
            case PeerMessage.Reply reply -> throw new IllegalStateException("A client sends no replies");
        }
    }

    private void start(PeerMessage.Open open, int size, Outbox outbox) throws InterruptedException {
        if (!outbox.isOpen()) {
            LOG.log(Level.DEBUG, "A request was ignored, since it could not be answered");
            return;
        }
        if (live.containsKey(open.id())) {
            LOG.log(Level.DEBUG, "A request was ignored, since its id is in use");
            countRefusal(outbox);
            return;
        }
        Optional<RpcException> refusal = slots.acquire(size);
        if (refusal.isPresent()) {
            refuse(open.id(), refusal.get(), outbox);
            return;
        }
        // The body of a message cannot be compressed by itself.
        Headers headers = inherited.forInnerCall(open.headers()).without("accept-encoding");
        Request request = Request.of(
                        open.method(), mount.prefix() + open.target(), headers, new Body.Bytes(open.body()))
                .withAttributes(attributes);
        ServerCall call = new ServerCall(open.id(), request, limits, inboxes, outbox, live);
        live.put(open.id(), call);
        Thread.ofVirtual().name("weft-peer-call").start(() -> {
            try {
                call.run(mount);
            } finally {
                slots.release(size);
            }
        });
    }

    private void refuse(String id, RpcException error, Outbox outbox) throws InterruptedException {
        // During a shutdown every call is refused, and those in progress must still get their grace period.
        if (!error.code().equals(ErrorCodes.SERVICE_UNAVAILABLE)) {
            countRefusal(outbox);
        }
        outbox.awaitRoom(outbox.add(MessageWriter.write(MessageWriter.errorReply(id, error))), () -> false);
    }

    private void countRefusal(Outbox outbox) {
        if (outbox.isOpen() && flood.overflows(System.nanoTime())) {
            outbox.finish(flood.reason());
            live.values().forEach(ServerCall::cancel);
        }
    }

    /** Returns those of the headers that a call cannot set. */
    private static Headers inheritable(Headers opening) {
        Headers kept = opening;
        for (String name : Headers.empty().forInnerCall(opening).names()) {
            kept = kept.without(name);
        }
        return kept;
    }
}
