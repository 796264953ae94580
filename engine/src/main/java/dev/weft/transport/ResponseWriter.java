package dev.weft.transport;

import dev.weft.http.Body;
import dev.weft.http.Frame;
import dev.weft.http.Headers;
import dev.weft.schema.Blob;
import dev.weft.stream.EventStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;

/** Writes one response to an exchange, with a deadline on each write. */
final class ResponseWriter {
    /** Larger bodies go out in pieces, so that a slow reader can be told from one that has stopped. */
    private static final int WHOLE_BYTES = 256 * 1024;

    private static final int PIECE_BYTES = 32 * 1024;
    private static final byte[] NONE = {};

    final Guard guard = new Guard();

    private final Exchange exchange;
    private final Service service;
    private volatile boolean started;

    ResponseWriter(Exchange exchange, Service service) {
        this.exchange = exchange;
        this.service = service;
    }

    boolean hasStarted() {
        return started;
    }

    /**
     * Writes a response to its end.
     *
     * @throws IOException if the connection fails. A failure of the body itself is unchecked.
     */
    void write(int status, Headers given, Body body, Duration keepAlive) throws IOException {
        Headers headers = given.without("content-length").without("transfer-encoding");
        if (body instanceof Body.Events) {
            headers = SseWriter.headers(headers);
        }
        if (status == 204 || status == 205 || status == 304) {
            send(status, headers, NONE);
        } else if (exchange.method().equals("HEAD")) {
            long length = lengthOf(body);
            send(status, length < 0 ? headers : headers.plus("content-length", Long.toString(length)), NONE);
        } else {
            switch (body) {
                case Body.Bytes(byte[] bytes) when bytes.length <= WHOLE_BYTES -> send(status, headers, bytes);
                case Body.Bytes(byte[] bytes) -> copy(status, headers, bytes.length, new ByteArrayInputStream(bytes));
                case Body.Streamed(long length, Blob.Source source) -> copy(status, headers, length, open(source));
                case Body.Events(EventStream<Frame> frames) -> {
                    OutputStream out = start(status, headers, -1);
                    SseWriter.write(frames, keepAlive, out, exchange.threads());
                    out.close();
                }
            }
        }
    }

    private void send(int status, Headers headers, byte[] bytes) throws IOException {
        started = true;
        guarded(() -> exchange.respond(status, headers, bytes));
    }

    /** Reads one piece ahead, so that a body of the wrong length never looks complete to the client. */
    private void copy(int status, Headers headers, long length, InputStream in) throws IOException {
        try (in) {
            byte[] buffer = new byte[PIECE_BYTES];
            int count = readPiece(in, buffer, 0, length);
            if (count < 0) {
                send(status, headers, NONE);
                return;
            }
            OutputStream out = start(status, headers, length);
            for (long sent = 0; count >= 0; count = readPiece(in, buffer, sent, length)) {
                out.write(buffer, 0, count);
                sent += count;
                if (length < 0) {
                    out.flush();
                }
            }
            out.close();
        }
    }

    private static int readPiece(InputStream in, byte[] buffer, long sent, long length) {
        try {
            if (length < 0) {
                return in.read(buffer);
            }
            int wanted = (int) Math.min(buffer.length, length - sent);
            if (in.readNBytes(buffer, 0, wanted) < wanted || (sent + wanted == length && in.read() >= 0)) {
                throw new IOException("The body does not have the " + length + " bytes that it declared");
            }
            return wanted == 0 ? -1 : wanted;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static InputStream open(Blob.Source source) {
        try {
            return source.open();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static long lengthOf(Body body) {
        return switch (body) {
            case Body.Bytes bytes -> bytes.bytes().length;
            case Body.Streamed streamed -> streamed.length();
            case Body.Events events -> -1;
        };
    }

    private OutputStream start(int status, Headers headers, long length) throws IOException {
        started = true;
        Output output = new Output();
        guarded(() -> output.out = exchange.respond(status, headers, length));
        return output;
    }

    private void guarded(Write write) throws IOException {
        try {
            guard.enter(Sweeper.after(service.timeout()));
            try {
                write.run();
            } finally {
                guard.exit();
            }
        } catch (IOException e) {
            service.cancel();
            throw e;
        }
    }

    private interface Write {
        void run() throws IOException;
    }

    private final class Output extends OutputStream {
        private OutputStream out = nullOutputStream();

        @Override
        public void write(int b) throws IOException {
            guarded(() -> out.write(b));
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            for (int done = 0; done < length; done += PIECE_BYTES) {
                int from = offset + done;
                int count = Math.min(PIECE_BYTES, length - done);
                guarded(() -> out.write(bytes, from, count));
            }
        }

        @Override
        public void flush() throws IOException {
            guarded(out::flush);
        }

        @Override
        public void close() throws IOException {
            guarded(out::close);
        }
    }
}
