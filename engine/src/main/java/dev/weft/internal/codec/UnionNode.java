package dev.weft.internal.codec;

import dev.weft.schema.Issue;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The node of a discriminated union. */
final class UnionNode extends Node {

    private final Key discriminator;
    private final Map<String, Node> variants;
    private final String options;

    UnionNode(String discriminator, Map<String, Node> variants) {
        super(Object.class, "an object");
        this.discriminator = new Key(discriminator);
        this.variants = variants;
        this.options = Scalars.ChoiceNode.options(variants.keySet());
    }

    @Override
    @Nullable
    Object read(Source in) throws IOException {
        if (in.token != Token.OBJECT) {
            Node typed = in.token == Token.TYPED ? variantOf(in.held) : null;
            return typed == null ? mismatch(in, "") : typed.read(in);
        }
        String name = in.peek(discriminator);
        Node variant = name == null ? null : variants.get(name);
        if (variant != null) {
            return variant.read(in);
        }
        in.report(unknownVariant(name != null));
        in.skip();
        return null;
    }

    @Override
    void write(@Nullable Object value, Sink out) {
        Node variant = requireVariant(value, out);
        if (variant != null) {
            variant.write(value, out);
        }
    }

    @Override
    @Nullable
    Object check(@Nullable Object value, Sink out) {
        Node variant = requireVariant(value, out);
        return variant == null ? null : variant.check(value, out);
    }

    private @Nullable Node requireVariant(@Nullable Object value, Sink out) {
        Node variant = variantOf(value);
        if (variant == null && value instanceof Map<?, ?> map) {
            out.report(unknownVariant(map.containsKey(discriminator.name)));
        } else if (variant == null) {
            String got = value == null ? "null" : value.getClass().getSimpleName();
            out.report("invalid_type", "Expected the variant " + options + ", but got " + got);
        }
        return variant;
    }

    private @Nullable Node variantOf(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.get(discriminator.name) instanceof String name ? variants.get(name) : null;
        }
        Node found = null;
        for (Node variant : variants.values()) {
            // One variant's class may extend another's.
            if (variant.javaType().isInstance(value)
                    && (found == null || found.javaType().isAssignableFrom(variant.javaType()))) {
                found = variant;
            }
        }
        return found;
    }

    private Issue unknownVariant(boolean present) {
        return new Issue(List.of(discriminator.name), present ? "invalid_value" : "required", "Expected " + options);
    }
}
