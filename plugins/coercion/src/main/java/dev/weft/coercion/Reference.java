package dev.weft.coercion;

import java.util.IdentityHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Stands for the step of a recursive type while that is still being planned. */
final class Reference implements Step {
    private Step target = Step.KEEP;

    /** Returns the step that is known under a key, planning it first if this is the first time. */
    static <K> Step resolve(IdentityHashMap<K, Step> known, K key, Supplier<Step> plan) {
        Step step = known.get(key);
        if (step != null) {
            return step;
        }
        Reference reference = new Reference();
        known.put(key, reference);
        reference.target = plan.get();
        known.put(key, reference.target);
        return reference.target;
    }

    @Override
    public @Nullable Object apply(@Nullable Object value, Run run) {
        return target.apply(value, run);
    }
}
