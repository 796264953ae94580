package dev.weft.coercion;

import dev.weft.plugin.Coercer.Origin;
import dev.weft.schema.Absent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Converts the items of an array. A URL or form cannot tell one value from a list of one, so there it is wrapped.
 *
 * @param leading the steps of the first items, as in a tuple
 */
record ListStep(List<Step> leading, Step item, Origin origin) implements Step {
    @Override
    public @Nullable Object apply(@Nullable Object value, Run run) {
        List<?> items;
        if (value instanceof List<?> list) {
            items = list;
        } else if (origin == Origin.JSON || value == null || value instanceof Absent || isBrokenArray(value)) {
            return run.misfit(value);
        } else {
            items = List.of(value);
        }
        boolean changed = !(value instanceof List);
        List<@Nullable Object> converted = new ArrayList<>(items.size());
        for (Object given : items) {
            if (ObjectStep.isUnchosenFile(given)) {
                changed = true;
            } else {
                Object result =
                        (converted.size() < leading.size() ? leading.get(converted.size()) : item).apply(given, run);
                changed |= Step.changed(given, result);
                converted.add(result);
            }
        }
        return changed ? converted : value;
    }

    @Override
    public Object omitted() {
        return List.of();
    }

    /** An index that is too large, or mixed with empty brackets, turns an array into an object, which is no item. */
    private static boolean isBrokenArray(Object value) {
        return value instanceof Map<?, ?> map
                && map.keySet().stream()
                        .anyMatch(key -> String.valueOf(key).chars().allMatch(Character::isDigit));
    }
}
