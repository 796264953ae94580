package dev.weft.internal.rest;

import dev.weft.http.Limits;
import dev.weft.internal.call.Failures;
import dev.weft.schema.Absent;
import dev.weft.schema.Issue;
import dev.weft.schema.ValidationException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** oRPC's bracket notation, in which {@code pets[0][name]=Rex} is one leaf of a value of maps and lists. */
final class Brackets {
    /** The least bound on an index, and on the places that all arrays together may leave empty. */
    private static final int SLOTS = 10_000;

    private final int slots;
    private int gaps;

    private Brackets(Limits limits) {
        this.slots = Math.max(SLOTS, Math.max(limits.pairs(), limits.parts()));
    }

    /**
     * Returns the value that the pairs describe. A gap in an array is {@link Absent#VALUE}.
     *
     * @param object whether the root is an object even if its keys are indexes
     */
    static Object read(List<? extends Map.Entry<String, ?>> pairs, boolean object, Limits limits) {
        Brackets reader = new Brackets(limits);
        Container root = reader.new Container();
        root.array = !object && !pairs.isEmpty();
        for (Map.Entry<String, ?> pair : pairs) {
            List<String> segments = split(pair.getKey());
            if (segments.size() > limits.depth()) {
                throw Failures.malformed(
                        "A field name is nested deeper than the limit of " + limits.depth() + " levels");
            }
            Container parent = root;
            for (String segment : segments.subList(0, segments.size() - 1)) {
                parent = parent.descend(segment);
            }
            parent.assign(segments.getLast(), pair.getValue());
        }
        return root.value(1, limits);
    }

    /**
     * Returns the leaves of a value by name. Nulls and empty containers have none.
     *
     * @throws ValidationException if a key is empty, since that would be read as an append
     */
    static List<Map.Entry<String, Object>> write(@Nullable Object value) {
        List<Map.Entry<String, Object>> leaves = new ArrayList<>();
        write(value, new ArrayList<>(), leaves);
        return leaves;
    }

    private static void write(@Nullable Object value, List<Object> path, List<Map.Entry<String, Object>> leaves) {
        if (value instanceof Map<?, ?> map) {
            if (map.containsKey("")) {
                throw new ValidationException(List.of(
                        new Issue(path, "invalid_value", "Has an empty key, which a query or form cannot carry")));
            }
            map.forEach((key, child) -> writeChild(String.valueOf(key), child, path, leaves));
        } else if (value instanceof List<?> list) {
            for (int i = 0; i < list.size(); i++) {
                writeChild(i, list.get(i), path, leaves);
            }
        } else if (value != null && !(value instanceof Absent)) {
            leaves.add(Map.entry(name(path), value));
        }
    }

    private static void writeChild(
            Object step, @Nullable Object child, List<Object> path, List<Map.Entry<String, Object>> leaves) {
        path.add(step);
        write(child, path, leaves);
        path.removeLast();
    }

    /** Returns the field name for keys and indexes. */
    static String name(List<Object> path) {
        StringBuilder name = new StringBuilder();
        for (int i = 0; i < path.size(); i++) {
            String escaped = path.get(i)
                    .toString()
                    .replace("\\", "\\\\")
                    .replace("[", "\\[")
                    .replace("]", "\\]");
            name.append(i == 0 ? escaped : '[' + escaped + ']');
        }
        return name.toString();
    }

    /** Returns the segments of a field name. One whose last bracket is left open is a single segment. */
    static List<String> split(String name) {
        if (name.indexOf('[') < 0 && name.indexOf('\\') < 0) {
            return List.of(name);
        }
        List<String> segments = new ArrayList<>();
        StringBuilder segment = new StringBuilder();
        boolean open = false;
        int at = 0;
        while (at < name.length()) {
            char c = name.charAt(at++);
            boolean last = at == name.length();
            if (c == '\\' && !last && "[]\\".indexOf(name.charAt(at)) >= 0) {
                segment.append(name.charAt(at++));
            } else if (open ? c == ']' && (last || name.charAt(at) == '[') : c == '[') {
                segments.add(segment.toString());
                segment.setLength(0);
                if (open && last) {
                    return segments;
                }
                at += open ? 1 : 0;
                open = true;
            } else {
                segment.append(c);
            }
        }
        return List.of(open ? name : segment.toString());
    }

    /** Returns the index that a segment spells, or -1. */
    private int index(String segment) {
        if (segment.isEmpty() || segment.length() > 9 || (segment.length() > 1 && segment.charAt(0) == '0')) {
            return -1;
        }
        int index = 0;
        for (int i = 0; i < segment.length(); i++) {
            char digit = segment.charAt(i);
            if (digit < '0' || digit > '9') {
                return -1;
            }
            index = index * 10 + digit - '0';
        }
        return index < slots ? index : -1;
    }

    /** An array or an object in the making. An array too is kept by key, so a large index costs nothing. */
    private final class Container {
        private Map<String, Object> children = new LinkedHashMap<>();
        private boolean array = true;
        private boolean appended;
        private int length;

        Container descend(String segment) {
            if (array && index(segment) < 0) {
                becomeObject();
            }
            if (children.get(segment) instanceof Container child) {
                return child;
            }
            Container child = new Container();
            put(segment, child);
            return child;
        }

        void assign(String segment, Object leaf) {
            if (array && segment.isEmpty() && (appended || length == 0)) {
                appended = true;
                append(leaf);
                return;
            }
            if (array && (appended || index(segment) < 0)) {
                becomeObject();
            }
            Object earlier = children.get(segment);
            if (earlier == null) {
                put(segment, leaf);
            } else if (earlier instanceof Container list && list.array) {
                list.append(leaf);
            } else {
                Container both = new Container();
                both.append(earlier);
                both.append(leaf);
                put(segment, both);
            }
        }

        private void put(String segment, Object child) {
            children.put(segment, child);
            if (array) {
                length = Math.max(length, index(segment) + 1);
            }
        }

        private void append(Object child) {
            children.put(Integer.toString(length++), child);
        }

        private void becomeObject() {
            if (appended) {
                Container items = new Container();
                items.children = children;
                items.length = length;
                items.appended = true;
                children = new LinkedHashMap<>();
                children.put("", length == 1 ? Objects.requireNonNull(items.children.get("0")) : items);
            }
            array = false;
            appended = false;
        }

        Object value(int depth, Limits limits) {
            if (depth > limits.depth()) {
                throw Failures.malformed(
                        "The fields are nested deeper than the limit of " + limits.depth() + " levels");
            }
            children.replaceAll(
                    (key, child) -> child instanceof Container inner ? inner.value(depth + 1, limits) : child);
            if (!array) {
                return children;
            }
            gaps += length - children.size();
            if (gaps > slots) {
                throw Failures.malformed("The indexes leave more than the limit of " + slots
                        + " places empty. Number the items from 0.");
            }
            List<Object> items = new ArrayList<>(Collections.nCopies(length, Absent.VALUE));
            children.forEach((key, child) -> items.set(Integer.parseInt(key), child));
            return items;
        }
    }
}
