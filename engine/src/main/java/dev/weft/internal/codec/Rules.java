package dev.weft.internal.codec;

import dev.weft.schema.Constraint;
import dev.weft.schema.ScalarType;
import dev.weft.schema.Shape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The constraints of one shape. Each check reports every rule that the value breaks. */
final class Rules {

    static final Rules NONE = ofItems(List.of());

    private final Rule[] sizes;
    private final Rule[] others;

    /** What all the rules about sizes allow. They are asked only about a size outside of this, for their messages. */
    private final int minSize;

    private final int maxSize;

    private Rules(List<Constraint> constraints, @Nullable ScalarType type, String unit) {
        int min = 0;
        int max = Integer.MAX_VALUE;
        for (Constraint constraint : constraints) {
            if (constraint instanceof Constraint.Size size) {
                min = Math.max(min, size.min());
                max = Math.min(max, size.max());
            }
        }
        minSize = min;
        maxSize = max;
        sizes = Rule.compile(constraints.stream().filter(Constraint.Size.class::isInstance), type, unit);
        others = Rule.compile(constraints.stream().filter(other -> !(other instanceof Constraint.Size)), type, unit);
    }

    static Rules of(Shape.Scalar scalar) {
        return new Rules(scalar.constraints(), scalar.type(), scalar.type() == ScalarType.BYTES ? "byte" : "character");
    }

    /** Returns the rules of a collection or a map. */
    static Rules ofItems(List<Constraint> constraints) {
        return new Rules(constraints, null, "item");
    }

    void checkSize(int size, Cursor at) {
        if (size < minSize || size > maxSize) {
            apply(sizes, size, at);
        }
    }

    void checkText(String text, Cursor at) {
        if (minSize > 0 || text.length() > maxSize) {
            int size = text.codePointCount(0, text.length());
            checkSize(size, at);
            if (size > maxSize) {
                return; // A maximum length also bounds the time that patterns can take.
            }
        }
        apply(others, text, at);
    }

    /** Checks a scalar other than a string. */
    void check(Object value, Cursor at) {
        if (value instanceof byte[] bytes) {
            checkSize(bytes.length, at);
        }
        apply(others, value, at);
    }

    private static void apply(Rule[] rules, Object value, Cursor at) {
        for (Rule rule : rules) {
            try {
                if (!rule.test().test(value)) {
                    at.report(rule.code(), rule.message());
                }
            } catch (StackOverflowError e) {
                at.report("too_big", "Is too long to be checked against its pattern");
            }
        }
    }
}
