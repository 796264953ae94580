package dev.weft.internal.http;

import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The value of a {@code content-type} header. */
public final class MediaType {
    private static final MediaType JSON = new MediaType("application/json", Map.of());

    private final String essence;
    private final Map<String, String> parameters;

    private MediaType(String essence, Map<String, String> parameters) {
        this.essence = essence;
        this.parameters = parameters;
    }

    /** Reads any text, and skips what it does not understand. */
    public static MediaType parse(String header) {
        if (header.equals(JSON.essence)) {
            return JSON;
        }
        return new MediaType(Parameters.head(header), header.indexOf(';') < 0 ? Map.of() : Parameters.ofHeader(header));
    }

    /** Returns the type and subtype in lower case, such as {@code text/plain}. */
    public String essence() {
        return essence;
    }

    /** Returns the value of a parameter, whose name may be in any case. */
    public Optional<String> parameter(String name) {
        return Optional.ofNullable(parameters.get(name.toLowerCase(Locale.ROOT)));
    }

    /** Returns whether this is {@code application/json} or ends in {@code +json}. */
    public boolean isJson() {
        return essence.equals(JSON.essence) || essence.endsWith("+json");
    }

    /** Returns the charset that is named, or refuses an unknown one with 415. */
    public Optional<Charset> charset() {
        String name = parameters.get("charset");
        return name == null ? Optional.empty() : Optional.of(charsetNamed(name));
    }

    @Override
    public String toString() {
        return essence;
    }

    private static Charset charsetNamed(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            String shown = name.matches("[\\w.:+-]{1,40}") ? name : "in the content type";
            throw Refusals.unsupported("The charset " + shown + " is not supported. Send UTF-8.");
        }
    }
}
