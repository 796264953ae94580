package dev.weft.internal.http;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Reads the {@code ; name=value} list of a header. Names become lower case, and the first of a name wins. */
final class Parameters {
    private Parameters() {}

    /** Reads by HTTP's rules, where a backslash in quotes escapes any character. */
    static Map<String, String> ofHeader(String header) {
        return parse(header, false);
    }

    /**
     * Reads the header of a form's part. Browsers write backslashes there as they are, and other clients use them to
     * escape quotes, so a backslash escapes only a quote that cannot be the closing one.
     */
    static Map<String, String> ofFormPart(String header) {
        return parse(header, true);
    }

    /** Returns what stands before the parameters, in lower case. */
    static String head(String header) {
        return header.substring(0, endOfItem(header, 0)).strip().toLowerCase(Locale.ROOT);
    }

    private static Map<String, String> parse(String header, boolean form) {
        Map<String, String> found = new HashMap<>();
        int at = 0;
        while (at < header.length()) {
            int end = endOfItem(header, at);
            int equals = at;
            while (equals < end && header.charAt(equals) != '=') {
                equals++;
            }
            if (equals < end) {
                int start = skipSpace(header, equals + 1);
                StringBuilder value = new StringBuilder();
                if (start < end && header.charAt(start) == '"') {
                    end = endOfItem(header, unquote(header, start + 1, form, value));
                } else {
                    value.append(header.substring(start, end).strip());
                }
                found.putIfAbsent(header.substring(at, equals).strip().toLowerCase(Locale.ROOT), value.toString());
            }
            at = end + 1;
        }
        return found;
    }

    private static int unquote(String header, int start, boolean form, StringBuilder value) {
        int at = start;
        while (at < header.length() && header.charAt(at) != '"') {
            if (header.charAt(at) == '\\' && at + 1 < header.length() && (!form || isInnerQuote(header, at + 1))) {
                at++;
            }
            value.append(header.charAt(at++));
        }
        return at;
    }

    private static boolean isInnerQuote(String header, int at) {
        if (header.charAt(at) != '"') {
            return false;
        }
        int next = skipSpace(header, at + 1);
        return next < header.length() && header.charAt(next) != ';';
    }

    private static int endOfItem(String header, int from) {
        int semicolon = header.indexOf(';', from);
        return semicolon < 0 ? header.length() : semicolon;
    }

    private static int skipSpace(String header, int from) {
        int at = from;
        while (at < header.length() && (header.charAt(at) == ' ' || header.charAt(at) == '\t')) {
            at++;
        }
        return at;
    }
}
