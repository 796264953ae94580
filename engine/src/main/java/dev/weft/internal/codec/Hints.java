package dev.weft.internal.codec;

import java.util.regex.Pattern;

/** Names the cause when text nearly fits. It never quotes the text, which may be a secret. */
final class Hints {

    private static final int MAX_LENGTH = 64;
    static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern GROUPED = Pattern.compile("[+-]?\\d[\\d.,' _\u00a0\u202f]*\\d");
    private static final Pattern YEAR_LAST = Pattern.compile("\\d\\d?[./-]\\d\\d?[./-]\\d{2,4}\\b.*");
    private static final String DATE = "\\d{4}-\\d\\d-\\d\\d";
    private static final String ZONE = "([Zz]|[+-]\\d\\d:?\\d\\d)";

    private Hints() {}

    /** Returns what to add to the message for a string that was sent in place of a number. */
    static String quotedNumber(String text) {
        return text.length() <= MAX_LENGTH && NUMBER.matcher(text).matches()
                ? "; send the number without quotes"
                : number(text);
    }

    /** Returns what to add to the message for text that should spell a number. */
    static String number(String text) {
        if (text.isEmpty()) {
            return "; the text is empty";
        }
        if (text.length() <= MAX_LENGTH
                && GROUPED.matcher(text).matches()
                && !NUMBER.matcher(text).matches()) {
            return "; a comma or separator is ambiguous, so use a point for decimals and no grouping, as in 1234.5";
        }
        return space(text);
    }

    static String space(String text) {
        return text.strip().length() == text.length() ? "" : "; remove the white space around it";
    }

    /** Returns the message for text that is not the expected date or time. */
    static String temporal(String expected, String text, boolean withTime, boolean withZone) {
        return "Expected " + expected + (text.length() > MAX_LENGTH ? "" : temporalCause(text, withTime, withZone));
    }

    private static String temporalCause(String text, boolean withTime, boolean withZone) {
        if (YEAR_LAST.matcher(text).matches()) {
            return "; the order of day and month is ambiguous unless the year comes first";
        } else if (text.matches("\\d{4}[./]\\d\\d?[./]\\d.*|\\d{4}-(\\d-|\\d\\d-\\d\\b).*")) {
            return "; put hyphens between the year, a month of two digits and a day of two digits";
        } else if (text.matches(".*\\p{L}{3}.*") && text.matches(".*\\d{4}.*") && !text.matches(DATE + ".*")) {
            return "; write the month as a number, and the year first";
        } else if (withTime && text.matches(DATE)) {
            return "; the time is missing";
        } else if (!withTime && text.matches(DATE + "[Tt ]\\d.*")) {
            return "; leave out the time";
        } else if (text.matches(DATE + " \\d.*")) {
            return "; put a T between the date and the time";
        } else if (withZone && text.matches(DATE + "[Tt][\\d:.]+")) {
            return "; the time zone is missing, so add Z for UTC or an offset such as +01:00";
        } else if (withZone && text.matches(DATE + "[Tt][\\d:.]+ \\d\\d:\\d\\d")) {
            return "; the + of the offset has become a space, so write it as %2B in a URL";
        } else if (withZone && text.matches(DATE + "[Tt]\\d\\d:\\d\\d" + ZONE)) {
            return "; the seconds are missing";
        } else if (withZone && text.matches(DATE + "[Tt][\\d:.]+[+-]\\d{4}")) {
            return "; put a colon in the offset, as in +01:00";
        } else if (!withZone && text.matches(".*:[\\d.]+" + ZONE)) {
            return "; leave out the time zone";
        } else if (text.matches("\\d{9,}")) {
            return "; a timestamp is ambiguous, as it may count seconds or milliseconds";
        }
        return space(text);
    }
}
