package dev.weft.internal.codec;

import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a value that came from a URL or a form, where nothing has quotes, and the hints for them.
 *
 * @param fields tells which fields of the root these are
 * @param converted whether text that spells a number or boolean exactly has been turned into one
 */
record Texts(Predicate<String> fields, boolean converted) {
    private static final String UNCONVERTED = "; this server does not convert text, so send the input as JSON";
    private static final Pattern DIGITS = Pattern.compile("[+-]?\\d+");
    private static final int MAX_LENGTH = 400;

    /** Returns those of a source if its current value is such a text, or else null. */
    static @Nullable Texts at(Source in) {
        Texts texts = in.texts;
        return texts != null
                        && in.token == Token.STRING
                        && (in.depth == 0 || texts.fields.test(String.valueOf(in.keys[0])))
                ? texts
                : null;
    }

    String number(String text, boolean whole) {
        if (text.length() > MAX_LENGTH) {
            return "; the text is too long";
        }
        if (!Hints.NUMBER.matcher(text.strip()).matches()) {
            String cause = Hints.number(text.strip());
            return cause.isEmpty() ? "; write it with the digits 0 to 9, as in " + (whole ? "42" : "-1234.5") : cause;
        }
        if (!converted) {
            return UNCONVERTED;
        }
        return whole && !DIGITS.matcher(text.strip()).matches()
                ? "; write it with no fraction, grouping or exponent"
                : "; it has more digits than the type holds, and would be rounded";
    }

    String flag() {
        return converted ? "; send true, false, on or off" : UNCONVERTED;
    }
}
