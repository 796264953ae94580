package dev.weft.internal.codec;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The kinds of value that a {@link Source} presents, once tags and files have been applied. */
enum Token {
    BIGINT(0, "a bigint"),
    DATE(1, "a date"),
    NAN(2, "NaN"),
    ABSENT(3, "nothing"),
    URL(4, "a URL"),
    REGEXP(5, "a regular expression"),
    SET(6, "a set"),
    MAP(7, "a map"),
    INVALID_DATE(1, "an invalid date"),
    OBJECT(-1, "an object"),
    ARRAY(-1, "an array"),
    STRING(-1, "a string"),
    NUMBER(-1, "a number"),
    TRUE(-1, "a boolean"),
    FALSE(-1, "a boolean"),
    NULL(-1, "null"),
    FILE(-1, "a file"),
    /** A stand-in with the tag of a custom type. */
    CUSTOM(-1, "a value of a custom type"),
    /** A Java object in an untyped value, such as a record. */
    TYPED(-1, "a value of another type");

    private static final List<Token> BY_TAG = List.of(BIGINT, DATE, NAN, ABSENT, URL, REGEXP, SET, MAP);

    /** The number in an envelope's {@code meta}, or -1. */
    final int tag;

    final String noun;

    Token(int tag, String noun) {
        this.tag = tag;
        this.noun = noun;
    }

    static @Nullable Token ofTag(int tag) {
        return tag >= 0 && tag < BY_TAG.size() ? BY_TAG.get(tag) : null;
    }
}
