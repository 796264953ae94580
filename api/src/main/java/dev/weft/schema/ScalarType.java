package dev.weft.schema;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.Optional;
import java.util.regex.Pattern;

/** The types of {@link Shape.Scalar}: each is a Java class with its form on the wire. */
public enum ScalarType {
    /** A {@code boolean}. */
    BOOLEAN(Boolean.class, Wire.BOOLEAN, ""),
    /** A {@link String}. */
    STRING(String.class, Wire.STRING, ""),
    /** A {@code char}, as a string of one character. */
    CHAR(Character.class, Wire.STRING, ""),
    /** A {@code byte}. */
    BYTE(Byte.class, Wire.INTEGER, "int8"),
    /** A {@code short}. */
    SHORT(Short.class, Wire.INTEGER, "int16"),
    /** A {@code int}. */
    INT(Integer.class, Wire.INTEGER, "int32"),
    /** A {@code long} within ±(2^53 - 1), which JavaScript holds exactly. */
    LONG(Long.class, Wire.INTEGER, "int64"),
    /** A finite {@code float}. */
    FLOAT(Float.class, Wire.NUMBER, "float"),
    /** A finite {@code double}. */
    DOUBLE(Double.class, Wire.NUMBER, "double"),
    /** A {@link BigInteger}. */
    BIG_INTEGER(BigInteger.class, Wire.BIGINT, ""),
    /** A {@code long} over its whole range, marked {@link BigInt}. */
    BIG_LONG(Long.class, Wire.BIGINT, ""),
    /** A {@link BigDecimal}, which is also read from a number. */
    DECIMAL(BigDecimal.class, Wire.STRING, "decimal"),
    /** A {@link java.util.UUID}. */
    UUID(java.util.UUID.class, Wire.STRING, "uuid"),
    /** A {@link LocalDate}, such as {@code 2024-03-12}. */
    LOCAL_DATE(LocalDate.class, Wire.STRING, "date"),
    /** A {@link LocalTime}, such as {@code 09:30:00}. */
    LOCAL_TIME(LocalTime.class, Wire.STRING, "time-local"),
    /** A {@link LocalDateTime}, such as {@code 2024-03-12T09:30:00}. */
    LOCAL_DATE_TIME(LocalDateTime.class, Wire.STRING, "date-time-local"),
    /** A {@link Duration}, such as {@code PT1.5S}. JSON Schema's own {@code duration} has no sign or fraction. */
    DURATION(Duration.class, Wire.STRING, "iso8601-duration"),
    /** A {@code byte[]}, in Base64. */
    BYTES(byte[].class, Wire.STRING, "byte"),
    /** A point in time as an {@link Instant}. */
    INSTANT(Instant.class, Wire.DATE, "date-time"),
    /** A point in time as an {@link OffsetDateTime}, written in UTC. */
    OFFSET_DATE_TIME(OffsetDateTime.class, Wire.DATE, "date-time"),
    /** A point in time as a {@link ZonedDateTime}, written in UTC. */
    ZONED_DATE_TIME(ZonedDateTime.class, Wire.DATE, "date-time"),
    /** A point in time as a {@link Date}. */
    DATE(Date.class, Wire.DATE, "date-time"),
    /** A {@link java.net.URI} that is absolute. */
    URI(java.net.URI.class, Wire.URL, "uri"),
    /** A {@link Pattern}. */
    PATTERN(Pattern.class, Wire.REGEXP, "");

    /** What a JavaScript client sees. Plain JSON carries the last four as strings. */
    public enum Wire {
        /** A {@code boolean}. */
        BOOLEAN,
        /** A {@code string}. */
        STRING,
        /** A whole {@code number}. */
        INTEGER,
        /** A finite {@code number}. */
        NUMBER,
        /** A {@code bigint}. */
        BIGINT,
        /** A valid {@code Date}. */
        DATE,
        /** A {@code URL}. */
        URL,
        /** A {@code RegExp}. */
        REGEXP
    }

    private static final long MAX_SAFE_INTEGER = (1L << 53) - 1;

    private final Class<?> javaType;
    private final Wire wire;
    private final String format;

    ScalarType(Class<?> javaType, Wire wire, String format) {
        this.javaType = javaType;
        this.wire = wire;
        this.format = format;
    }

    /** Returns the class of the values, boxed if it is primitive. */
    public Class<?> javaType() {
        return javaType;
    }

    /** Returns what a JavaScript client sees. */
    public Wire wire() {
        return wire;
    }

    /** Returns the JSON Schema {@code format}, if there is one. */
    public Optional<String> format() {
        return format.isEmpty() ? Optional.empty() : Optional.of(format);
    }

    /** Returns the least value of a whole-number type that has one. */
    public Optional<Long> min() {
        return max().map(max -> this == LONG ? -max : -max - 1);
    }

    /** Returns the greatest value of a whole-number type that has one. */
    public Optional<Long> max() {
        return switch (this) {
            case BYTE -> Optional.of((long) Byte.MAX_VALUE);
            case SHORT -> Optional.of((long) Short.MAX_VALUE);
            case INT -> Optional.of((long) Integer.MAX_VALUE);
            case LONG -> Optional.of(MAX_SAFE_INTEGER);
            case BIG_LONG -> Optional.of(Long.MAX_VALUE);
            default -> Optional.empty();
        };
    }
}
