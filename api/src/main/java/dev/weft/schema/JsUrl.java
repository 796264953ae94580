package dev.weft.schema;

import java.util.regex.Pattern;

/** A JavaScript {@code URL} in an untyped value that {@link java.net.URI} refuses, such as one with {@code |} in it. */
public record JsUrl(String href) {

    private static final Pattern ABSOLUTE =
            Pattern.compile("(?i)(?:https?|wss?|ftp):/*+[^/?#\\s]++(?:[/?#]\\P{Cntrl}*+)?"
                    + "|(?!(?:https?|wss?|ftp):)[a-z][a-z0-9+.-]*+:\\P{Cntrl}*+");

    /** Refuses text that is not an absolute URL. */
    public JsUrl {
        if (!ABSOLUTE.matcher(href).matches()) {
            throw new IllegalArgumentException("Expected an absolute URL, such as https://example.com/");
        }
    }

    /** Returns the URL. */
    @Override
    public String toString() {
        return href;
    }
}
