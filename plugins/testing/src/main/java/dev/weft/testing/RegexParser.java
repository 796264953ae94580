package dev.weft.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a pattern in JavaScript's syntax. Anchors and negative looks are left to the check of the finished text. */
final class RegexParser {
    private static final Regex EMPTY = new Regex.Sequence(List.of());
    private static final Pattern QUANTIFIER = Pattern.compile("(?:[*+?]|\\{(\\d{1,9})(,(\\d{1,9})?)?})[?+]?");
    private static final Pattern GROUP = Pattern.compile("\\((\\?(?:<?[=!]|<(\\w+)>|[a-z-]*:|>))?");
    private static final Pattern ANCHOR = Pattern.compile("[$^]|\\\\[bB]");
    private static final Pattern REFERENCE = Pattern.compile("\\\\(?:([1-9]\\d*)|k<(\\w+)>)");
    private static final Pattern CLASS = Pattern.compile(
            "(?s)\\.|\\[(?:[^\\\\\\]]++|\\\\.)*+]|\\\\(?:[upP]\\{[^}]*}|u[dD][89abAB]..\\\\u....|u....|x..|c.|.)");

    private final String source;
    private int at;
    private int groups;

    private RegexParser(String source) {
        this.source = source;
    }

    static Regex parse(String source) {
        return new RegexParser(source).either();
    }

    private Regex either() {
        var options = new ArrayList<Regex>();
        do {
            var parts = new ArrayList<Regex>();
            while (at < source.length() && source.charAt(at) != '|' && source.charAt(at) != ')') {
                parts.add(repeated(atom()));
            }
            options.add(new Regex.Sequence(parts));
        } while (at < source.length() && source.charAt(at++) == '|');
        return new Regex.Either(options);
    }

    private Regex repeated(Regex atom) {
        Matcher quantifier = take(QUANTIFIER);
        if (quantifier == null) {
            return atom;
        } else if (quantifier.group(1) == null) {
            char sign = source.charAt(quantifier.start());
            return new Regex.Repeat(atom, sign == '+' ? 1 : 0, sign == '?' ? 1 : Regex.ENDLESS);
        }
        int min = Integer.parseInt(quantifier.group(1));
        String max = quantifier.group(3);
        return new Regex.Repeat(
                atom,
                min,
                quantifier.group(2) == null ? min : max == null ? Math.max(min, Regex.ENDLESS) : Integer.parseInt(max));
    }

    private Regex atom() {
        if (take(ANCHOR) != null) {
            return EMPTY;
        }
        Matcher found = take(GROUP);
        if (found != null) {
            return group(Objects.requireNonNullElse(found.group(1), ""), found.group(2));
        }
        found = take(REFERENCE);
        if (found != null) {
            return new Regex.BackReference(Objects.requireNonNull(found.group(found.group(1) == null ? 2 : 1)));
        }
        found = take(CLASS);
        if (found != null) {
            return new Regex.CharacterClass(source.substring(found.start(), at));
        }
        int codePoint = source.codePointAt(at);
        at += Character.charCount(codePoint);
        return new Regex.Literal(codePoint);
    }

    private Regex group(String kind, @Nullable String name) {
        if (kind.isEmpty() || name != null) {
            String number = String.valueOf(++groups);
            return new Regex.Group(either(), name == null ? List.of(number) : List.of(number, name));
        }
        Regex content = either();
        return kind.endsWith("!") ? EMPTY : kind.endsWith("=") ? new Regex.Look(content) : content;
    }

    private @Nullable Matcher take(Pattern token) {
        Matcher matcher = token.matcher(source).region(at, source.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        at = matcher.end();
        return matcher;
    }
}
