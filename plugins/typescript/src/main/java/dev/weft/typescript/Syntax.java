package dev.weft.typescript;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Spells TypeScript. Any text that is given stays text: it cannot end its string, comment or regular expression. */
final class Syntax {
    private static final int WIDTH = 80;
    private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z_$][\\w$]*");
    private static final Pattern SIMPLE_TYPE = Pattern.compile("[\\w$.\\[\\]<>, ]+");
    private static final Pattern TAG_START = Pattern.compile("(?<![\\w\\\\])@");

    /** What may follow a backslash in a Unicode regular expression, besides letters and digits. */
    private static final String REGEX_SYNTAX = "^$\\.*+?()[]{}|/";

    private Syntax() {}

    static boolean isIdentifier(String text) {
        return IDENTIFIER.matcher(text).matches();
    }

    static String string(String text) {
        return "'" + visible(text.replace("\\", "\\\\").replace("'", "\\'")) + "'";
    }

    /** Returns a key of an object literal, in which a plain {@code __proto__} would set the prototype. */
    static String key(String name) {
        return name.equals("__proto__") ? "['__proto__']" : typeKey(name);
    }

    static String typeKey(String name) {
        return isIdentifier(name) ? name : string(name);
    }

    /** Returns a literal with the flag {@code u}, under which the server reads patterns. */
    static String regex(String source) {
        var text = new StringBuilder();
        boolean escaped = false;
        for (int c : source.codePoints().toArray()) {
            if (c == '\\' && !escaped) {
                escaped = true;
                continue;
            }
            if (escaped && c < 0x80 && (Character.isLetterOrDigit(c) || REGEX_SYNTAX.indexOf(c) >= 0)) {
                text.append('\\').append((char) c);
            } else if (escaped && c == '-') {
                text.append("\\x2d"); // Only a class allows the backslash, and there a bare hyphen is a range.
            } else {
                text.append(c == '/' ? "\\/" : visible(Character.toString(c)));
            }
            escaped = false;
        }
        return "/" + (text.isEmpty() ? "(?:)" : text) + "/u";
    }

    /** Returns a doc comment with its line break, or nothing if there is nothing to say. A tag is one line. */
    static String comment(List<String> paragraphs, List<String> tags) {
        var lines = new ArrayList<String>();
        for (String paragraph : paragraphs) {
            if (!paragraph.isBlank()) {
                if (!lines.isEmpty()) {
                    lines.add("");
                }
                lines.addAll(List.of(
                        TAG_START.matcher(paragraph.strip()).replaceAll("\\\\@").split("\\R", -1)));
            }
        }
        lines.addAll(tags);
        lines.replaceAll(line -> visible(line.replace('\t', ' ')).replace("*/", "*\\/"));
        return switch (lines.size()) {
            case 0 -> "";
            case 1 -> "/** " + lines.getFirst() + " */\n";
            default ->
                lines.stream()
                        .map(line -> (" * " + line).stripTrailing())
                        .collect(Collectors.joining("\n", "/**\n", "\n */\n"));
        };
    }

    /** Returns lines between braces. */
    static String block(List<String> lines) {
        return lines.isEmpty() ? "{}" : "{\n" + indented(lines) + "}";
    }

    /** Returns an object literal, on one line if it is short. */
    static String object(List<String> entries) {
        return entries.isEmpty() ? "{}" : enclosed("{", " ", entries, "}");
    }

    /** Returns an array literal, on one line if it is short. */
    static String list(List<String> items) {
        return enclosed("[", "", items, "]");
    }

    /** Returns a type in a form that {@code []} and {@code &} take as a whole. */
    static String operand(String type) {
        return SIMPLE_TYPE.matcher(type).matches() ? type : "(" + type + ")";
    }

    static String indented(List<String> lines) {
        return String.join("\n", lines).indent(2);
    }

    private static String enclosed(String open, String padding, List<String> items, String close) {
        String line = String.join(", ", items);
        return line.length() <= WIDTH && !line.contains("\n")
                ? open + padding + line + padding + close
                : open + "\n" + indented(items.stream().map(item -> item + ",").toList()) + close;
    }

    /** Escapes what would break a line, hide from a reader or not survive UTF-8. */
    private static String visible(String text) {
        var result = new StringBuilder();
        text.codePoints()
                .forEach(c -> result.append(
                        switch (Character.getType(c)) {
                            case Character.CONTROL,
                                    Character.FORMAT,
                                    Character.SURROGATE,
                                    Character.LINE_SEPARATOR,
                                    Character.PARAGRAPH_SEPARATOR ->
                                c == '\n' ? "\\n" : "\\u{" + Integer.toHexString(c) + "}";
                            default -> Character.toString(c);
                        }));
        return result.toString();
    }
}
