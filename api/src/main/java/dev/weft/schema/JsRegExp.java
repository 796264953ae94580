package dev.weft.schema;

/** A JavaScript {@code RegExp} in an untyped value. It stays text, so that a caller cannot make the server compile it. */
public record JsRegExp(String source, String flags) {

    /** Refuses a source that is empty or has a line break, and flags that JavaScript refuses. */
    public JsRegExp {
        if (source.isEmpty() || source.chars().anyMatch(c -> c == '\n' || c == '\r' || c == 0x2028 || c == 0x2029)) {
            throw new IllegalArgumentException("The source of a regular expression is one line and not empty");
        }
        if (flags.chars().filter(c -> "dgimsuvy".indexOf(c) >= 0).distinct().count() != flags.length()
                || (flags.contains("u") && flags.contains("v"))) {
            throw new IllegalArgumentException(
                    "The flags of a regular expression are from dgimsuvy, each once, and not both u and v");
        }
    }

    /**
     * Reads the form {@code /source/flags}.
     *
     * @throws IllegalArgumentException if the text has another form
     */
    public static JsRegExp parse(String text) {
        int end = text.lastIndexOf('/');
        if (end < 1 || text.charAt(0) != '/') {
            throw new IllegalArgumentException("Expected a regular expression between slashes, such as /^a+$/i");
        }
        return new JsRegExp(text.substring(1, end), text.substring(end + 1));
    }

    /** Returns the form {@code /source/flags}. */
    @Override
    public String toString() {
        return "/" + source + "/" + flags;
    }
}
