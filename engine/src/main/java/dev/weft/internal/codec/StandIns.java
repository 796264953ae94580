package dev.weft.internal.codec;

import dev.weft.http.Limits;
import dev.weft.internal.shape.JsPatterns;
import dev.weft.internal.shape.ScalarPatterns;
import dev.weft.schema.InvalidDate;
import dev.weft.schema.JsRegExp;
import dev.weft.schema.JsUrl;
import dev.weft.schema.ScalarType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.Date;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * The strings that stand for scalars. A text or value that does not fit is an {@link IllegalArgumentException} whose
 * message is the issue.
 */
final class StandIns {

    private static final Pattern BIGINT = Pattern.compile(ScalarPatterns.BIGINT);
    private static final Pattern DECIMAL = Pattern.compile(ScalarPatterns.DECIMAL);
    private static final Pattern UUID_TEXT = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Pattern DATE = Pattern.compile(ScalarPatterns.DATE);
    private static final Pattern TIME = Pattern.compile(ScalarPatterns.LOCAL_TIME);
    private static final Pattern DATE_TIME = Pattern.compile(ScalarPatterns.LOCAL_DATE_TIME);
    private static final Pattern DURATION = Pattern.compile(ScalarPatterns.DURATION);

    /** The schemes for which JavaScript's {@code URL} demands a host. */
    private static final Set<String> WEB_SCHEMES = Set.of("http", "https", "ws", "wss", "ftp");

    private StandIns() {}

    /** Tells whether text is a stand-in for a bigint, URL or regular expression, as an envelope's reader demands. */
    static boolean fits(Token tag, String text, Limits limits) {
        try {
            untyped(tag, text, limits);
            return true;
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    /** Returns the untyped form of a tagged stand-in. */
    static Object untyped(Token tag, String text, Limits limits) {
        return switch (tag) {
            case BIGINT -> bigint(text, limits);
            case REGEXP -> JsRegExp.parse(text);
            case URL -> untypedUrl(text);
            default -> untypedDate(text);
        };
    }

    private static Object untypedUrl(String text) {
        var url = new JsUrl(wholeCharacters(text));
        try {
            var uri = new URI(text);
            return lacksHost(uri) ? url : uri;
        } catch (URISyntaxException e) {
            return url;
        }
    }

    /** {@link URI} takes half of a surrogate pair, but then fails to encode it. */
    private static String wholeCharacters(String url) {
        if (url.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
            throw new IllegalArgumentException("Expected a URL, but it holds half of a surrogate pair");
        }
        return url;
    }

    private static Object untypedDate(String text) {
        try {
            return Instants.parse(text.length() == 10 ? text + "T00:00:00Z" : text);
        } catch (IllegalArgumentException | DateTimeException e) {
            return InvalidDate.VALUE;
        }
    }

    /** Returns the stand-in of a native value in its untyped form. */
    static String of(Object value) {
        return switch (value) {
            case URI uri -> uri.toASCIIString();
            case Instant instant -> Instants.format(instant);
            default -> value.toString();
        };
    }

    static Object parse(ScalarType type, String text, Limits limits) {
        try {
            return parseSpelling(type, text, limits);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(
                    type == ScalarType.DURATION
                            ? "Is too long for a duration"
                            : "There is no such date or time; check the month, the day and the hour",
                    e);
        }
    }

    private static Object parseSpelling(ScalarType type, String text, Limits limits) {
        return switch (type) {
            case INSTANT -> Instants.parse(text);
            case OFFSET_DATE_TIME -> Instants.parseWithOffset(text);
            case ZONED_DATE_TIME -> Instants.parseWithOffset(text).toZonedDateTime();
            case DATE -> Date.from(wholeMillis(Instants.parse(text)));
            case BIG_INTEGER -> bigint(text, limits);
            case BIG_LONG -> bigLong(bigint(text, limits));
            case DECIMAL ->
                Numbers.decimal(
                        spelled(DECIMAL, text, () -> "Expected a decimal number such as 12.50" + Hints.number(text)),
                        limits);
            case UUID ->
                java.util.UUID.fromString(spelled(
                        UUID_TEXT,
                        text,
                        () -> "Expected a UUID such as 123e4567-e89b-42d3-a456-426614174000" + Hints.space(text)));
            case LOCAL_DATE ->
                LocalDate.parse(
                        spelled(DATE, text, () -> Hints.temporal("a date such as 2024-03-12", text, false, false)));
            case LOCAL_TIME ->
                LocalTime.parse(
                        spelled(TIME, text, () -> Hints.temporal("a time such as 09:30:00", text, true, false)));
            case LOCAL_DATE_TIME ->
                LocalDateTime.parse(spelled(
                        DATE_TIME,
                        text,
                        () -> Hints.temporal("a date and time such as 2024-03-12T09:30:00", text, true, false)));
            case DURATION ->
                Duration.parse(spelled(
                        DURATION, text, () -> "Expected a duration in days to seconds, such as PT1H30M or P2DT0.5S"));
            case BYTES -> bytes(text);
            case URI -> uri(text);
            case PATTERN -> JsPatterns.fromRegExp(JsRegExp.parse(text));
            case CHAR -> character(text);
            default -> text;
        };
    }

    /** Gives a value of the type's class to a sink. */
    static void write(ScalarType type, Object value, Sink out) {
        switch (type) {
            case INSTANT, OFFSET_DATE_TIME, ZONED_DATE_TIME, DATE -> out.date(Instants.inRange(instant(value)));
            case BIG_INTEGER -> out.special(Token.BIGINT, value, value.toString());
            case BIG_LONG -> out.special(Token.BIGINT, BigInteger.valueOf((Long) value), value.toString());
            case DECIMAL -> out.string(decimal((BigDecimal) value));
            case LOCAL_DATE -> out.string(fourDigitYear(value.toString()));
            case LOCAL_TIME -> out.string(DateTimeFormatter.ISO_LOCAL_TIME.format((LocalTime) value));
            case LOCAL_DATE_TIME ->
                out.string(fourDigitYear(DateTimeFormatter.ISO_LOCAL_DATE_TIME.format((LocalDateTime) value)));
            case BYTES -> out.string(Base64.getEncoder().encodeToString((byte[]) value));
            case URI -> out.special(Token.URL, value, of(absolute((URI) value)));
            case PATTERN -> {
                JsRegExp regExp = JsPatterns.toRegExp((Pattern) value);
                out.special(Token.REGEXP, regExp, regExp.toString());
            }
            default -> out.string(value.toString());
        }
    }

    @SuppressWarnings("JavaUtilDate") // java.sql.Date refuses toInstant.
    static Instant instant(Object value) {
        return switch (value) {
            case Instant instant -> instant;
            case OffsetDateTime time -> time.toInstant();
            case ZonedDateTime time -> time.toInstant();
            default -> Instant.ofEpochMilli(((Date) value).getTime());
        };
    }

    private static String spelled(Pattern spelling, String text, Supplier<String> message) {
        if (!spelling.matcher(text).matches()) {
            throw new IllegalArgumentException(message.get());
        }
        return text;
    }

    private static Instant wholeMillis(Instant instant) {
        if (!instant.equals(Instant.ofEpochMilli(instant.toEpochMilli()))) {
            throw new IllegalArgumentException("Must have at most three digits after the seconds");
        }
        return instant;
    }

    private static BigInteger bigint(String text, Limits limits) {
        Numbers.checkDigits(text, limits);
        return new BigInteger(spelled(
                BIGINT, text, () -> "Expected a whole number in digits, with no leading zero" + Hints.number(text)));
    }

    private static Long bigLong(BigInteger value) {
        if (value.bitLength() > 63) {
            throw new IllegalArgumentException("Must be from " + Long.MIN_VALUE + " to " + Long.MAX_VALUE);
        }
        return value.longValue();
    }

    private static String decimal(BigDecimal value) {
        return value.scale() > -100 && value.scale() < 100 ? value.toPlainString() : value.toString();
    }

    private static String fourDigitYear(String text) {
        if (!Character.isDigit(text.charAt(0))) {
            throw new IllegalArgumentException("Must be in the years 0000 to 9999");
        }
        return text;
    }

    private static byte[] bytes(String text) {
        try {
            return Base64.getDecoder().decode(text);
        } catch (IllegalArgumentException e) {
            boolean urlSafe = text.indexOf('-') >= 0 || text.indexOf('_') >= 0;
            throw new IllegalArgumentException(
                    "Expected Base64" + (urlSafe ? " with + and / rather than - and _" : " on one line"), e);
        }
    }

    private static URI uri(String text) {
        if (text.chars().anyMatch(c -> c > '~')) {
            throw new IllegalArgumentException("Expected a URL in ASCII; percent-encode other characters");
        }
        try {
            return absolute(new URI(text));
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(
                    "Expected a URL; character " + (e.getIndex() + 1) + " is missing or must be percent-encoded", e);
        }
    }

    private static URI absolute(URI uri) {
        if (!uri.isAbsolute()) {
            throw new IllegalArgumentException("Expected an absolute URL, which starts with a scheme such as https:");
        }
        if (lacksHost(uri)) {
            throw new IllegalArgumentException(
                    "Expected a URL with a host after its scheme, such as https://example.com/");
        }
        return uri;
    }

    private static boolean lacksHost(URI absolute) {
        return absolute.getRawAuthority() == null
                && WEB_SCHEMES.contains(String.valueOf(absolute.getScheme()).toLowerCase(Locale.ROOT));
    }

    private static Character character(String text) {
        if (text.length() != 1) {
            throw new IllegalArgumentException("Expected exactly one character, up to U+FFFF");
        }
        return text.charAt(0);
    }
}
