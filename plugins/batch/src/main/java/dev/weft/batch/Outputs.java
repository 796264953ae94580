package dev.weft.batch;

import dev.weft.Signature;
import dev.weft.schema.Shape;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;

/** Knows which procedures declare an output that a batch cannot carry. Thread-safe. */
final class Outputs {
    /** By the signature itself: the contracts that share a link can have procedures of one path. */
    private final Map<Signature, Boolean> known = Collections.synchronizedMap(new WeakHashMap<>());

    boolean fitInBatch(Signature procedure) {
        return known.computeIfAbsent(procedure, unused -> {
            Shape output = procedure.output().shape();
            return !(output.unwrap() instanceof Shape.Stream) && !output.containsFiles();
        });
    }
}
