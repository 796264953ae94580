package dev.weft.ws.jdk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.peer.Heartbeat;
import dev.weft.peer.MessageChannel.Message;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Joins the parts in which the JDK hands over messages, and reads only a little ahead of whoever takes them. */
final class SocketListener implements WebSocket.Listener {
    private static final int READ_AHEAD_BYTES = 64 * 1024;
    private static final int OVERHEAD_BYTES = 64;
    private static final int CLOSED_ABNORMALLY = 1006;

    private final ReentrantLock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private final Queue<Message> messages = new ArrayDeque<>();
    private final int maxBytes;
    private final Duration pingInterval;
    private ByteArrayOutputStream parts = new ByteArrayOutputStream(0);
    private long queuedBytes;
    private boolean paused;
    private @Nullable IOException ending;
    private volatile @Nullable Open open;

    private record Open(WebSocket socket, Heartbeat heartbeat) {}

    SocketListener(int maxBytes, Duration pingInterval) {
        this.maxBytes = maxBytes;
        this.pingInterval = pingInterval;
    }

    /** Returns the next message, and after the last one throws why the connection has ended. */
    Message take() throws IOException, InterruptedException {
        Message message;
        boolean resume;
        lock.lock();
        try {
            while (messages.isEmpty()) {
                if (ending != null) {
                    throw ending;
                }
                changed.await();
            }
            message = messages.remove();
            queuedBytes -= (long) message.bytes().length + OVERHEAD_BYTES;
            resume = paused && messages.isEmpty();
            paused &= !resume;
        } finally {
            lock.unlock();
        }
        Open current = open;
        if (resume && current != null) {
            current.heartbeat().listening(true);
            current.socket().request(1);
        }
        return message;
    }

    /** Drops the connection, now or as soon as it has opened. */
    void abort(String reason) {
        end(new IOException(reason));
        Open current = open;
        if (current != null) {
            current.heartbeat().close();
            current.socket().abort();
        }
    }

    @Override
    public void onOpen(WebSocket socket) {
        String silence = "The server did not answer pings for " + 2 * pingInterval.toMillis() + " ms";
        open = new Open(socket, Heartbeat.start(pingInterval, () -> ping(socket), () -> abort(silence)));
        if (hasEnded()) {
            abort("The transport was closed");
        } else {
            socket.request(1);
        }
    }

    @Override
    public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
        add(socket, part.toString().getBytes(UTF_8), last, false);
        return null;
    }

    @Override
    public @Nullable CompletionStage<?> onBinary(WebSocket socket, ByteBuffer part, boolean last) {
        byte[] bytes = new byte[part.remaining()];
        part.get(bytes);
        add(socket, bytes, last, true);
        return null;
    }

    @Override
    public @Nullable CompletionStage<?> onPing(WebSocket socket, ByteBuffer payload) {
        readOn(socket);
        return null;
    }

    @Override
    public @Nullable CompletionStage<?> onPong(WebSocket socket, ByteBuffer payload) {
        readOn(socket);
        return null;
    }

    @Override
    public @Nullable CompletionStage<?> onClose(WebSocket socket, int code, String reason) {
        end(new IOException(
                code == CLOSED_ABNORMALLY
                        ? "The WebSocket was cut"
                        : "The server closed the WebSocket with code " + code
                                + (reason.isEmpty() ? "" : ": " + reason)));
        return null;
    }

    @Override
    public void onError(WebSocket socket, Throwable error) {
        end(new IOException("The WebSocket failed: " + error, error));
    }

    private void add(WebSocket socket, byte[] part, boolean last, boolean binary) {
        if (part.length > maxBytes - parts.size()) {
            abort("A message is larger than the limit of " + maxBytes + " bytes (messageBytes)");
        } else if (!last) {
            parts.writeBytes(part);
            readOn(socket);
        } else if (enqueue(new Message(joined(part), binary))) {
            readOn(socket);
        }
    }

    private byte[] joined(byte[] last) {
        if (parts.size() == 0) {
            return last;
        }
        parts.writeBytes(last);
        byte[] whole = parts.toByteArray();
        parts = new ByteArrayOutputStream(0);
        return whole;
    }

    /** Returns whether there is room for more. */
    private boolean enqueue(Message message) {
        lock.lock();
        try {
            messages.add(message);
            queuedBytes += (long) message.bytes().length + OVERHEAD_BYTES;
            paused = queuedBytes >= READ_AHEAD_BYTES;
            if (paused) {
                Objects.requireNonNull(open).heartbeat().listening(false);
            }
            changed.signal();
            return !paused;
        } finally {
            lock.unlock();
        }
    }

    private void readOn(WebSocket socket) {
        Objects.requireNonNull(open).heartbeat().heard();
        socket.request(1);
    }

    /** The JDK reports nothing when a connection ends while no message is asked for. Then only the heartbeat finds out. */
    @SuppressWarnings(
            "FutureReturnValueIgnored") // A ping that is not sent gets no pong, which is how its failure shows.
    private static void ping(WebSocket socket) {
        socket.sendPing(ByteBuffer.allocate(0));
    }

    private boolean hasEnded() {
        lock.lock();
        try {
            return ending != null;
        } finally {
            lock.unlock();
        }
    }

    private void end(IOException reason) {
        lock.lock();
        try {
            ending = Objects.requireNonNullElse(ending, reason);
            changed.signal();
        } finally {
            lock.unlock();
        }
    }
}
