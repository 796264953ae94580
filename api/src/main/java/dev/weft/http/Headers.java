package dev.weft.http;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Immutable headers, in order. Names are lower case and are looked up in any case. A name may have several values. */
public final class Headers {
    private static final Headers EMPTY = new Headers(new String[0]);

    /** Names at even indexes, each followed by its value. */
    private final String[] pairs;

    private Headers(String[] pairs) {
        this.pairs = pairs;
    }

    /** Returns no headers. */
    public static Headers empty() {
        return EMPTY;
    }

    /**
     * Returns headers from names and values in turn.
     *
     * @throws IllegalArgumentException if a value is missing, a name is not a token, or a value holds a control
     *     character or one beyond ISO-8859-1
     */
    public static Headers of(String... namesAndValues) {
        if (namesAndValues.length % 2 != 0) {
            throw new IllegalArgumentException("The last header name has no value");
        }
        String[] pairs = namesAndValues.clone();
        for (int i = 0; i < pairs.length; i += 2) {
            pairs[i] = checkedName(pairs[i]);
            checkValue(pairs[i], pairs[i + 1]);
        }
        return new Headers(pairs);
    }

    /** Returns the first value of a header. */
    public Optional<String> first(String name) {
        for (int i = 0; i < pairs.length; i += 2) {
            if (pairs[i].equalsIgnoreCase(name)) {
                return Optional.of(pairs[i + 1]);
            }
        }
        return Optional.empty();
    }

    /** Returns all values of a header. */
    public List<String> all(String name) {
        List<String> values = new ArrayList<>();
        for (int i = 0; i < pairs.length; i += 2) {
            if (pairs[i].equalsIgnoreCase(name)) {
                values.add(pairs[i + 1]);
            }
        }
        return Collections.unmodifiableList(values);
    }

    /** Returns the distinct names. */
    public Set<String> names() {
        Set<String> names = new LinkedHashSet<>();
        forEach((name, value) -> names.add(name));
        return Collections.unmodifiableSet(names);
    }

    /** Returns whether there are no headers. */
    public boolean isEmpty() {
        return pairs.length == 0;
    }

    /** Passes each name and value to an action. */
    public void forEach(BiConsumer<String, String> action) {
        for (int i = 0; i < pairs.length; i += 2) {
            action.accept(pairs[i], pairs[i + 1]);
        }
    }

    /** Returns these headers with the only value of this name, checked as by {@link #of}. */
    public Headers with(String name, String value) {
        return without(name).plus(name, value);
    }

    /** Returns these headers with those of {@code others} in place of any that have the same name. */
    public Headers with(Headers others) {
        Headers kept = this;
        for (int i = 0; i < others.pairs.length; i += 2) {
            kept = kept.without(others.pairs[i]);
        }
        return kept.plus(others);
    }

    /** Returns these headers with one more value for this name, checked as by {@link #of}. */
    public Headers plus(String name, String value) {
        return plus(of(name, value));
    }

    /** Returns these headers followed by others. */
    public Headers plus(Headers others) {
        if (isEmpty() || others.isEmpty()) {
            return isEmpty() ? others : this;
        }
        String[] more = new String[pairs.length + others.pairs.length];
        System.arraycopy(pairs, 0, more, 0, pairs.length);
        System.arraycopy(others.pairs, 0, more, pairs.length, others.pairs.length);
        return new Headers(more);
    }

    /** Returns these headers without any value of this name. */
    public Headers without(String name) {
        if (first(name).isEmpty()) {
            return this;
        }
        List<String> kept = new ArrayList<>();
        forEach((other, value) -> {
            if (!other.equalsIgnoreCase(name)) {
                Collections.addAll(kept, other, value);
            }
        });
        return new Headers(kept.toArray(String[]::new));
    }

    /**
     * Returns the headers of a call that travels inside another request, as a batch item does.
     * These are the outer request's. The call's own replace them, except that {@code cookie}, {@code host}, {@code origin},
     * {@code forwarded}, {@code x-forwarded-*}, {@code x-real-ip} and {@code sec-*} come only from the outer request,
     * and what describes a body ({@code content-*}, {@code transfer-encoding}) only from the call.
     */
    public Headers forInnerCall(Headers own) {
        Headers outer = this;
        for (String name : names()) {
            if (name.startsWith("content-") || name.equals("transfer-encoding")) {
                outer = outer.without(name);
            }
        }
        List<String> allowed = new ArrayList<>();
        own.forEach((name, value) -> {
            if (!isSetByInfrastructure(name)) {
                Collections.addAll(allowed, name, value);
            }
        });
        return outer.with(new Headers(allowed.toArray(String[]::new)));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Headers headers && Arrays.equals(pairs, headers.pairs);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(pairs);
    }

    /** Lists the names only, since values may be secrets. */
    @Override
    public String toString() {
        return "Headers" + names();
    }

    static boolean isToken(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean plain = (c >= 'a' && c <= 'z') || c == '-' || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
            if (!plain && "!#$%&'*+.^_`|~".indexOf(c) < 0) {
                return false;
            }
        }
        return !text.isEmpty();
    }

    private static boolean isSetByInfrastructure(String name) {
        return switch (name) {
            case "cookie", "host", "origin", "forwarded", "x-real-ip" -> true;
            default -> name.startsWith("x-forwarded-") || name.startsWith("sec-");
        };
    }

    private static String checkedName(String name) {
        if (!isToken(name)) {
            throw new IllegalArgumentException("A header name must be a token: letters, digits and !#$%&'*+-.^_`|~");
        }
        return name.toLowerCase(Locale.ROOT);
    }

    private static void checkValue(String name, String value) {
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if ((c < ' ' && c != '\t') || c == 0x7F || c > 0xFF) {
                throw new IllegalArgumentException(
                        "The header %s cannot hold the character U+%04X. Percent-encode the value."
                                .formatted(name, (int) c));
            }
        }
    }
}
