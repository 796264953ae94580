package dev.weft.schema;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Binds an object to a map from field names to values. */
record MapBinding(List<String> names) implements Binding {

    @Override
    public Class<?> javaType() {
        return Map.class;
    }

    @Override
    public Object create(@Nullable Object[] values) {
        var map = new LinkedHashMap<String, @Nullable Object>();
        for (int i = 0; i < values.length; i++) {
            if (!(values[i] instanceof Absent)) {
                map.put(names.get(i), values[i]);
            }
        }
        return map;
    }

    @Override
    public @Nullable Object get(Object instance, int field) {
        Map<?, ?> map = (Map<?, ?>) instance;
        String name = names.get(field);
        return map.containsKey(name) ? map.get(name) : Absent.VALUE;
    }
}
