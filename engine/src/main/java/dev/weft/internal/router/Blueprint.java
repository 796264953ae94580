package dev.weft.internal.router;

import dev.weft.internal.call.Step;
import java.util.List;
import java.util.Map;

/** A router or a part of one, as declared and not yet checked. */
public sealed interface Blueprint {
    /** A procedure. */
    record Leaf(Draft draft, Step.Body handler) implements Blueprint {}

    /** A router. */
    record Branch(Traits traits, List<Map.Entry<String, Blueprint>> children) implements Blueprint {}

    /** A router that is made when it is first needed. */
    record Lazy(Once<Blueprint> content) implements Blueprint {}

    /** A part that could not be read. Each problem is a sentence, and may have a remedy on a second line. */
    record Faulty(String problem) implements Blueprint {}
}
