package dev.weft.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A cookie to set, immutable. Values are percent-encoded as oRPC does it. The only default attribute is {@code Path=/}. */
public final class Cookie {
    private static final DateTimeFormatter EXPIRES = DateTimeFormatter.ofPattern(
                    "EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.US)
            .withZone(ZoneOffset.UTC);
    private static final List<String> ORDER = List.of(
            "Max-Age", "Domain", "Path", "Expires", "HttpOnly", "Secure", "Partitioned", "Priority", "SameSite");

    private final String name;
    private final String value;
    private final Map<String, String> attributes;

    /** With which requests from other sites a browser sends a cookie. */
    public enum SameSite {
        /** With none. */
        STRICT,
        /** With top-level navigations. */
        LAX,
        /** With all. Browsers then demand {@link #secure()}. */
        NONE
    }

    /** Which cookies a browser gives up first when a site has too many. Only Chromium heeds it. */
    public enum Priority {
        /** The first to go. */
        LOW,
        /** As if none were set. */
        MEDIUM,
        /** The last to go. */
        HIGH
    }

    private Cookie(String name, String value, Map<String, String> attributes) {
        this.name = name;
        this.value = value;
        this.attributes = attributes;
    }

    /**
     * Returns a cookie with any text as its value.
     *
     * @throws IllegalArgumentException if the name is not a token
     */
    public static Cookie of(String name, String value) {
        if (!Headers.isToken(name)) {
            throw new IllegalArgumentException("A cookie name must be a token: letters, digits and !#$%&'*+-.^_`|~");
        }
        return new Cookie(name, Objects.requireNonNull(value, "value"), Map.of("Path", "/"));
    }

    /** Returns a cookie that deletes the one of this name. Give it the same path and domain. */
    public static Cookie deletion(String name) {
        return of(name, "").maxAge(Duration.ZERO);
    }

    /** Returns the decoded value of the first cookie of this name in a request's headers. A bad escape leaves it raw. */
    public static Optional<String> read(Headers headers, String name) {
        for (String header : headers.all("cookie")) {
            for (String pair : header.split(";", -1)) {
                int equals = pair.indexOf('=');
                if (equals > 0 && pair.substring(0, equals).strip().equals(name)) {
                    return Optional.of(decode(pair.substring(equals + 1).strip()));
                }
            }
        }
        return Optional.empty();
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns the value, not encoded. */
    public String value() {
        return value;
    }

    /** Returns this cookie with another value. */
    public Cookie withValue(String value) {
        return new Cookie(name, Objects.requireNonNull(value, "value"), attributes);
    }

    /** Sets how long the cookie lives, in whole seconds. */
    public Cookie maxAge(Duration age) {
        return with("Max-Age", Long.toString(age.toSeconds()));
    }

    /** Sets when the cookie ends. */
    public Cookie expires(Instant time) {
        return with("Expires", EXPIRES.format(time));
    }

    /** Shares the cookie with a domain and its subdomains. */
    public Cookie domain(String domain) {
        return with("Domain", domain);
    }

    /** Limits the cookie to a path. */
    public Cookie path(String path) {
        return with("Path", path);
    }

    /** Hides the cookie from scripts. */
    public Cookie httpOnly() {
        return with("HttpOnly", "");
    }

    /** Limits the cookie to HTTPS. */
    public Cookie secure() {
        return with("Secure", "");
    }

    /** Keeps the cookie apart for each top-level site. */
    public Cookie partitioned() {
        return with("Partitioned", "");
    }

    /** Sets with which requests from other sites the cookie is sent. */
    public Cookie sameSite(SameSite rule) {
        return with("SameSite", capitalized(rule));
    }

    /** Sets how long a browser holds on to the cookie when it has too many. */
    public Cookie priority(Priority priority) {
        return with("Priority", capitalized(priority));
    }

    /** Returns the value of the {@code set-cookie} header. */
    public String toHeader() {
        StringBuilder header = new StringBuilder(name).append('=');
        for (byte b : value.getBytes(UTF_8)) {
            if (b > 0 && (Character.isLetterOrDigit(b) || "-_.!~*'()".indexOf(b) >= 0)) {
                header.append((char) b);
            } else {
                header.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
            }
        }
        for (String attribute : ORDER) {
            String text = attributes.get(attribute);
            if (text != null) {
                header.append("; ")
                        .append(attribute)
                        .append(text.isEmpty() ? "" : "=")
                        .append(text);
            }
        }
        return header.toString();
    }

    private Cookie with(String attribute, String text) {
        if (!text.chars().allMatch(c -> c >= ' ' && c <= '~' && c != ';')) {
            throw new IllegalArgumentException(
                    "A cookie's " + attribute + " can hold only printable ASCII without ';'");
        }
        Map<String, String> more = new HashMap<>(attributes);
        more.put(attribute, text);
        return new Cookie(name, value, more);
    }

    private static String capitalized(Enum<?> constant) {
        return constant.name().charAt(0) + constant.name().substring(1).toLowerCase(Locale.ROOT);
    }

    private static String decode(String raw) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            int i = 0;
            while (i < raw.length()) {
                boolean escape = raw.charAt(i) == '%';
                bytes.write(escape ? HexFormat.fromHexDigits(raw, i + 1, i + 3) : raw.charAt(i));
                i += escape ? 3 : 1;
            }
            return UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(bytes.toByteArray()))
                    .toString();
        } catch (CharacterCodingException | IllegalArgumentException | IndexOutOfBoundsException e) {
            return raw;
        }
    }
}
