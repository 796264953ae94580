package dev.weft.schema;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A JavaScript {@code Map} in an untyped value. Any other {@link Map} that is empty or has only strings as keys travels
 * as a plain object. It cannot be changed, and keeps the order of its entries.
 */
public final class JsMap extends AbstractMap<@Nullable Object, @Nullable Object> {

    private final Map<@Nullable Object, @Nullable Object> entries;

    private JsMap(Map<@Nullable Object, @Nullable Object> entries) {
        this.entries = entries;
    }

    /** Returns a copy of {@code entries} that travels as a JavaScript {@code Map}. */
    public static JsMap copyOf(Map<?, ?> entries) {
        return new JsMap(Collections.<@Nullable Object, @Nullable Object>unmodifiableMap(
                new LinkedHashMap<@Nullable Object, @Nullable Object>(entries)));
    }

    @Override
    public Set<Entry<@Nullable Object, @Nullable Object>> entrySet() {
        return entries.entrySet();
    }

    @Override
    public @Nullable Object get(@Nullable Object key) {
        return entries.get(key);
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return entries.containsKey(key);
    }
}
