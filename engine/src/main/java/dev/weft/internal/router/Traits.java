package dev.weft.internal.router;

import dev.weft.RpcException;
import dev.weft.http.Attributes;
import dev.weft.internal.call.Step;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a router, a builder or a contract adds to the procedures under it.
 *
 * @param steps links of the chain, outermost first
 * @param deadline null for none of its own
 */
public record Traits(
        List<Step> steps,
        List<Class<? extends RpcException>> errors,
        Attributes meta,
        String prefix,
        List<String> tags,
        @Nullable Duration deadline) {
    public static final Traits NONE = new Traits(List.of(), List.of(), Attributes.empty(), "", List.of(), null);

    public static Traits of(Step step) {
        if (step instanceof Step.Use use) {
            return new Traits(
                    List.of(step), use.middleware().errors(), use.middleware().meta(), "", List.of(), null);
        }
        return new Traits(List.of(step), List.of(), Attributes.empty(), "", List.of(), null);
    }

    public static Traits error(Class<? extends RpcException> error) {
        return new Traits(List.of(), List.of(error), Attributes.empty(), "", List.of(), null);
    }

    public static Traits meta(Object value) {
        return new Traits(List.of(), List.of(), Attributes.empty().with(value), "", List.of(), null);
    }

    public static Traits routes(String prefix, List<String> tags) {
        return new Traits(
                List.of(),
                List.of(),
                Attributes.empty(),
                prefix.endsWith("/") ? prefix.substring(0, prefix.length() - 1) : prefix,
                tags,
                null);
    }

    public static Traits deadline(Duration time) {
        if (!time.isPositive()) {
            throw new IllegalArgumentException("A deadline must be positive, but is " + time);
        }
        return new Traits(List.of(), List.of(), Attributes.empty(), "", List.of(), time);
    }

    /** Returns these traits with others inside them. */
    public Traits then(Traits inner) {
        return new Traits(
                concat(steps, inner.steps),
                concat(errors, inner.errors),
                meta.withAll(inner.meta),
                prefix + inner.prefix,
                concat(tags, inner.tags),
                inner.deadline == null ? deadline : inner.deadline);
    }

    public static <T> List<T> concat(List<T> first, List<T> second) {
        if (first.isEmpty() || second.isEmpty()) {
            return first.isEmpty() ? second : first;
        }
        List<T> all = new ArrayList<>(first);
        all.addAll(second);
        return Collections.unmodifiableList(all);
    }
}
