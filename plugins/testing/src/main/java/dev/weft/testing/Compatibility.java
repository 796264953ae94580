package dev.weft.testing;

import static dev.weft.testing.Documents.list;
import static dev.weft.testing.Documents.object;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Compares two snapshots in one direction. One side writes values and the other reads them: the earlier contract writes
 * inputs, and the later one outputs. A change breaks clients if something can be written that cannot be read.
 */
final class Compatibility {
    private final Map<String, Object> earlierTypes;
    private final Map<String, Object> laterTypes;
    private final boolean input;
    private final List<String> changes;
    private final Set<List<Object>> compared = new HashSet<>();

    private Compatibility(Map<String, Object> earlier, Map<String, Object> later, boolean input, List<String> changes) {
        this.earlierTypes = object(earlier.get("types"));
        this.laterTypes = object(later.get("types"));
        this.input = input;
        this.changes = changes;
    }

    static List<String> breakingChanges(Map<String, Object> earlier, Map<String, Object> later) {
        var changes = new ArrayList<String>();
        object(earlier.get("procedures")).forEach((name, procedure) -> {
            Map<String, Object> was = object(procedure);
            Map<String, Object> now = object(object(later.get("procedures")).get(name));
            if (now.isEmpty()) {
                changes.add(name + ": was removed");
                return;
            }
            for (String key : List.of("route", "status", "detailedInput", "detailedOutput")) {
                same(name, key, was, now, changes);
            }
            mediaTypes(name, was, now, changes);
            new Compatibility(earlier, later, true, changes)
                    .compare(name + " input", was.get("input"), now.get("input"));
            var outputs = new Compatibility(earlier, later, false, changes);
            outputs.compare(name + " output", was.get("output"), now.get("output"));
            object(was.get("errors")).forEach((code, error) -> {
                Map<String, Object> laterError =
                        object(object(now.get("errors")).get(code));
                if (!laterError.isEmpty()) {
                    same(name + " error " + code, "status", object(error), laterError, changes);
                    outputs.compare(
                            name + " error " + code + " data", object(error).get("data"), laterError.get("data"));
                }
            });
        });
        return List.copyOf(changes);
    }

    /** A route that lists none answers in JSON, or with a file of any type. */
    private static void mediaTypes(
            String name, Map<String, Object> was, Map<String, Object> now, List<String> changes) {
        if (is(object(was.get("output")), "file")
                && !(was.containsKey("mediaTypes") && now.containsKey("mediaTypes"))) {
            return;
        }
        List<Object> earlier = list(was.getOrDefault("mediaTypes", "application/json"));
        List<Object> later = list(now.getOrDefault("mediaTypes", "application/json"));
        earlier.stream()
                .filter(type -> !later.contains(type))
                .forEach(type -> changes.add(name + ": no longer answers in " + type));
        if (!earlier.isEmpty() && later.indexOf(earlier.getFirst()) > 0) {
            changes.add(
                    name + ": the default media type changed from " + earlier.getFirst() + " to " + later.getFirst());
        }
    }

    private static boolean same(
            String where, String key, Map<String, Object> was, Map<String, Object> now, List<String> changes) {
        boolean same = Objects.equals(was.get(key), now.get(key));
        if (!same) {
            changes.add(where + ": the " + key + " changed from " + was.getOrDefault(key, "none") + " to "
                    + now.getOrDefault(key, "none"));
        }
        return same;
    }

    private void compare(String where, @Nullable Object earlier, @Nullable Object later) {
        Map<String, Object> was = resolve(earlier, earlierTypes);
        Map<String, Object> now = resolve(later, laterTypes);
        Map<String, Object> writer = input ? was : now;
        Map<String, Object> reader = input ? now : was;
        if (is(reader, "nothing") && !is(writer, "stream")) {
            return;
        }
        if (mayBeAbsent(writer) && !mayBeAbsent(reader) && (!is(writer, "any") || is(reader, "any"))) {
            report(where, "is now required", is(writer, "nothing") ? "was removed" : "may now be absent");
        }
        if (is(writer, "nothing") && !is(reader, "stream")) {
            return;
        }
        if (writer.containsKey("nullable") && !reader.containsKey("nullable") && !is(reader, "any")) {
            report(where, "may no longer be null", "may now be null");
        }
        if (!Rules.typeFits(writer, reader, input)) {
            same(where, "type", was, now, changes);
            return;
        }
        if (!is(reader, "any")) {
            same(where, "tag", was, now, changes);
        }
        if (input && reader.containsKey("checked") && !writer.containsKey("checked")) {
            changes.add(where + ": has a new custom check");
        }
        // A type that is met again has been reported at its first place, and may contain itself.
        if (!(object(earlier).containsKey("ref") || object(later).containsKey("ref"))
                || compared.add(List.of(was, now))) {
            values(where, writer, reader);
            if (!is(reader, "any")) {
                parts(where, was, now);
            }
        }
    }

    private void values(String where, Map<String, Object> writer, Map<String, Object> reader) {
        for (String rule : Rules.unmet(writer, reader)) {
            report(where, "has the tighter constraint " + rule, "no longer keeps the constraint " + rule);
        }
        if (reader.containsKey("values") && !writer.containsKey("values")) {
            String values = SnapshotText.inline(reader.get("values"));
            report(where, "is now limited to " + values, "is no longer limited to " + values);
        } else if (reader.containsKey("values")) {
            list(writer.get("values")).stream()
                    .filter(value -> !list(reader.get("values")).contains(value))
                    .map(SnapshotText::inline)
                    .forEach(value -> report(where, "no longer accepts " + value, "has the new value " + value));
        }
        Map<String, Object> written = object(writer.get("keywords"));
        object(reader.get("keywords")).forEach((keyword, value) -> {
            if (!written.containsKey(keyword) || !Objects.equals(written.get(keyword), value)) {
                report(
                        where,
                        "has a new or changed JSON Schema keyword, " + keyword,
                        "has lost or changed the JSON Schema keyword " + keyword);
            }
        });
        if (input && reader.containsKey("closed") && !writer.containsKey("closed")) {
            changes.add(where + ": no longer accepts unknown fields");
        }
    }

    private void parts(String where, Map<String, Object> was, Map<String, Object> now) {
        for (String part : List.of("item", "key", "value", "event", "result")) {
            if (was.containsKey(part)) {
                compare(
                        where + (part.equals("item") || part.equals("value") ? "[]" : " " + part),
                        was.get(part),
                        now.get(part));
            }
        }
        if (is(was, "object")) {
            fields(where, was, now);
        } else if (is(was, "union") && same(where, "discriminator", was, now, changes)) {
            Map<String, Object> earlier = object(was.get("variants"));
            Map<String, Object> later = object(now.get("variants"));
            for (String name : (input ? earlier : later).keySet()) {
                if (earlier.containsKey(name) && later.containsKey(name)) {
                    compare(where + "(" + name + ")", earlier.get(name), later.get(name));
                } else {
                    report(
                            where,
                            "no longer accepts the variant \"" + name + "\"",
                            "has the new variant \"" + name + "\"");
                }
            }
        }
    }

    private void fields(String where, Map<String, Object> was, Map<String, Object> now) {
        Map<String, Object> earlier = object(was.get("fields"));
        Map<String, Object> later = object(now.get("fields"));
        earlier.forEach((name, field) -> {
            if (later.containsKey(name)) {
                compare(where + "." + name, field, later.get(name));
            } else if (!input || now.containsKey("closed")) {
                report(where + "." + name, "is no longer accepted", "was removed");
            }
        });
        later.forEach((name, field) -> {
            if (!earlier.containsKey(name)
                    && (input ? !mayBeAbsent(resolve(field, laterTypes)) : was.containsKey("closed"))) {
                report(where + "." + name, "is new and required", "is new, but unknown fields were ruled out");
            }
        });
    }

    private boolean mayBeAbsent(Map<String, Object> node) {
        return node.containsKey("optional")
                || (input && node.containsKey("defaulted"))
                || is(node, "nothing")
                || (is(node, "any") && !node.containsKey("required"));
    }

    private void report(String where, String ofInput, String ofOutput) {
        changes.add(where + ": " + (input ? ofInput : ofOutput));
    }

    private static boolean is(Map<String, Object> node, String type) {
        return type.equals(node.get("type"));
    }

    /** Returns a node with the content of the type that it refers to. */
    private static Map<String, Object> resolve(@Nullable Object node, Map<String, Object> types) {
        var resolved = new HashMap<>(object(node));
        var followed = new HashSet<String>();
        while (resolved.remove("ref") instanceof String name && followed.add(name)) {
            object(types.get(name)).forEach(resolved::putIfAbsent);
        }
        if (!resolved.containsKey("type")) {
            throw new IllegalArgumentException(
                    "The snapshot is damaged: no type is known for " + SnapshotText.inline(node));
        }
        return resolved;
    }
}
