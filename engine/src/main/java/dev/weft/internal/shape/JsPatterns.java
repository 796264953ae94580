package dev.weft.internal.shape;

import dev.weft.schema.JsRegExp;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Runs JavaScript's regular expressions on Java's engine. Faults are {@link IllegalArgumentException}s. */
public final class JsPatterns {

    /** Compiling takes quadratic time on some patterns, and a typed {@link Pattern} field compiles what a caller sent. */
    private static final int MAX_SOURCE = 4096;

    private static final String SPACE = "\\t-\\r \\xA0\\u1680\\u2000-\\u200A\\u2028\\u2029\\u202F\\u205F\\u3000\\uFEFF";
    private static final Pattern NOT_SPACE = Pattern.compile("[^" + SPACE + "]");
    private static final String FLAG_NAMES = "imsu";
    private static final List<Integer> FLAGS =
            List.of(Pattern.CASE_INSENSITIVE, Pattern.MULTILINE, Pattern.DOTALL, Pattern.UNICODE_CASE);

    private JsPatterns() {}

    /** Compiles a pattern of JSON Schema, so that it matches what it matches in JavaScript with the flag {@code u}. */
    public static Pattern compile(String regex) {
        var java = new StringBuilder();
        boolean inClass = false;
        int i = 0;
        while (i < regex.length()) {
            char c = regex.charAt(i++);
            if (c == '\\' && i < regex.length()) {
                i = escape(regex, i, inClass, java);
            } else if (inClass) {
                inClass = c != ']';
                java.append(c == '[' || c == '&' ? "\\" : "").append(c);
            } else if (c == '[' && (regex.startsWith("]", i) || regex.startsWith("^]", i))) {
                java.append(regex.charAt(i) == ']' ? "(?!)" : "[\\s\\S]");
                i = regex.indexOf(']', i) + 1;
            } else {
                inClass = c == '[';
                java.append(c == '$' ? "\\z" : c == '.' ? "[^\\n\\r\\u2028\\u2029]" : String.valueOf(c));
            }
        }
        return compile(java.toString(), 0);
    }

    /** Translates the escape whose letter is at {@code at}, and returns the index after it. */
    private static int escape(String regex, int at, boolean inClass, StringBuilder java) {
        char letter = regex.charAt(at);
        int close = regex.startsWith("{", at + 1) ? regex.indexOf('}', at) : -1;
        if (close > 0 && (letter == 'u' || letter == 'p' || letter == 'P')) {
            String name = regex.substring(at + 2, close);
            boolean bare = letter == 'u' || name.length() <= 2 || name.contains("=") || name.equals("ASCII");
            java.append('\\')
                    .append(letter == 'u' ? 'x' : letter)
                    .append(bare ? "{" : "{Is")
                    .append(name)
                    .append('}');
            return close + 1;
        }
        java.append(
                switch (letter) {
                    case 's' -> "[" + SPACE + "]";
                    case 'S' -> "[^" + SPACE + "]";
                    case 'v' -> "\\x0B";
                    case '0' -> "\\x00";
                    case 'b' -> inClass ? "\\x08" : "\\b";
                    default -> "\\" + letter;
                });
        return at + 1;
    }

    private static Pattern compile(String java, int flags) {
        try {
            return Pattern.compile(java, flags);
        } catch (PatternSyntaxException e) {
            throw new IllegalArgumentException("Is not a valid regular expression: " + e.getDescription(), e);
        }
    }

    /** Tells whether a string has only what JavaScript counts as white space. */
    public static boolean isBlank(String text) {
        boolean startsVisibly = !text.isEmpty() && text.charAt(0) > ' ' && text.charAt(0) < 0x7F;
        return !startsVisibly && !NOT_SPACE.matcher(text).find();
    }

    /** Compiles a {@code RegExp} that was sent as a value, keeping its source so that it can be sent back unchanged. */
    public static Pattern fromRegExp(JsRegExp regExp) {
        if (regExp.source().length() > MAX_SOURCE) {
            throw new IllegalArgumentException("Is longer than the limit of " + MAX_SOURCE + " characters");
        }
        int flags = 0;
        for (int i = 0; i < regExp.flags().length(); i++) {
            char name = regExp.flags().charAt(i);
            if (FLAG_NAMES.indexOf(name) < 0) {
                throw new IllegalArgumentException("Has the flag " + name + ", but only i, m, s and u can be kept");
            }
            flags |= FLAGS.get(FLAG_NAMES.indexOf(name));
        }
        return compile(regExp.source(), flags);
    }

    /** Spells a pattern as JavaScript's {@code RegExp.toString} does. */
    public static JsRegExp toRegExp(Pattern pattern) {
        var names = new StringBuilder();
        int rest = pattern.flags();
        for (int i = 0; i < FLAGS.size(); i++) {
            if ((rest & FLAGS.get(i)) != 0) {
                names.append(FLAG_NAMES.charAt(i));
                rest &= ~FLAGS.get(i);
            }
        }
        if (rest != 0) {
            throw new IllegalArgumentException("Has a flag that JavaScript lacks; it has only i, m, s and u");
        }
        var source = new StringBuilder();
        boolean escaped = false;
        boolean inClass = false;
        for (int i = 0; i < pattern.pattern().length(); i++) {
            char c = pattern.pattern().charAt(i);
            int lineBreak = "\n\r\u2028\u2029".indexOf(c);
            if (!escaped && (lineBreak >= 0 || (c == '/' && !inClass))) {
                source.append('\\');
            }
            source.append(
                    lineBreak < 0
                            ? String.valueOf(c)
                            : List.of("n", "r", "u2028", "u2029").get(lineBreak));
            inClass = escaped ? inClass : c == '[' || (inClass && c != ']');
            escaped = !escaped && c == '\\';
        }
        return new JsRegExp(source.isEmpty() ? "(?:)" : source.toString(), names.toString());
    }
}
