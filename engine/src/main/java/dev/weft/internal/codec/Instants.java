package dev.weft.internal.codec;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.regex.Pattern;

/** Reads and writes instants as JavaScript's {@code toISOString} spells them. */
final class Instants {

    static final int MAX_LENGTH = "+275760-09-13T00:00:00.000000000Z".length();

    static final String OUT_OF_RANGE = "Is outside the years -271821 to 275760 of a JavaScript date";

    private static final long MAX_SECONDS = 8_640_000_000_000L;
    private static final int DAY = 86_400;
    private static final int DAYS_IN_4_YEARS = 1461;
    private static final int DAYS_IN_400_YEARS = 146_097;
    private static final int YEARS_BACK = 272_000;
    private static final int DAYS_BEFORE_1970 =
            (int) -LocalDate.of(-YEARS_BACK, 3, 1).toEpochDay();
    private static final String USUAL = "0000-00-00T00:00:00.000Z";
    private static final Pattern RFC_3339 = Pattern.compile(
            "(\\d{4}|[+-]\\d{6})-\\d\\d-\\d\\d[Tt]\\d\\d:\\d\\d:\\d\\d(\\.\\d{1,9})?([Zz]|[+-]\\d\\d:\\d\\d)");

    private static final VarHandle PAIR = MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.BIG_ENDIAN);

    /** The two digits of each number below 100. */
    private static final short[] PAIRS = new short[100];

    static {
        for (int i = 0; i < PAIRS.length; i++) {
            PAIRS[i] = (short) (('0' + i / 10) << 8 | ('0' + i % 10));
        }
    }

    private Instants() {}

    /** Returns the instant if a JavaScript date can hold it; throws {@link IllegalArgumentException} if not. */
    static Instant inRange(Instant value) {
        if (!isInRange(value)) {
            throw new IllegalArgumentException(OUT_OF_RANGE);
        }
        return value;
    }

    static boolean isInRange(Instant value) {
        long seconds = value.getEpochSecond();
        return seconds >= -MAX_SECONDS && (seconds < MAX_SECONDS || (seconds == MAX_SECONDS && value.getNano() == 0));
    }

    /** Reads RFC 3339; throws {@link IllegalArgumentException} or {@link DateTimeException} for anything else. */
    static Instant parse(String text) {
        if (!isUsual(text)) {
            return parseWithOffset(text).toInstant();
        }
        long day = LocalDate.of(digits(text, 0, 4), digits(text, 5, 7), digits(text, 8, 10))
                .toEpochDay();
        int second = LocalTime.of(digits(text, 11, 13), digits(text, 14, 16), digits(text, 17, 19))
                .toSecondOfDay();
        return Instant.ofEpochSecond(day * DAY + second, digits(text, 20, 23) * 1_000_000L);
    }

    static OffsetDateTime parseWithOffset(String text) {
        if (!RFC_3339.matcher(text).matches()) {
            throw new IllegalArgumentException(
                    Hints.temporal("a date and time such as 2024-03-12T09:30:00Z", text, true, true));
        }
        OffsetDateTime value = OffsetDateTime.parse(text);
        inRange(value.toInstant());
        return value;
    }

    private static boolean isUsual(String text) {
        if (text.length() != USUAL.length()) {
            return false;
        }
        for (int i = 0; i < USUAL.length(); i++) {
            char c = text.charAt(i);
            char expected = USUAL.charAt(i);
            if (expected == '0' ? c < '0' || c > '9' : c != expected) {
                return false;
            }
        }
        return true;
    }

    private static int digits(String text, int from, int to) {
        int value = 0;
        for (int i = from; i < to; i++) {
            value = value * 10 + text.charAt(i) - '0';
        }
        return value;
    }

    static String format(Instant value) {
        var text = new byte[MAX_LENGTH];
        return new String(text, 0, format(value, text, 0), StandardCharsets.US_ASCII);
    }

    /** Writes an instant that is {@link #inRange}, with three fraction digits unless it has more. Returns the end. */
    static int format(Instant value, byte[] out, int from) {
        long seconds = value.getEpochSecond();
        int time = Math.floorMod(seconds, DAY);
        // The calendar in ints, which is several times as quick as LocalDate. Years start in March here, so that a leap
        // day comes last, and are counted from far enough back that nothing is negative.
        int quarterDays = 4 * ((int) Math.floorDiv(seconds, DAY) + DAYS_BEFORE_1970) + 3;
        int inCentury = quarterDays % DAYS_IN_400_YEARS | 3;
        int dayOfYear = inCentury % DAYS_IN_4_YEARS / 4;
        int monthsSinceMarch = (5 * dayOfYear + 2) / 153;
        int day = dayOfYear - (153 * monthsSinceMarch + 2) / 5 + 1;
        int month = monthsSinceMarch < 10 ? monthsSinceMarch + 3 : monthsSinceMarch - 9;
        int signedYear =
                quarterDays / DAYS_IN_400_YEARS * 100 + inCentury / DAYS_IN_4_YEARS + (month < 3 ? 1 : 0) - YEARS_BACK;
        int year = Math.abs(signedYear);
        int at = from;
        if (signedYear < 0 || year > 9999) {
            at = pair(out, at, signedYear < 0 ? '-' : '+', year / 10_000);
        }
        at = pair(out, pair(out, at, year / 100 % 100), year % 100);
        at = pair(out, pair(out, at, '-', month), '-', day);
        at = pair(out, pair(out, pair(out, at, 'T', time / 3600), ':', time / 60 % 60), ':', time % 60);
        out[at++] = '.';
        int nanos = value.getNano();
        do {
            int group = nanos / 1_000_000;
            at = pair(out, at, (char) ('0' + group / 100), group % 100);
            nanos = nanos % 1_000_000 * 1000;
        } while (nanos != 0);
        out[at] = 'Z';
        return at + 1;
    }

    private static int pair(byte[] out, int at, char before, int value) {
        out[at] = (byte) before;
        return pair(out, at + 1, value);
    }

    private static int pair(byte[] out, int at, int value) {
        PAIR.set(out, at, PAIRS[value]);
        return at + 2;
    }
}
