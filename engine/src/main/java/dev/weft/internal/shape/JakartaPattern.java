package dev.weft.internal.shape;

import jakarta.validation.constraints.Pattern.Flag;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * Rewrites the Java expression of a {@code @Pattern}, which must match a whole string, as one that JSON Schema can
 * state. What JavaScript would read differently is refused with an {@link IllegalArgumentException}.
 */
final class JakartaPattern {

    private static final String SYNTAX = "^$\\.*+?()[]{}|/";
    private static final Pattern SHARED_ESCAPE = Pattern.compile(
            "\\\\(?:[dDsSwWbBtnrf1-9]|x\\p{XDigit}{2}|u\\p{XDigit}{4}|c[A-Z]|k<\\w+>|[pP]\\{[LMNPSZC][a-z]?})");
    private static final Pattern SHARED_GROUP = Pattern.compile("\\((?:\\?(?:[:=!]|<[=!]|<\\w+>)|(?!\\?))");
    private static final Pattern QUANTIFIER = Pattern.compile("(?:[*+?]|\\{\\d+(?:,\\d*)?})\\??");

    private final String java;
    private final boolean ignoreCase;
    private final boolean dotAll;
    private final StringBuilder js = new StringBuilder();
    private int at;

    private JakartaPattern(String java, boolean ignoreCase, boolean dotAll) {
        this.java = java;
        this.ignoreCase = ignoreCase;
        this.dotAll = dotAll;
    }

    static String translate(String regexp, List<Flag> flags) {
        try {
            Pattern.compile(regexp);
        } catch (PatternSyntaxException e) {
            throw new IllegalArgumentException(
                    "is not a valid regular expression (" + e.getDescription() + "). Correct it.", e);
        }
        for (Flag flag : flags) {
            if (flag != Flag.CASE_INSENSITIVE && flag != Flag.DOTALL) {
                throw javaOnly("the flag " + flag);
            }
        }
        boolean inline = regexp.startsWith("(?i)");
        return new JakartaPattern(
                        inline ? regexp.substring(4) : regexp,
                        inline || flags.contains(Flag.CASE_INSENSITIVE),
                        flags.contains(Flag.DOTALL))
                .translate();
    }

    private String translate() {
        int groups = 0;
        boolean alternatives = false;
        boolean endsAnchored = false;
        while (at < java.length()) {
            char c = java.charAt(at);
            endsAnchored = c == '$';
            alternatives |= c == '|' && groups == 0;
            groups += c == '(' ? 1 : c == ')' ? -1 : 0;
            if (c == '\\') {
                escape(false);
            } else if (c == '[') {
                characterClass();
            } else if (c == '(') {
                if (!copy(SHARED_GROUP)) {
                    throw javaOnly("an atomic group or inline flags");
                }
            } else if (copy(QUANTIFIER)) {
                if (java.startsWith("+", at)) {
                    throw javaOnly("a possessive quantifier");
                }
            } else {
                at++;
                literal(c);
            }
        }
        if (alternatives) {
            return "^(?:" + js + ")$";
        }
        return (java.startsWith("^") ? "" : "^") + js + (endsAnchored ? "" : "$");
    }

    private void literal(char c) {
        String otherCase = otherCase(c, c);
        if (!otherCase.isEmpty()) {
            js.append('[').append(c).append(otherCase).append(']');
        } else if (c == '.' && dotAll) {
            js.append("[\\s\\S]");
        } else {
            js.append(c == ']' || c == '}' ? "\\" : "").append(c);
        }
    }

    private void escape(boolean inClass) {
        if (copy(SHARED_ESCAPE)) {
            return;
        }
        char c = java.charAt(at + 1);
        if (c < 0x80 && Character.isLetterOrDigit(c)) {
            throw javaOnly(c == 'p' || c == 'P' ? "a named class other than a category such as \\p{L}" : "\\" + c);
        }
        js.append(SYNTAX.indexOf(c) >= 0 || (inClass && c == '-') ? "\\" : "").append(c);
        at += 2;
    }

    private void characterClass() {
        int first = at + (java.startsWith("[^", at) ? 2 : 1);
        js.append(java, at, first);
        at = first;
        while (at == first || java.charAt(at) != ']') {
            char c = java.charAt(at);
            if (c == '\\') {
                boolean shorthand = "dDsSwW".indexOf(java.charAt(at + 1)) >= 0;
                escape(true);
                // After \w, Java reads a hyphen as itself, and JavaScript as a broken range.
                if (shorthand && java.startsWith("-", at) && !java.startsWith("-]", at)) {
                    js.append("\\-");
                    at++;
                }
            } else if (c == '[' || java.startsWith("&&", at)) {
                throw javaOnly("a class inside a class");
            } else {
                boolean range = java.startsWith("-", at + 1) && "]\\[".indexOf(java.charAt(at + 2)) < 0;
                int end = at + (range ? 3 : 1);
                js.append(c == ']' ? "\\" : "").append(java, at, end).append(otherCase(c, java.charAt(end - 1)));
                at = end;
            }
        }
        js.append(']');
        at++;
    }

    /** Returns the other case of the ASCII letters in a range, as content for a class. JSON Schema has no flags. */
    private String otherCase(char from, char to) {
        var other = new StringBuilder();
        for (int a = 'A'; ignoreCase && a <= 'a'; a += 0x20) {
            int low = Math.max(from, a);
            int high = Math.min(to, a + 25);
            if (low <= high) {
                other.append((char) (low ^ 0x20)).append(low < high ? "-" + (char) (high ^ 0x20) : "");
            }
        }
        return other.toString();
    }

    private boolean copy(Pattern part) {
        Matcher matcher = part.matcher(java).region(at, java.length());
        if (!matcher.lookingAt()) {
            return false;
        }
        js.append(matcher.group());
        at = matcher.end();
        return true;
    }

    private static IllegalArgumentException javaOnly(String what) {
        return new IllegalArgumentException("uses " + what
                + ", which JavaScript and JSON Schema lack. Rewrite it without, or check the value in a constructor.");
    }
}
