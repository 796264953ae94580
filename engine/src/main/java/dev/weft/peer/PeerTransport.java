package dev.weft.peer;

import dev.weft.http.Body;
import dev.weft.http.Frame;
import dev.weft.http.Limits;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.http.Transport;
import dev.weft.http.TransportException;
import dev.weft.stream.EventStream;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The client's side of the protocol: a {@link Transport} that runs any number of concurrent calls over one
 * {@link MessageChannel}, with streams in both directions.
 *
 * <p>Interrupting a caller or closing a response's stream cancels that call on the server. When the connection ends, its
 * calls fail with {@link TransportException}, a stream after the events that had arrived. None of them is sent again. A
 * request that is larger than {@link Limits#messageBytes()} throws {@code PAYLOAD_TOO_LARGE} without being sent.
 */
public final class PeerTransport implements Transport {
    private final ReentrantLock lock = new ReentrantLock();
    private final Limits limits;
    private final @Nullable Connector connector;
    private @Nullable CompletableFuture<ClientConnection> current;
    private @Nullable Thread connecting;
    private boolean closed;

    /** Opens channels to a server. */
    @FunctionalInterface
    public interface Connector {
        /**
         * Returns a new channel. An unchecked exception reaches the waiting callers as it is, and the thread is
         * interrupted if the transport is closed meanwhile.
         */
        MessageChannel connect() throws IOException, InterruptedException;
    }

    private PeerTransport(Limits limits, @Nullable Connector connector) {
        this.limits = Objects.requireNonNull(limits, "limits");
        this.connector = connector;
    }

    /** Returns a transport with the default limits over one open channel. After that has ended, each call fails at once. */
    public static PeerTransport over(MessageChannel channel) {
        PeerTransport transport = new PeerTransport(Limits.defaults(), null);
        transport.current = CompletableFuture.completedFuture(
                ClientConnection.start(Objects.requireNonNull(channel, "channel"), transport.limits));
        return transport;
    }

    /** Returns a transport that connects whenever a call finds no open connection. Concurrent calls share one attempt. */
    public static PeerTransport connecting(Limits limits, Connector connector) {
        return new PeerTransport(limits, Objects.requireNonNull(connector, "connector"));
    }

    @Override
    public Response handle(Request request) {
        try {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            return connection().call(request);
        } catch (InterruptedException e) {
            closeInput(request);
            Thread.currentThread().interrupt();
            throw new CancellationException("The call was interrupted");
        } catch (IOException e) {
            throw new TransportException("The body of the request cannot be read: " + e.getMessage(), e);
        } catch (RuntimeException e) {
            closeInput(request);
            throw e;
        }
    }

    @Override
    public void close() {
        CompletableFuture<ClientConnection> last;
        lock.lock();
        try {
            closed = true;
            last = current;
            current = null;
            if (last != null && last.completeExceptionally(closedFailure()) && connecting != null) {
                connecting.interrupt();
            }
        } finally {
            lock.unlock();
        }
        if (last != null && last.state() == Future.State.SUCCESS) {
            last.resultNow().close();
        }
    }

    private ClientConnection connection() throws InterruptedException {
        CompletableFuture<ClientConnection> attempt;
        lock.lock();
        try {
            if (!closed && connector != null && (current == null || isSpent(current))) {
                current = connect(connector);
            }
            attempt = current;
        } finally {
            lock.unlock();
        }
        if (attempt == null) {
            throw closedFailure();
        }
        try {
            return attempt.get();
        } catch (ExecutionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw cause instanceof RuntimeException unchecked
                    ? unchecked
                    : new TransportException("Cannot connect: " + cause, cause);
        }
    }

    /** Connects on a thread of its own, so that interrupting one caller does not fail the others. */
    private CompletableFuture<ClientConnection> connect(Connector source) {
        CompletableFuture<ClientConnection> attempt = new CompletableFuture<>();
        connecting = Thread.ofVirtual().name("weft-peer-connect").start(() -> {
            try {
                ClientConnection connection = ClientConnection.start(source.connect(), limits);
                if (!attempt.complete(connection)) {
                    connection.close();
                }
            } catch (IOException | InterruptedException | RuntimeException | Error e) {
                attempt.completeExceptionally(e);
            }
        });
        return attempt;
    }

    private static boolean isSpent(CompletableFuture<ClientConnection> attempt) {
        return attempt.isDone()
                && (attempt.isCompletedExceptionally() || !attempt.resultNow().isOpen());
    }

    private static void closeInput(Request request) {
        if (request.body() instanceof Body.Events(EventStream<Frame> frames)) {
            frames.close();
        }
    }

    private static TransportException closedFailure() {
        return new TransportException("The transport was closed", null);
    }
}
