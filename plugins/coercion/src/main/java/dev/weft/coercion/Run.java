package dev.weft.coercion;

import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** The conversion of one value, and how well that fits so far, by which a union without discriminator picks its branch. */
final class Run {
    private int misfits;
    private int unknownKeys;
    private @Nullable IdentityHashMap<Step, IdentityHashMap<@Nullable Object, Trial>> trials;

    /** What a step makes of a value. */
    record Trial(@Nullable Object result, boolean fits, int unknownKeys) {}

    /** Notes that a value is not of the expected kind, and returns it. */
    @Nullable
    Object misfit(@Nullable Object value) {
        misfits++;
        return value;
    }

    void unknownKey() {
        unknownKeys++;
    }

    /** Tries a step without consequence. The outcome is kept, or nested unions would take exponential time. */
    Trial attempt(Step step, @Nullable Object value) {
        if (trials == null) {
            trials = new IdentityHashMap<>();
        }
        IdentityHashMap<@Nullable Object, Trial> known =
                trials.computeIfAbsent(step, untried -> new IdentityHashMap<>());
        Trial trial = known.get(value);
        if (trial == null) {
            int misfitsBefore = misfits;
            int unknownBefore = unknownKeys;
            Object result = step.apply(value, this);
            trial = new Trial(result, misfits == misfitsBefore, unknownKeys - unknownBefore);
            misfits = misfitsBefore;
            unknownKeys = unknownBefore;
            known.put(value, trial);
        }
        return trial;
    }

    @Nullable
    Object accept(Trial trial) {
        unknownKeys += trial.unknownKeys();
        return trial.result();
    }
}
