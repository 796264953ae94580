package dev.weft.jsonschema;

import com.networknt.schema.Error;
import com.networknt.schema.path.NodePath;
import dev.weft.schema.Issue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Turns networknt's errors into issues, with the paths and codes that the engine's own would have. */
final class Issues {
    private static final Set<String> NAMED_STEPS = Set.of("properties", "patternProperties", "prefixItems");
    private static final Set<String> STEPS =
            Set.of("items", "additionalProperties", "unevaluatedProperties", "unevaluatedItems", "contains");
    private static final Set<String> OF_MEMBER =
            Set.of("required", "dependentRequired", "additionalProperties", "unevaluatedProperties", "propertyNames");

    /** An option of an {@code anyOf} or {@code oneOf}, as it was tried on the value at one path. */
    private record Option(List<Object> keyword, List<Object> value, Object index) {
        List<List<Object>> choice() {
            return List.of(keyword, value);
        }
    }

    private Issues() {}

    static List<Issue> of(List<Error> errors) {
        List<Error> kept = nearest(errors, 0);
        // That no option of a oneOf fits says nothing beside the reasons of the nearest one.
        List<Error> telling = kept.stream()
                .filter(error -> !(error.getKeyword().equals("oneOf") && "oneOf".equals(error.getMessageKey())))
                .toList();
        return (telling.isEmpty() ? kept : telling)
                .stream().map(Issues::issue).distinct().toList();
    }

    /** Keeps, of each choice between options, the errors of the option that the value comes nearest to. */
    private static List<Error> nearest(List<Error> errors, int from) {
        var kept = new ArrayList<Error>();
        var choices = new LinkedHashMap<List<List<Object>>, Map<Option, List<Error>>>();
        for (Error error : errors) {
            optionOf(error, from)
                    .ifPresentOrElse(
                            option -> choices.computeIfAbsent(option.choice(), key -> new LinkedHashMap<>())
                                    .computeIfAbsent(option, key -> new ArrayList<>())
                                    .add(error),
                            () -> kept.add(error));
        }
        for (Map<Option, List<Error>> options : choices.values()) {
            options.entrySet().stream()
                    .map(option -> Map.entry(
                            option.getKey(),
                            nearest(option.getValue(), option.getKey().keyword().size() + 1)))
                    .min(Comparator.comparingLong(option -> option.getValue().stream()
                            .mapToLong(error -> weight(error, option.getKey()))
                            .sum()))
                    .ifPresent(option -> kept.addAll(option.getValue()));
        }
        return kept;
    }

    /** The wrong type, or the wrong constant in a field, means that another option was meant. */
    private static long weight(Error error, Option option) {
        int depth = error.getInstanceLocation().getNameCount() - option.value().size();
        return switch (error.getKeyword()) {
            case "type" -> depth == 0 ? 1_000_000 : 1;
            case "const" -> depth <= 1 ? 10_000 : 1;
            case "enum" -> depth <= 1 && error.getSchemaNode().size() == 1 ? 10_000 : 1;
            default -> 1;
        };
    }

    /** Returns the first option on an error's way through the schema, at or after a step. */
    private static Optional<Option> optionOf(Error error, int from) {
        List<Object> way = elements(error.getEvaluationPath());
        List<Object> value = elements(error.getInstanceLocation());
        int depth = 0;
        int step = 0;
        while (step + 1 < way.size()) {
            Object keyword = way.get(step++);
            if (step > from && (keyword.equals("anyOf") || keyword.equals("oneOf"))) {
                return Optional.of(new Option(
                        way.subList(0, step), value.subList(0, Math.min(depth, value.size())), way.get(step)));
            }
            depth += NAMED_STEPS.contains(keyword) || STEPS.contains(keyword) ? 1 : 0;
            step += NAMED_STEPS.contains(keyword) || keyword.equals("dependentSchemas") ? 1 : 0;
        }
        return Optional.empty();
    }

    private static List<Object> elements(NodePath path) {
        var elements = new ArrayList<Object>();
        for (NodePath at = path; at.getParent() != null; at = at.getParent()) {
            elements.add(at.getElement(-1));
        }
        return elements.reversed();
    }

    private static Issue issue(Error error) {
        String keyword = error.getKeyword();
        var path = new ArrayList<>(elements(error.getInstanceLocation()));
        if (keyword.equals("dependentRequired")) {
            path.add(String.valueOf(error.getArguments()[0]));
        } else if (OF_MEMBER.contains(keyword) && error.getProperty() != null) {
            path.add(error.getProperty());
        }
        String code = switch (keyword) {
            case "required", "dependentRequired" -> "required";
            case "type" -> "invalid_type";
            case "format", "pattern" -> "invalid_format";
            case "exclusiveMinimum" -> "too_small";
            case "exclusiveMaximum" -> "too_big";
            default ->
                keyword.startsWith("min") ? "too_small" : keyword.startsWith("max") ? "too_big" : "invalid_value";
        };
        return new Issue(path, code, message(error));
    }

    private static String message(Error error) {
        return switch (error.getKeyword()) {
            case "required" -> "Is required";
            case "dependentRequired" -> "Is required, since " + error.getArguments()[1] + " is present";
            case "additionalProperties", "unevaluatedProperties", "false" -> "Is not allowed";
            case "type" -> "Expected " + error.getArguments()[1] + ", but got " + error.getArguments()[0];
            case "format" -> "Must have the format " + error.getSchemaNode().stringValue();
            case "pattern" -> "Must match the pattern " + error.getSchemaNode().stringValue();
            case "enum" -> "Expected one of " + error.getSchemaNode();
            case "minimum" -> "Must be at least " + error.getSchemaNode();
            case "maximum" -> "Must be at most " + error.getSchemaNode();
            case "exclusiveMinimum" -> "Must be greater than " + error.getSchemaNode();
            case "exclusiveMaximum" -> "Must be less than " + error.getSchemaNode();
            default ->
                Character.toUpperCase(error.getMessage().charAt(0))
                        + error.getMessage().substring(1);
        };
    }
}
