package dev.weft.coercion;

import dev.weft.plugin.Coercer.Origin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Converts to the {@code [key, value]} pairs of a map whose keys are not strings: from pairs, or from an object. */
record MapStep(Step key, Step value, Origin origin) implements Step {
    @Override
    public @Nullable Object apply(@Nullable Object given, Run run) {
        Step pair = new ListStep(List.of(key, value), Step.KEEP, Origin.JSON);
        if (given instanceof List<?> list
                && (origin == Origin.JSON
                        || list.stream().allMatch(item -> item instanceof List<?> both && both.size() == 2))) {
            return new ListStep(List.of(), pair, Origin.JSON).apply(given, run);
        }
        Map<?, ?> entries =
                given instanceof List<?> list ? ObjectStep.byIndex(list) : given instanceof Map<?, ?> map ? map : null;
        if (entries == null) {
            return run.misfit(given);
        }
        List<@Nullable Object> pairs = new ArrayList<>();
        entries.forEach((name, entry) -> pairs.add(pair.apply(Arrays.<@Nullable Object>asList(name, entry), run)));
        return pairs;
    }

    @Override
    public Object omitted() {
        return List.of();
    }
}
