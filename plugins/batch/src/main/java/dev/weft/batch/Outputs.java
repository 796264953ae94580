package dev.weft.batch;

import dev.weft.Signature;
import dev.weft.schema.Shape;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Knows which procedures declare an output that a batch cannot carry. Thread-safe. */
final class Outputs {
    private final Map<List<String>, Boolean> known = new ConcurrentHashMap<>();

    boolean fitInBatch(Signature procedure) {
        return known.computeIfAbsent(procedure.path(), path -> {
            Shape output = procedure.output().shape();
            return !(output.unwrap() instanceof Shape.Stream) && !output.containsFiles();
        });
    }
}
