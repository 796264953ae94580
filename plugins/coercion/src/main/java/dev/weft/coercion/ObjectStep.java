package dev.weft.coercion;

import dev.weft.plugin.Coercer.Origin;
import dev.weft.schema.Absent;
import dev.weft.schema.Blob;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Converts the fields of an object, and makes up for what forms and URLs cannot say.
 *
 * @param others gives the step for a key that is not among the members, or null if it is unknown
 */
record ObjectStep(Map<String, Member> members, Function<String, @Nullable Step> others, Origin origin) implements Step {
    /** A known field. One that takes anything is neither optional nor nullable here, since an empty text fits it. */
    record Member(Step step, boolean required, boolean optional, boolean nullable) {
        /** Returns what a field stands for that was left out. */
        @Nullable
        Object omitted() {
            return !required ? Absent.VALUE : nullable ? null : step.omitted();
        }
    }

    @Override
    public @Nullable Object apply(@Nullable Object value, Run run) {
        Map<?, ?> given;
        if (value instanceof Map<?, ?> map) {
            given = map;
        } else if (value instanceof List<?> list && (origin != Origin.JSON || members.isEmpty())) {
            given = byIndex(list);
        } else {
            return run.misfit(value);
        }
        boolean changed = !(value instanceof Map);
        Map<String, @Nullable Object> converted = new LinkedHashMap<>();
        for (Map.Entry<?, ?> entry : given.entrySet()) {
            String key = String.valueOf(entry.getKey());
            Object result = convert(key, entry.getValue(), run);
            changed |= Step.changed(entry.getValue(), result);
            if (!(result instanceof Absent)) {
                converted.put(key, result);
            }
        }
        for (Map.Entry<String, Member> member : members.entrySet()) {
            if (member.getValue().required() && !converted.containsKey(member.getKey())) {
                Object meant =
                        origin == Origin.JSON ? Absent.VALUE : member.getValue().omitted();
                if (meant instanceof Absent) {
                    run.misfit(value);
                } else {
                    converted.put(member.getKey(), meant);
                    changed = true;
                }
            }
        }
        return changed ? converted : value;
    }

    private @Nullable Object convert(String key, @Nullable Object value, Run run) {
        Member member = members.get(key);
        if (member == null) {
            Step step = others.apply(key);
            if (step == null) {
                run.unknownKey();
            }
            return step == null ? value : step.apply(value, run);
        }
        if (isUnchosenFile(value)) {
            return Absent.VALUE;
        }
        if (origin == Origin.FORM && (member.optional() || member.nullable()) && isBlank(value)) {
            return member.nullable() ? null : Absent.VALUE;
        }
        return member.nullable() && value == null ? null : member.step().apply(value, run);
    }

    /** An object of nothing but checkboxes and lists leaves no trace when they are all empty. */
    @Override
    public Object omitted() {
        Run run = new Run();
        Run.Trial empty = run.attempt(this, Map.of());
        return empty.fits() ? Objects.requireNonNull(empty.result()) : Absent.VALUE;
    }

    static Map<String, @Nullable Object> byIndex(List<?> list) {
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        for (int i = 0; i < list.size(); i++) {
            if (!(list.get(i) instanceof Absent)) {
                entries.put(Integer.toString(i), list.get(i));
            }
        }
        return entries;
    }

    /** This is what a browser sends for a file field in which nothing was chosen. */
    static boolean isUnchosenFile(@Nullable Object value) {
        return value instanceof Blob file && file.size() == 0 && file.name().isEmpty();
    }

    private static boolean isBlank(@Nullable Object value) {
        return switch (value) {
            case String text -> text.isEmpty();
            case Map<?, ?> map -> map.values().stream().allMatch(ObjectStep::isBlank);
            case List<?> list -> list.stream().allMatch(ObjectStep::isBlank);
            case null, default -> isUnchosenFile(value);
        };
    }
}
