package dev.weft.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.http.Frame;
import dev.weft.http.Limits;
import dev.weft.schema.Blob;
import dev.weft.stream.Emitter;
import dev.weft.stream.Event;
import dev.weft.stream.EventStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads server-sent events. */
public final class Sse {
    static final int COMMENT_LINES = 1000;

    private static final byte[] NONE = {};
    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};
    private static final int SMALL = 256;

    private final InputStream in;
    private final int limit;
    private final byte[] buffer = new byte[4096];
    private int position;
    private int end;
    private boolean afterCarriageReturn;
    private boolean started;

    private byte[] line = new byte[SMALL];
    private int lineLength;

    private Sse(InputStream in, int limit) {
        this.in = in;
        this.limit = limit;
    }

    /**
     * Returns the frames of a body, which is opened when reading starts and closed when it ends. The stream ends after
     * a {@code DONE} or {@code ERROR} frame, or where the body ends between two events. A body that is cut or cannot be
     * read fails it with {@link UncheckedIOException}, and an event whose lines exceed {@code eventBytes} with 413.
     */
    public static EventStream<Frame> read(Blob.Source source, Limits limits) {
        return EventStream.generate(out -> {
            try (InputStream in = source.open()) {
                new Sse(in, limits.eventBytes()).emitAll(out);
            } catch (IOException e) {
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                throw new UncheckedIOException(e);
            }
        });
    }

    private void emitAll(Emitter<Frame> out) throws IOException {
        Block block = new Block();
        while (readLine(limit - block.size)) {
            if (lineLength > 0) {
                block.add(line, lineLength);
                continue;
            }
            Frame.Kind kind = block.kind();
            if (kind != null) {
                out.emitEvent(block.toEvent(kind));
                if (kind != Frame.Kind.MESSAGE) {
                    return;
                }
            }
            block = new Block();
        }
        if (block.size > 0 || lineLength > 0) {
            throw new EOFException("The event stream was cut inside an event");
        }
    }

    /** Returns false at the end of the body. It never waits for the byte after a line's end. */
    private boolean readLine(int room) throws IOException {
        lineLength = 0;
        if (line.length > buffer.length) {
            line = new byte[SMALL];
        }
        while (position < end || fill()) {
            if (afterCarriageReturn && buffer[position] == '\n') {
                position++;
            }
            afterCarriageReturn = false;
            int start = position;
            while (position < end && buffer[position] != '\n' && buffer[position] != '\r') {
                position++;
            }
            append(start, position - start, room);
            if (position < end) {
                afterCarriageReturn = buffer[position++] == '\r';
                dropByteOrderMark();
                return true;
            }
        }
        return false;
    }

    private boolean fill() throws IOException {
        position = 0;
        end = Math.max(0, in.read(buffer));
        return end > 0;
    }

    private void append(int start, int count, int room) {
        if (count > room - lineLength) {
            throw Refusals.tooLarge("An event", limit, "eventBytes");
        }
        if (lineLength + count > line.length) {
            line = Arrays.copyOf(line, (int) Math.min(room, 2L * (lineLength + count)));
        }
        System.arraycopy(buffer, start, line, lineLength, count);
        lineLength += count;
    }

    private void dropByteOrderMark() {
        if (!started && lineLength >= 3 && Arrays.equals(line, 0, 3, BYTE_ORDER_MARK, 0, 3)) {
            lineLength -= 3;
            System.arraycopy(line, 3, line, 0, lineLength);
        }
        started = true;
    }

    /** The lines of one event. */
    private static final class Block {
        private final List<String> comments = new ArrayList<>();
        private int size;
        private @Nullable String event;
        private @Nullable String id;
        private @Nullable Duration retry;
        private @Nullable ByteArrayOutputStream data;

        void add(byte[] line, int length) {
            size += length;
            int colon = 0;
            while (colon < length && line[colon] != ':') {
                colon++;
            }
            int start = Math.min(length, colon + 1 < length && line[colon + 1] == ' ' ? colon + 2 : colon + 1);
            String field = new String(line, 0, colon, StandardCharsets.ISO_8859_1);
            if (field.equals("data")) {
                addData(line, start, length - start);
            } else {
                addText(field, new String(line, start, length - start, UTF_8));
            }
        }

        private void addData(byte[] line, int start, int length) {
            if (data == null) {
                data = new ByteArrayOutputStream(length);
            } else {
                data.write('\n');
            }
            data.write(line, start, length);
        }

        private void addText(String field, String value) {
            switch (field) {
                case "" -> {
                    if (comments.size() == COMMENT_LINES) {
                        throw Refusals.tooMany("comment lines", COMMENT_LINES, "in one event");
                    }
                    comments.add(value.replace('\0', (char) 0xFFFD));
                }
                case "event" -> event = value;
                case "id" -> id = value.indexOf('\0') < 0 ? value : id;
                case "retry" ->
                    retry = value.matches("0|[1-9][0-9]{0,17}") ? Duration.ofMillis(Long.parseLong(value)) : retry;
                default -> {}
            }
        }

        /** Returns null for a block that is skipped. */
        Frame.@Nullable Kind kind() {
            if (event == null || event.isEmpty()) {
                return data == null ? null : Frame.Kind.MESSAGE;
            }
            return switch (event) {
                case "message" -> Frame.Kind.MESSAGE;
                case "done", "close" -> Frame.Kind.DONE;
                case "error" -> Frame.Kind.ERROR;
                default -> null;
            };
        }

        Event<Frame> toEvent(Frame.Kind kind) {
            Frame frame = new Frame(kind, data == null ? NONE : data.toByteArray());
            return new Event<>(frame, Optional.ofNullable(id), Optional.ofNullable(retry), comments);
        }
    }
}
