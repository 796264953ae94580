package dev.weft.coercion;

import dev.weft.plugin.Coercer.Origin;
import dev.weft.schema.Blob;
import dev.weft.schema.JsonPointer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Plans the conversion of a JSON Schema document, whose validator sees plain JSON. */
final class DocumentPlanner {
    private final Map<?, ?> document;
    private final Origin origin;
    private final Leaves leaves;
    private final IdentityHashMap<Object, Step> known = new IdentityHashMap<>();

    DocumentPlanner(Map<?, ?> document, Origin origin, Leaves leaves) {
        this.document = document;
        this.origin = origin;
        this.leaves = leaves;
    }

    Step plan(@Nullable Object schema) {
        if (schema instanceof Map<?, ?> keywords) {
            return Reference.resolve(known, keywords, () -> keywords(keywords));
        }
        return Objects.equals(schema, false) ? (value, run) -> run.misfit(value) : Step.KEEP;
    }

    private Step keywords(Map<?, ?> schema) {
        List<Step> steps = new ArrayList<>();
        if (schema.get("$ref") instanceof String reference) {
            // Any reference but a pointer converts nothing.
            JsonPointer.parse(reference)
                    .flatMap(pointer -> pointer.find(document))
                    .ifPresent(target -> steps.add(plan(target)));
        }
        if (schema.containsKey("const")) {
            steps.add(leaves.oneOf(Collections.<@Nullable Object>singletonList(schema.get("const"))));
        } else if (schema.get("enum") instanceof List<?> constants) {
            steps.add(leaves.oneOf(new ArrayList<>(constants)));
        }
        List<?> types = types(schema);
        if (!types.isEmpty()) {
            steps.add(anyOf(types.stream()
                    .map(type -> type(String.valueOf(type), schema))
                    .toList()));
        }
        list(schema, "allOf").forEach(part -> steps.add(plan(part)));
        for (String union : List.of("anyOf", "oneOf")) {
            if (schema.containsKey(union)) {
                steps.add(anyOf(list(schema, union).stream().map(this::plan).toList()));
            }
        }
        return steps.size() == 1 ? steps.getFirst() : new AllOf(steps);
    }

    private static List<?> types(Map<?, ?> schema) {
        if (schema.get("type") instanceof String type) {
            return List.of(type);
        } else if (schema.containsKey("type")) {
            return list(schema, "type");
        } else if (schema.containsKey("properties") || schema.containsKey("required")) {
            return List.of("object");
        }
        return schema.containsKey("items") || schema.containsKey("prefixItems") ? List.of("array") : List.of();
    }

    private Step type(String type, Map<?, ?> schema) {
        Object nativeType = schema.get("x-native-type");
        return switch (type) {
            case "boolean" -> Leaves.flag(origin);
            case "integer" -> leaves.whole();
            case "number" -> leaves.real(false);
            case "null" -> (value, run) -> value == null ? null : run.misfit(value);
            case "object" -> object(schema);
            case "array" -> {
                // Before draft 2020-12, a tuple is a list under "items".
                List<?> leading = list(schema, schema.containsKey("prefixItems") ? "prefixItems" : "items");
                yield new ListStep(leading.stream().map(this::plan).toList(), plan(schema.get("items")), origin);
            }
            default -> {
                if ("bigint".equals(nativeType)) {
                    yield Leaves.bigint();
                }
                yield "date".equals(nativeType) || "date-time".equals(schema.get("format"))
                        ? Leaves.dateTime(true)
                        : (value, run) -> value instanceof String || value instanceof Blob ? value : run.misfit(value);
            }
        };
    }

    private Step object(Map<?, ?> schema) {
        List<?> required = list(schema, "required");
        Map<String, ObjectStep.Member> members = new LinkedHashMap<>();
        map(schema, "properties").forEach((name, property) -> {
            boolean needed = required.contains(name);
            members.put(
                    String.valueOf(name), new ObjectStep.Member(plan(property), needed, !needed, allowsNull(property)));
        });
        Map<Pattern, Step> patterns = new LinkedHashMap<>();
        map(schema, "patternProperties")
                .forEach((pattern, property) ->
                        compile(String.valueOf(pattern)).ifPresent(keys -> patterns.put(keys, plan(property))));
        Object additional = schema.get("additionalProperties");
        Step rest = additional instanceof Map ? plan(additional) : null;
        Function<String, @Nullable Step> others = key -> {
            for (Map.Entry<Pattern, Step> pattern : patterns.entrySet()) {
                if (pattern.getKey().matcher(key).find()) {
                    return pattern.getValue();
                }
            }
            return rest;
        };
        for (Object name : required) {
            String key = String.valueOf(name);
            members.putIfAbsent(
                    key,
                    new ObjectStep.Member(
                            Objects.requireNonNullElse(others.apply(key), Step.KEEP), true, false, false));
        }
        return new ObjectStep(members, others, origin);
    }

    /** A pattern that only the validator understands converts nothing. */
    private static Optional<Pattern> compile(String pattern) {
        try {
            return Optional.of(Pattern.compile(pattern));
        } catch (PatternSyntaxException e) {
            return Optional.empty();
        }
    }

    private static boolean allowsNull(@Nullable Object schema) {
        return schema instanceof Map<?, ?> keywords
                && (types(keywords).contains("null")
                        || list(keywords, "anyOf").stream().anyMatch(DocumentPlanner::allowsNull)
                        || list(keywords, "oneOf").stream().anyMatch(DocumentPlanner::allowsNull));
    }

    /** Takes, of the branches that fit, that which knows most keys; then one that changes nothing; then the first. */
    private static Step anyOf(List<Step> branches) {
        if (branches.size() == 1) {
            return branches.getFirst();
        }
        return (value, run) -> {
            Run.Trial best = null;
            for (Step branch : branches) {
                Run.Trial trial = run.attempt(branch, value);
                if (trial.fits() && (best == null || cost(value, trial) < cost(value, best))) {
                    best = trial;
                }
            }
            return best == null ? run.misfit(value) : run.accept(best);
        };
    }

    private static long cost(@Nullable Object value, Run.Trial trial) {
        return 2L * trial.unknownKeys() + (Step.changed(value, trial.result()) ? 1 : 0);
    }

    private static List<?> list(Map<?, ?> schema, String keyword) {
        return schema.get(keyword) instanceof List<?> list ? list : List.of();
    }

    private static Map<?, ?> map(Map<?, ?> schema, String keyword) {
        return schema.get(keyword) instanceof Map<?, ?> map ? map : Map.of();
    }

    private record AllOf(List<Step> steps) implements Step {
        @Override
        public @Nullable Object apply(@Nullable Object value, Run run) {
            Object result = value;
            for (Step step : steps) {
                result = step.apply(result, run);
            }
            return result;
        }
    }
}
