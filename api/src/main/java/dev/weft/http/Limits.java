package dev.weft.http;

import java.time.Duration;
import java.util.Arrays;

/**
 * Bounds on what a peer may send. Immutable: start from {@link #defaults()}. Each bound is inclusive, and each
 * {@code with} method throws {@link IllegalArgumentException} for a value less than 1.
 */
public final class Limits {
    private static final int MIB = 1024 * 1024;
    private static final Limits DEFAULTS = new Limits(
            Arrays.stream(Key.values()).mapToLong(key -> key.standard).toArray());

    private final long[] values;

    private enum Key {
        BODY_BYTES(4 * MIB),
        UPLOAD_BYTES(100 * MIB),
        PARTS(1000),
        DEPTH(128),
        DIGITS(4300),
        ISSUES(100),
        PAIRS(1000),
        EVENT_BYTES(4 * MIB),
        MESSAGE_BYTES(8 * MIB),
        CALLS_IN_FLIGHT(256),
        REFUSED_CALLS(10_000),
        QUEUED_EVENTS(1024),
        STALL_MILLIS(30_000);

        private final long standard;

        Key(long standard) {
            this.standard = standard;
        }
    }

    private Limits(long[] values) {
        this.values = values;
    }

    /** Returns the defaults, which each accessor states. */
    public static Limits defaults() {
        return DEFAULTS;
    }

    /** Returns the size of a JSON, form or text body, and of the text parts of an upload together. The default is 4 MiB. */
    public int bodyBytes() {
        return (int) values[Key.BODY_BYTES.ordinal()];
    }

    /** Returns these limits with another {@link #bodyBytes()}. */
    public Limits withBodyBytes(int limit) {
        return with(Key.BODY_BYTES, "bodyBytes", limit);
    }

    /** Returns the size of a body that holds files. The default is 100 MiB. */
    public long uploadBytes() {
        return values[Key.UPLOAD_BYTES.ordinal()];
    }

    /** Returns these limits with another {@link #uploadBytes()}. */
    public Limits withUploadBytes(long limit) {
        return with(Key.UPLOAD_BYTES, "uploadBytes", limit);
    }

    /** Returns the number of parts in a multipart body. The default is 1,000. */
    public int parts() {
        return (int) values[Key.PARTS.ordinal()];
    }

    /** Returns these limits with another {@link #parts()}. */
    public Limits withParts(int limit) {
        return with(Key.PARTS, "parts", limit);
    }

    /** Returns how deeply values may nest. The default is 128. */
    public int depth() {
        return (int) values[Key.DEPTH.ordinal()];
    }

    /** Returns these limits with another {@link #depth()}. */
    public Limits withDepth(int limit) {
        return with(Key.DEPTH, "depth", limit);
    }

    /** Returns the digits of a number or bigint. The default is 4,300. */
    public int digits() {
        return (int) values[Key.DIGITS.ordinal()];
    }

    /** Returns these limits with another {@link #digits()}. */
    public Limits withDigits(int limit) {
        return with(Key.DIGITS, "digits", limit);
    }

    /** Returns how many validation issues are reported. The default is 100. */
    public int issues() {
        return (int) values[Key.ISSUES.ordinal()];
    }

    /** Returns these limits with another {@link #issues()}. */
    public Limits withIssues(int limit) {
        return with(Key.ISSUES, "issues", limit);
    }

    /** Returns the number of pairs in a query or form. The default is 1,000. */
    public int pairs() {
        return (int) values[Key.PAIRS.ordinal()];
    }

    /** Returns these limits with another {@link #pairs()}. */
    public Limits withPairs(int limit) {
        return with(Key.PAIRS, "pairs", limit);
    }

    /** Returns the size of one event that is received: its data, or over HTTP all its lines. The default is 4 MiB. */
    public int eventBytes() {
        return (int) values[Key.EVENT_BYTES.ordinal()];
    }

    /** Returns these limits with another {@link #eventBytes()}. */
    public Limits withEventBytes(int limit) {
        return with(Key.EVENT_BYTES, "eventBytes", limit);
    }

    /** Returns the size of one WebSocket message. The default is 8 MiB. */
    public int messageBytes() {
        return (int) values[Key.MESSAGE_BYTES.ordinal()];
    }

    /** Returns these limits with another {@link #messageBytes()}. */
    public Limits withMessageBytes(int limit) {
        return with(Key.MESSAGE_BYTES, "messageBytes", limit);
    }

    /** Returns how many calls one WebSocket may have in progress. The default is 256. */
    public int callsInFlight() {
        return (int) values[Key.CALLS_IN_FLIGHT.ordinal()];
    }

    /** Returns these limits with another {@link #callsInFlight()}. */
    public Limits withCallsInFlight(int limit) {
        return with(Key.CALLS_IN_FLIGHT, "callsInFlight", limit);
    }

    /**
     * Returns how many calls of one WebSocket may be turned away within ten seconds, because they are past
     * {@link #callsInFlight()}, cannot be read, or have an id that is in use. One more closes the socket. The default is
     * 10,000.
     */
    public int refusedCalls() {
        return (int) values[Key.REFUSED_CALLS.ordinal()];
    }

    /** Returns these limits with another {@link #refusedCalls()}. */
    public Limits withRefusedCalls(int limit) {
        return with(Key.REFUSED_CALLS, "refusedCalls", limit);
    }

    /** Returns how many received events of one WebSocket call may wait for their reader. The default is 1,024. */
    public int queuedEvents() {
        return (int) values[Key.QUEUED_EVENTS.ordinal()];
    }

    /** Returns these limits with another {@link #queuedEvents()}. */
    public Limits withQueuedEvents(int limit) {
        return with(Key.QUEUED_EVENTS, "queuedEvents", limit);
    }

    /**
     * Returns how long a peer may take to send a JSON or form body. It is also how long an upload, or a peer's reading
     * of a response, may make no progress. The default is 30 seconds.
     */
    public Duration bodyTimeout() {
        return Duration.ofMillis(values[Key.STALL_MILLIS.ordinal()]);
    }

    /** Returns these limits with another {@link #bodyTimeout()}. */
    public Limits withBodyTimeout(Duration timeout) {
        return with(Key.STALL_MILLIS, "bodyTimeout in milliseconds", timeout.toMillis());
    }

    private Limits with(Key key, String name, long value) {
        if (value < 1) {
            throw new IllegalArgumentException(name + " must be at least 1, but is " + value);
        }
        long[] changed = values.clone();
        changed[key.ordinal()] = value;
        return new Limits(changed);
    }
}
