package dev.weft.http.jdk;

import dev.weft.http.Body;
import dev.weft.http.Frame;
import dev.weft.schema.Blob;
import dev.weft.stream.Emitter;
import dev.weft.stream.EventStream;
import dev.weft.transport.SseWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/** The body of a request. One that is streamed is produced on a virtual thread, at the pace of the connection. */
final class Upload implements AutoCloseable {
    /** While it sends, the client notices a lost connection only when a write fails, which is the second one after it. */
    private static final Duration KEEP_ALIVE = Duration.ofMillis(400);

    private static final int PIECE_BYTES = 16 * 1024;

    private final Body body;
    private final List<EventStream<ByteBuffer>> attempts = new CopyOnWriteArrayList<>();
    private volatile @Nullable RuntimeException ownFailure;

    Upload(Body body) {
        this.body = body;
    }

    BodyPublisher publisher() {
        return switch (body) {
            case Body.Bytes(byte[] bytes) ->
                bytes.length == 0 ? BodyPublishers.noBody() : BodyPublishers.ofByteArray(bytes);
            case Body.Streamed(long length, Blob.Source source) when length == 0 -> BodyPublishers.noBody();
            case Body.Streamed(long length, Blob.Source source) ->
                publisher(length, out -> {
                    try (InputStream in = source.open()) {
                        copy(in, new Pieces(out));
                    }
                });
            case Body.Events(EventStream<Frame> frames) -> publisher(-1, out -> writeEvents(frames, out));
        };
    }

    /** Throws what the body itself failed with, if it did, since that is no fault of the connection. */
    void throwOwnFailure() {
        RuntimeException failure = ownFailure;
        if (failure != null) {
            throw failure;
        }
    }

    @Override
    public void close() {
        attempts.forEach(EventStream::close);
        if (body instanceof Body.Events(EventStream<Frame> frames)) {
            frames.close();
        }
    }

    /** Some streams hold their monitor throughout {@code transferTo}, which pins a carrier thread before Java 24. */
    private static void copy(InputStream in, OutputStream out) throws IOException {
        byte[] buffer = new byte[PIECE_BYTES];
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            out.write(buffer, 0, count);
        }
    }

    private static void writeEvents(EventStream<Frame> frames, Emitter<ByteBuffer> out) {
        try {
            SseWriter.write(frames, KEEP_ALIVE, new Pieces(out));
        } catch (IOException lost) {
            throw new CancellationException("The connection was lost");
        }
    }

    private BodyPublisher publisher(long length, EventStream.Generator<ByteBuffer> generator) {
        Flow.Publisher<ByteBuffer> pieces = subscriber -> {
            EventStream<ByteBuffer> attempt = EventStream.generate(out -> {
                try {
                    generator.generate(out);
                } catch (CancellationException e) {
                    throw e;
                } catch (IOException | RuntimeException e) {
                    ownFailure = e instanceof IOException io ? new UncheckedIOException(io) : (RuntimeException) e;
                    throw new IOException("The body of the request failed", e);
                }
            });
            attempts.add(attempt);
            attempt.subscribe(subscriber);
        };
        return length < 0 ? BodyPublishers.fromPublisher(pieces) : BodyPublishers.fromPublisher(pieces, length);
    }

    private static final class Pieces extends OutputStream {
        private final Emitter<ByteBuffer> out;

        Pieces(Emitter<ByteBuffer> out) {
            this.out = out;
        }

        @Override
        public void write(int b) {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            if (length > 0) {
                out.emit(ByteBuffer.wrap(Arrays.copyOfRange(bytes, offset, offset + length)));
            }
        }
    }
}
