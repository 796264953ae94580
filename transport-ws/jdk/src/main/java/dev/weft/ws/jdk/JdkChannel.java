package dev.weft.ws.jdk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.peer.MessageChannel;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;

/** An open JDK WebSocket as a blocking channel. */
final class JdkChannel implements MessageChannel {
    private final WebSocket socket;
    private final SocketListener listener;
    private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
    private volatile CompletableFuture<?> sending = closed;

    JdkChannel(WebSocket socket, SocketListener listener) {
        this.socket = socket;
        this.listener = listener;
    }

    @Override
    public Message receive() throws IOException {
        try {
            return listener.take();
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    @Override
    public void send(Message message) throws IOException {
        await(
                message.binary()
                        ? socket.sendBinary(ByteBuffer.wrap(message.bytes()), true)
                        : socket.sendText(new String(message.bytes(), UTF_8), true));
    }

    @Override
    public void finish(String reason) throws IOException {
        await(socket.sendClose(WebSocket.NORMAL_CLOSURE, reason));
    }

    @Override
    public void close() {
        closed.complete(true);
        listener.abort("The WebSocket was closed");
        sending.completeExceptionally(new IOException("The WebSocket was closed"));
    }

    /** A send that waits for the network does not always fail when its socket is aborted, so closing fails it. */
    private void await(CompletableFuture<WebSocket> send) throws IOException {
        sending = send;
        if (closed.isDone()) {
            throw new IOException("The WebSocket was closed");
        }
        try {
            send.get();
        } catch (InterruptedException e) {
            throw interrupted();
        } catch (ExecutionException e) {
            throw new IOException("A message could not be sent", e.getCause());
        }
    }

    private static InterruptedIOException interrupted() {
        Thread.currentThread().interrupt();
        return new InterruptedIOException("Interrupted while waiting for the WebSocket");
    }
}
