package dev.weft.types;

import static dev.weft.types.Checks.accepts;
import static dev.weft.types.Checks.cannotWrite;
import static dev.weft.types.Checks.json;
import static dev.weft.types.Checks.read;
import static dev.weft.types.Checks.refuses;
import static dev.weft.types.Checks.travels;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.weft.schema.BigInt;
import dev.weft.schema.Blob;
import dev.weft.schema.JsRegExp;
import jakarta.json.bind.annotation.JsonbProperty;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Currency;
import java.util.Date;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ScalarsTest {
    record Id(@BigInt long value) {}

    record Count(long total) {}

    enum Status {
        OPEN {
            @Override
            public String toString() {
                return "not the name";
            }
        },
        @JsonbProperty("on-hold")
        ON_HOLD
    }

    @Test
    void wholeNumbersKeepToTheirRange() {
        travels(byte.class, Byte.MIN_VALUE, "-128");
        travels(short.class, Short.MAX_VALUE, "32767");
        travels(int.class, Integer.MIN_VALUE, "-2147483648");
        travels(long.class, 9007199254740991L, "9007199254740991");
        refuses(byte.class, "128", "Must be at most 127 (too_big)");
        refuses(short.class, "-32769", "Must be at least -32768 (too_small)");
        refuses(int.class, "4294967297", "Must be at most 2147483647 (too_big)");
        refuses(int.class, "1e30", "Must be at most 2147483647 (too_big)");
        refuses(
                long.class,
                "-9007199254740992",
                "Is beyond ±9007199254740991, so JavaScript would round it (too_small)");
    }

    @Test
    void aWholeNumberIsNeverMadeFromSomethingElse() {
        assertEquals(1000, accepts(int.class, "1e3"));
        assertEquals(2, accepts(int.class, "2.0"));
        refuses(int.class, "1.5", "Expected a whole number, but got a fraction (invalid_type)");
        refuses(int.class, "1.0000000000000000000001", "Expected a whole number, but got a fraction (invalid_type)");
        refuses(
                int.class,
                "'5'",
                "Expected a whole number, but got a string; send the number without quotes (invalid_type)");
        refuses(int.class, "null", "Expected a whole number, but got null (invalid_type)");
        refuses(int.class, "", "Is required; expected a whole number (required)");
    }

    @Test
    void aLongThatJavaScriptWouldRoundNamesItsFieldAndTheRemedy() {
        cannotWrite(
                Count.class,
                new Count(9007199254740993L),
                "total: Is beyond ±9007199254740991, so JavaScript would round it; mark it @BigInt to send it as a bigint (too_big)");
        travels(Id.class, new Id(9007199254740993L), "{'value':'9007199254740993'}", "[[0,'value']]");
        travels(Id.class, new Id(Long.MIN_VALUE), "{'value':'-9223372036854775808'}", "[[0,'value']]");
        refuses(
                Id.class,
                "{'value':'9223372036854775808'}",
                "value: Must be from -9223372036854775808 to 9223372036854775807 (invalid_format)");
    }

    @Test
    void bigintsAreCanonicalDigits() {
        travels(BigInteger.class, BigInteger.TEN.pow(20).negate(), "'-100000000000000000000'", "[[0]]");
        refuses(
                BigInteger.class,
                "7",
                "Expected a bigint, but got a number; in plain JSON, put the digits in quotes (invalid_type)");
        refuses(BigInteger.class, "'007'", "Expected a whole number in digits, with no leading zero (invalid_format)");
    }

    @Test
    void fractionsAreFiniteAndSpelledAsJavaScriptDoes() {
        travels(double.class, 1e21, "1e+21");
        travels(double.class, 3.0, "3");
        travels(double.class, Double.MIN_VALUE, "4.9e-324");
        travels(float.class, 0.1f, "0.1");
        travels(float.class, Float.MAX_VALUE, "3.4028235e+38");
        refuses(double.class, "1e309", "Must be within ±1.7e308 (too_big)");
        refuses(float.class, "-1e39", "Must be within ±3.4e38 (too_small)");
        refuses(
                () -> read(Schemas.of(double.class), "{'json':null,'meta':[[2]]}"),
                "Expected a number, but got NaN (invalid_type)");
        cannotWrite(double.class, Double.NaN, "Must be a finite number, but is NaN (invalid_value)");
        cannotWrite(float.class, Float.POSITIVE_INFINITY, "Must be a finite number, but is Infinity (invalid_value)");
    }

    @Test
    void decimalsKeepEveryDigit() {
        travels(BigDecimal.class, new BigDecimal("12.50"), "'12.50'");
        travels(BigDecimal.class, new BigDecimal("1E-200"), "'1E-200'");
        assertEquals(
                new BigDecimal("0.10000000000000000000001"), accepts(BigDecimal.class, "0.10000000000000000000001"));
        refuses(
                BigDecimal.class,
                "'1,50'",
                "Expected a decimal number such as 12.50; a comma or separator is ambiguous, so use a point for decimals and no grouping, as in 1234.5 (invalid_format)");
    }

    @Test
    void textAndBooleansAreNotCoerced() {
        travels(String.class, "ż\n🪐", "'ż\\n🪐'");
        travels(String.class, "\ud800", "'\\ud800'");
        travels(char.class, 'é', "'é'");
        travels(boolean.class, true, "true");
        refuses(String.class, "5", "Expected a string, but got a number (invalid_type)");
        refuses(char.class, "'ab'", "Expected exactly one character, up to U+FFFF (invalid_format)");
        refuses(
                boolean.class,
                "'yes'",
                "Expected a boolean, but got a string; send true or false without quotes (invalid_type)");
    }

    @Test
    void formattedStringsTravelExactly() {
        travels(UUID.class, new UUID(1, 2), "'00000000-0000-0001-0000-000000000002'");
        travels(LocalDate.class, LocalDate.of(2024, 2, 29), "'2024-02-29'");
        travels(LocalTime.class, LocalTime.of(9, 30), "'09:30:00'");
        travels(LocalDateTime.class, LocalDateTime.of(2024, 3, 12, 9, 30, 0, 1), "'2024-03-12T09:30:00.000000001'");
        travels(Duration.class, Duration.ofMillis(-90_500), "'PT-1M-30.5S'");
        travels(byte[].class, new byte[] {-1, -2, 0, 1}, "'//4AAQ=='");
        travels(Period.class, Period.of(1, 2, 3), "'P1Y2M3D'");
        travels(OffsetTime.class, OffsetTime.parse("09:30+01:00"), "'09:30+01:00'");
        travels(Year.class, Year.of(2024), "'2024'");
        travels(YearMonth.class, YearMonth.of(2024, 3), "'2024-03'");
        travels(MonthDay.class, MonthDay.of(3, 12), "'--03-12'");
        travels(ZoneId.class, ZoneId.of("Europe/Paris"), "'Europe/Paris'");
        travels(ZoneOffset.class, ZoneOffset.ofHours(1), "'+01:00'");
        travels(Currency.class, Currency.getInstance("EUR"), "'EUR'");
        travels(Locale.class, Locale.UK, "'en-GB'");
    }

    @Test
    void textThatNearlyFitsIsRefusedWithItsCause() {
        refuses(
                UUID.class,
                "'1-1-1-1-1'",
                "Expected a UUID such as 123e4567-e89b-42d3-a456-426614174000 (invalid_format)");
        refuses(
                LocalDate.class,
                "'2023-02-29'",
                "There is no such date or time; check the month, the day and the hour (invalid_format)");
        refuses(
                LocalDate.class,
                "'12-25-2020'",
                "Expected a date such as 2024-03-12; the order of day and month is ambiguous unless the year comes first (invalid_format)");
        refuses(
                LocalDateTime.class,
                "'2024-03-12T09:30:00Z'",
                "Expected a date and time such as 2024-03-12T09:30:00; leave out the time zone (invalid_format)");
        refuses(
                Duration.class,
                "'P1Y'",
                "Expected a duration in days to seconds, such as PT1H30M or P2DT0.5S (invalid_format)");
        refuses(Duration.class, "'P999999999999999999D'", "Is too long for a duration (invalid_format)");
        refuses(byte[].class, "'a-b_'", "Expected Base64 with + and / rather than - and _ (invalid_format)");
        refuses(ZoneId.class, "'Mars/Olympus'", "Expected a time zone such as Europe/Paris (invalid_format)");
        cannotWrite(LocalDate.class, LocalDate.MAX, "Must be in the years 0000 to 9999 (invalid_value)");
    }

    @Test
    void instantsHaveThreeFractionDigitsUnlessTheyNeedMore() {
        travels(Instant.class, Instant.EPOCH, "'1970-01-01T00:00:00.000Z'", "[[1]]");
        travels(Instant.class, Instant.ofEpochSecond(0, 1000), "'1970-01-01T00:00:00.000001Z'", "[[1]]");
        travels(Instant.class, Instant.ofEpochSecond(-1, 1), "'1969-12-31T23:59:59.000000001Z'", "[[1]]");
        travels(Instant.class, Instant.parse("+10000-01-01T00:00:00Z"), "'+010000-01-01T00:00:00.000Z'", "[[1]]");
        travels(Instant.class, Instant.parse("-0001-01-01T00:00:00Z"), "'-000001-01-01T00:00:00.000Z'", "[[1]]");
        String outside = "Is outside the years -271821 to 275760 of a JavaScript date (invalid_value)";
        cannotWrite(Instant.class, Instant.MAX, outside);
        refuses(() -> Schemas.of(Instant.class).parse(Instant.MAX), outside);
    }

    @Test
    void zonedTimesAreWrittenAsPlainRfc3339InUtc() {
        ZonedDateTime time = ZonedDateTime.parse("2024-07-01T08:00-04:00[America/New_York]");
        String utc = json("'2024-07-01T12:00:00.000Z'");
        assertEquals(utc, Schemas.of(ZonedDateTime.class).toJson(time));
        assertEquals(utc, Schemas.of(OffsetDateTime.class).toJson(time.toOffsetDateTime()));
        travels(Date.class, Date.from(time.toInstant()), utc, "[[1]]");
        assertEquals(time.toOffsetDateTime(), accepts(OffsetDateTime.class, "'2024-07-01T08:00:00-04:00'"));
    }

    @Test
    void whatIsNoInstantIsRefused() {
        String expected = "Expected a date and time such as 2024-03-12T09:30:00Z";
        refuses(Instant.class, "'soon'", expected + " (invalid_format)");
        refuses(Instant.class, "'2024-03-12'", expected + "; the time is missing (invalid_format)");
        refuses(
                Instant.class,
                "'2024-03-12T09:30:00'",
                expected + "; the time zone is missing, so add Z for UTC or an offset such as +01:00 (invalid_format)");
        refuses(
                Instant.class,
                "'2024-02-30T09:30:00.000Z'",
                "There is no such date or time; check the month, the day and the hour (invalid_format)");
        refuses(
                Date.class,
                "'2024-03-12T09:30:00.0001Z'",
                "Must have at most three digits after the seconds (invalid_format)");
        refuses(
                () -> read(Schemas.of(Instant.class), "{'json':null,'meta':[[1]]}"),
                "Expected a date, but got an invalid date (invalid_type)");
    }

    @Test
    void urlsAreAbsolute() {
        travels(URI.class, URI.create("https://example.com/a%20b?c#d"), "'https://example.com/a%20b?c#d'", "[[4]]");
        String relative = "Expected an absolute URL, which starts with a scheme such as https:";
        refuses(URI.class, "'/a'", relative + " (invalid_format)");
        cannotWrite(URI.class, URI.create("/a"), relative + " (invalid_value)");
        refuses(
                URI.class,
                "'https://example.com/a b'",
                "Expected a URL; character 22 is missing or must be percent-encoded (invalid_format)");
    }

    @Test
    void anUntypedUrlWithHalfACharacterIsRefusedSinceItCouldNotBeWritten() {
        var any = Schemas.of(Object.class);
        String envelope = "{'json':'http://a/%s','meta':[[4]]}";
        assertEquals(URI.create("http://a/😀"), read(any, envelope.formatted("\\ud83d\\ude00")));
        refuses(
                () -> read(any, envelope.formatted("\\ud83d")),
                "\"meta\" has the tag 4 (a URL) on a value that is not one (malformed)");
    }

    @Test
    void aWebAddressWithoutAHostIsRefusedSinceTheClientWouldThrow() {
        String hostless = "Expected a URL with a host after its scheme, such as https://example.com/";
        cannotWrite(URI.class, URI.create("https:///"), hostless + " (invalid_value)");
        refuses(URI.class, "'http://?q'", hostless + " (invalid_format)");
    }

    @Test
    void onlyATypedPatternIsCompiled() {
        travels(Pattern.class, Pattern.compile("^a+$", Pattern.CASE_INSENSITIVE), "'/^a+$/i'", "[[5]]");
        assertEquals(json("'/a\\\\/b/'"), Schemas.of(Pattern.class).toJson(Pattern.compile("a/b")));
        refuses(Pattern.class, "'/(/'", "Is not a valid regular expression: Unclosed group (invalid_format)");
        refuses(Pattern.class, "'/a/g'", "Has the flag g, but only i, m, s and u can be kept (invalid_format)");
        accepts(Pattern.class, "'/" + "a".repeat(4096) + "/'");
        refuses(
                Pattern.class,
                "'/" + "a".repeat(4097) + "/'",
                "Is longer than the limit of 4096 characters (invalid_format)");
        assertEquals(new JsRegExp("(", "g"), read(Schemas.of(Object.class), "{'json':'/(/g','meta':[[5]]}"));
    }

    @Test
    void enumsTravelByName() {
        travels(Status.class, Status.OPEN, "'OPEN'");
        travels(Status.class, Status.ON_HOLD, "'on-hold'");
        refuses(
                Status.class,
                "'open'",
                "Expected one of \"OPEN\", \"on-hold\"; upper and lower case matter (invalid_value)");
        refuses(Status.class, "0", "Expected one of \"OPEN\", \"on-hold\", but got a number (invalid_type)");
    }

    @Test
    void aFileNeedsMoreThanJson() {
        Blob file = Blob.of("a.txt", "text/plain", "hi");
        assertSame(file, Schemas.of(Blob.class).parse(file));
        refuses(Blob.class, "{}", "Expected a file, but got an object (invalid_type)");
        refuses(() -> Schemas.of(Blob.class).toJson(file), "Is a file, which JSON cannot carry (invalid_type)");
        cannotWrite(Blob.class, file, "Holds a file, which an envelope alone cannot carry (invalid_type)");
    }
}
