package dev.weft.internal.codec;

import dev.weft.internal.shape.JsPatterns;
import java.util.ArrayList;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A pattern that is one row of repeated characters and classes from {@code ^} to {@code $}, as those of codes, slugs and
 * ids are. It accepts most matching ASCII text in one pass. It never backtracks, so only its yes counts: any other text
 * is for the regular expression to judge.
 */
final class FlatPattern {

    private static final String ESCAPE = "\\\\[dDwWsS\\p{Punct}]";
    private static final String CLASS = "\\[(?:[^\\\\\\]]|" + ESCAPE + ")++]";
    private static final String LITERAL = "[ -~&&[^\\\\^$|?*+()\\[\\]{}]]";
    private static final Pattern RUN = Pattern.compile("(?<atom>" + CLASS + "|" + ESCAPE + "|" + LITERAL + ")"
            + "(?:(?<sign>[?*+])|\\{(?<min>\\d{1,9})(?:,(?<max>\\d{0,9}))?})?");

    /** From {@code min} to {@code max} characters of a set, which has a bit for each one of ASCII. */
    private record Run(long low, long high, int min, int max) {
        boolean has(char c) {
            return c < 128 && ((c < 64 ? low : high) >>> c & 1) != 0;
        }
    }

    private final Run[] runs;

    private FlatPattern(Run[] runs) {
        this.runs = runs;
    }

    /** Returns the flat form of a valid pattern, if it has one. */
    static Optional<FlatPattern> of(String regex) {
        if (!regex.startsWith("^") || !regex.endsWith("$")) {
            return Optional.empty();
        }
        var runs = new ArrayList<Run>();
        Matcher next = RUN.matcher(regex);
        int end = regex.length() - 1;
        for (int at = 1; at < end; at = next.end()) {
            if (!next.region(at, end).lookingAt()) {
                return Optional.empty();
            }
            runs.add(run(next));
        }
        return Optional.of(new FlatPattern(runs.toArray(Run[]::new)));
    }

    private static Run run(Matcher found) {
        // The regular expression engine says what is in the set, so the two cannot disagree.
        Matcher atom =
                JsPatterns.compile(Objects.requireNonNull(found.group("atom"))).matcher("");
        long[] bits = new long[2];
        for (char c = 0; c < 128; c++) {
            bits[c / 64] |= atom.reset(String.valueOf(c)).matches() ? 1L << c : 0;
        }
        String sign = found.group("sign");
        if (sign != null) {
            return new Run(bits[0], bits[1], sign.equals("+") ? 1 : 0, sign.equals("?") ? 1 : Integer.MAX_VALUE);
        }
        int min = count(found.group("min"), 1);
        return new Run(bits[0], bits[1], min, count(found.group("max"), min));
    }

    private static int count(@Nullable String digits, int ifAbsent) {
        if (digits == null) {
            return ifAbsent;
        }
        return digits.isEmpty() ? Integer.MAX_VALUE : Integer.parseInt(digits);
    }

    /** Returns true only for text that the pattern matches. */
    boolean accepts(String text) {
        int at = 0;
        for (Run run : runs) {
            int start = at;
            int stop = start + Math.min(run.max, text.length() - start);
            while (at < stop && run.has(text.charAt(at))) {
                at++;
            }
            if (at - start < run.min) {
                return false;
            }
        }
        return at == text.length();
    }
}
