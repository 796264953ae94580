package dev.weft.types;

import dev.weft.Experimental;
import dev.weft.internal.shape.Identifiers;
import dev.weft.schema.Shape;
import java.util.Collection;
import java.util.Map;

/** Chooses the identifiers under which a document defines named shapes. */
@Experimental
public final class ShapeNames {

    private ShapeNames() {}

    /**
     * Returns an identifier for each named shape that can be reached from {@code roots}, in the order of first use. It
     * is the simple name, as in {@code Item} or {@code PageOfPlanet}, unless that would clash: then enclosing classes
     * are put in front, then the package, and at last a number behind. It has only ASCII letters, digits and {@code _}:
     * other letters lose their accents, or are spelled by their code, as in {@code U6CE8}.
     */
    public static Map<Shape.Named, String> of(Collection<? extends Shape> roots) {
        return Identifiers.of(roots);
    }
}
