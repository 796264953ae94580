package dev.weft.openapi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object of a document that is being generated, as hooks and overrides see it. It is mutable, and keeps the
 * order of its keys. A change that is made after the hook has returned does not reach the document.
 *
 * {@snippet :
 * operation.set("x-internal", true).add("tags", "admin");
 * operation.at("responses", "200").set("description", "The planet");
 * }
 */
public final class SpecNode {
    private final Map<String, @Nullable Object> entries = new LinkedHashMap<>();

    SpecNode() {}

    static SpecNode of(String key, @Nullable Object value) {
        return new SpecNode().set(key, value);
    }

    /** Spells out the schema {@code true} or {@code false}. */
    static SpecNode ofBoolean(boolean any) {
        return any ? new SpecNode() : of("not", new SpecNode());
    }

    /** Copies a map. One without an order of its own is sorted, since that of {@code Map.of} differs from run to run. */
    static SpecNode of(Map<?, ?> map) {
        Map<String, @Nullable Object> ordered = map instanceof SequencedMap ? new LinkedHashMap<>() : new TreeMap<>();
        map.forEach((key, value) -> ordered.put(String.valueOf(key), value));
        SpecNode node = new SpecNode();
        ordered.forEach(node::set);
        return node;
    }

    /** Returns the keys that it has now, in order. */
    public List<String> keys() {
        return List.copyOf(entries.keySet());
    }

    /** Returns whether it has a key, even one whose value is null. */
    public boolean has(String key) {
        return entries.containsKey(key);
    }

    /** Returns the value of a key: a string, a number, a boolean, a node, or an unmodifiable list of such values. */
    public Optional<Object> get(String key) {
        return Optional.ofNullable(entries.get(key));
    }

    /** Returns the value of a key if it is a string. */
    public Optional<String> text(String key) {
        return entries.get(key) instanceof String text ? Optional.of(text) : Optional.empty();
    }

    /** Returns the object at the end of these keys, if there is one. */
    public Optional<SpecNode> find(String... keys) {
        SpecNode node = this;
        for (String key : keys) {
            if (!(node.entries.get(key) instanceof SpecNode child)) {
                return Optional.empty();
            }
            node = child;
        }
        return Optional.of(node);
    }

    /**
     * Returns the object at the end of these keys, and makes those that are missing on the way.
     *
     * @throws IllegalArgumentException if a key holds something else
     */
    public SpecNode at(String... keys) {
        SpecNode node = this;
        for (String key : keys) {
            if (!(node.entries.computeIfAbsent(key, missing -> new SpecNode()) instanceof SpecNode child)) {
                throw new IllegalArgumentException("\"" + key + "\" is not an object, but " + node.entries.get(key));
            }
            node = child;
        }
        return node;
    }

    /** Returns the objects in the list under a key, such as {@code parameters}, or none if there is no such list. */
    public List<SpecNode> nodes(String key) {
        List<SpecNode> nodes = new ArrayList<>();
        for (Object item : items(key)) {
            if (item instanceof SpecNode node) {
                nodes.add(node);
            }
        }
        return List.copyOf(nodes);
    }

    /**
     * Sets a key to a copy of a value, and returns this node.
     *
     * @param value null, a string, a finite number, a boolean, a node, or a map or list of such values
     * @throws IllegalArgumentException if it is anything else
     */
    public SpecNode set(String key, @Nullable Object value) {
        entries.put(Objects.requireNonNull(key, "key"), copied(key, value));
        return this;
    }

    /**
     * Appends a copy of a value to the list under a key, which is made if it is missing, and returns this node.
     *
     * @throws IllegalArgumentException if the key holds something else, or {@link #set} would refuse the value
     */
    public SpecNode add(String key, @Nullable Object value) {
        if (has(key) && !(entries.get(key) instanceof List)) {
            throw new IllegalArgumentException("\"" + key + "\" is not a list, but " + entries.get(key));
        }
        List<@Nullable Object> items = new ArrayList<>(items(key));
        items.add(copied(key, value));
        entries.put(key, Collections.unmodifiableList(items));
        return this;
    }

    /** Removes a key if it is there, and returns this node. */
    public SpecNode remove(String key) {
        entries.remove(key);
        return this;
    }

    /** Removes all keys, and returns this node. */
    public SpecNode clear() {
        entries.clear();
        return this;
    }

    /** Returns the content as JSON. */
    @Override
    public String toString() {
        return JsonText.of(toMap());
    }

    List<? extends @Nullable Object> items(String key) {
        return entries.get(key) instanceof List<?> items ? items : List.of();
    }

    @Nullable
    Object raw(String key) {
        return entries.get(key);
    }

    /** Returns the objects among the values, by key. */
    Map<String, SpecNode> children() {
        Map<String, SpecNode> children = new LinkedHashMap<>();
        keys().forEach(key -> find(key).ifPresent(child -> children.put(key, child)));
        return children;
    }

    /** Like {@link #children()}, for the object under a key, which may be missing. */
    Map<String, SpecNode> children(String key) {
        return find(key).map(SpecNode::children).orElse(Map.of());
    }

    SpecNode setAll(SpecNode other) {
        other.entries.forEach(this::set);
        return this;
    }

    SpecNode rename(String key, String newKey) {
        if (has(key)) {
            entries.put(newKey, entries.remove(key));
        }
        return this;
    }

    /** Moves these keys to the front, in this order. */
    SpecNode startWith(List<String> first) {
        List<String> others =
                keys().stream().filter(key -> !first.contains(key)).toList();
        first.forEach(key -> rename(key, key));
        others.forEach(key -> rename(key, key));
        return this;
    }

    SpecNode copy() {
        return new SpecNode().setAll(this);
    }

    /** Returns a copy that cannot be changed at any depth. */
    Map<String, @Nullable Object> toMap() {
        LinkedHashMap<String, @Nullable Object> map = new LinkedHashMap<>();
        entries.forEach((key, value) -> map.put(key, frozen(value)));
        return Collections.unmodifiableSequencedMap(map);
    }

    private static @Nullable Object frozen(@Nullable Object value) {
        if (value instanceof List<?> items) {
            List<@Nullable Object> list = new ArrayList<>();
            items.forEach(item -> list.add(frozen(item)));
            return Collections.unmodifiableList(list);
        }
        return value instanceof SpecNode node ? node.toMap() : value;
    }

    private static @Nullable Object copied(String key, @Nullable Object value) {
        return switch (value) {
            case null -> null;
            case String text -> text;
            case Boolean flag -> flag;
            case Number number when Double.isFinite(number.doubleValue()) -> number;
            case SpecNode node -> node.copy();
            case Map<?, ?> map -> of(map);
            case List<?> items -> {
                List<@Nullable Object> list = new ArrayList<>();
                items.forEach(item -> list.add(copied(key, item)));
                yield Collections.unmodifiableList(list);
            }
            default ->
                throw new IllegalArgumentException("\"" + key + "\" cannot hold " + value + " ("
                        + value.getClass().getName() + "). Use strings, finite numbers, booleans, maps and lists.");
        };
    }
}
