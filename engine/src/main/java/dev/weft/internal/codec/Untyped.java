package dev.weft.internal.codec;

import dev.weft.schema.Absent;
import dev.weft.schema.Blob;
import dev.weft.schema.InvalidDate;
import dev.weft.schema.JsMap;
import dev.weft.schema.JsRegExp;
import dev.weft.schema.JsUrl;
import dev.weft.schema.Patch;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.net.URI;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells what the Java objects in an untyped value stand for. */
final class Untyped {

    private Untyped() {}

    /** Returns what an {@link Optional} or a {@link Patch} holds, and any other value as it is. */
    static @Nullable Object unbox(@Nullable Object value) {
        if (value instanceof Optional<?> optional) {
            return optional.isPresent() ? optional.get() : Absent.VALUE;
        }
        if (value instanceof Patch<?> patch) {
            return switch (patch) {
                case Patch.Value<?> set -> set.value();
                case Patch.Clear<?> clear -> null;
                case Patch.Keep<?> keep -> Absent.VALUE;
            };
        }
        return value;
    }

    static Token token(@Nullable Object value) {
        return switch (value) {
            case null -> Token.NULL;
            case String text -> Token.STRING;
            case Boolean flag -> flag ? Token.TRUE : Token.FALSE;
            case BigInteger big -> Token.BIGINT;
            case Double number when number.isNaN() -> Token.NAN;
            case Float number when number.isNaN() -> Token.NAN;
            case Number number -> Token.NUMBER;
            case JsMap map -> Token.MAP;
            case Map<?, ?> map -> hasOnlyStringKeys(map) ? Token.OBJECT : Token.MAP;
            case Set<?> set -> Token.SET;
            case Collection<?> list -> Token.ARRAY;
            case Absent absent -> Token.ABSENT;
            case Blob file -> Token.FILE;
            case Instant instant -> Token.DATE;
            case InvalidDate invalid -> Token.INVALID_DATE;
            case URI uri -> Token.URL;
            case JsUrl url -> Token.URL;
            case JsRegExp regExp -> Token.REGEXP;
            case byte[] bytes -> Token.TYPED;
            default -> value.getClass().isArray() ? Token.ARRAY : Token.TYPED;
        };
    }

    /** Returns the items of a collection or of any array. */
    static Collection<?> items(Object container) {
        if (container instanceof Collection<?> collection) {
            return collection;
        }
        if (container instanceof Object[] array) {
            return Arrays.asList(array);
        }
        return IntStream.range(0, Array.getLength(container))
                .mapToObj(i -> Objects.requireNonNull(Array.get(container, i)))
                .toList();
    }

    private static boolean hasOnlyStringKeys(Map<?, ?> map) {
        for (Object key : map.keySet()) {
            if (!(key instanceof String)) {
                return false;
            }
        }
        return true;
    }
}
