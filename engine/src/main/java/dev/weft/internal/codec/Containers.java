package dev.weft.internal.codec;

import dev.weft.schema.Constraint;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The nodes of arrays, sets and maps. */
final class Containers {

    private Containers() {}

    private static void writeItems(Collection<?> items, Node node, Rules rules, Token kind, Sink out) {
        if (out.validate) {
            rules.checkSize(items.size(), out);
        }
        out.beginArray();
        for (Object item : items) {
            out.item();
            node.write(item, out);
        }
        out.endArray(kind);
    }

    static final class ListNode extends Node {
        private final Node item;
        private final Rules rules;
        private final @Nullable Class<?> component;

        ListNode(Node item, List<Constraint> constraints, Class<?> javaType) {
            super(javaType, "an array");
            this.item = item;
            this.rules = Rules.ofItems(constraints);
            this.component = javaType.getComponentType();
        }

        @Override
        @Nullable
        Object read(Source in) throws IOException {
            if (in.token != Token.ARRAY) {
                return mismatch(in);
            }
            int before = in.failures();
            var items = new ArrayList<@Nullable Object>();
            in.enter();
            while (in.nextItem()) {
                items.add(item.read(in));
            }
            rules.checkSize(items.size(), in);
            if (component == null || in.failures() > before) {
                return items;
            }
            Object array = Array.newInstance(component, items.size());
            for (int i = 0; i < items.size(); i++) {
                Array.set(array, i, items.get(i));
            }
            return array;
        }

        @Override
        void write(@Nullable Object value, Sink out) {
            if (value != null && javaType().isInstance(value)) {
                writeItems(Untyped.items(value), item, rules, Token.ARRAY, out);
            } else {
                wrongClass(value, out);
            }
        }
    }

    static final class SetNode extends Node {
        private final Node item;
        private final Rules rules;

        SetNode(Node item, List<Constraint> constraints) {
            super(Set.class, "a set");
            this.item = item;
            this.rules = Rules.ofItems(constraints);
        }

        @Override
        @Nullable
        Object read(Source in) throws IOException {
            if (in.token != Token.SET && in.token != Token.ARRAY) {
                return mismatch(in);
            }
            boolean collapses = in.token == Token.SET;
            var items = new LinkedHashSet<@Nullable Object>();
            var collisions = new Collisions();
            int invalid = 0;
            in.enter();
            while (in.nextItem()) {
                int before = in.failures();
                Object value = item.read(in);
                if (in.failures() > before) {
                    invalid++;
                } else if (items.add(value)) {
                    collisions.add(value);
                } else if (!collapses) {
                    in.report("invalid_value", "Repeats an earlier item of the set");
                }
            }
            rules.checkSize(items.size() + invalid, in);
            return items;
        }

        @Override
        void write(@Nullable Object value, Sink out) {
            if (value instanceof Set<?> items) {
                writeItems(items, item, rules, Token.SET, out);
            } else {
                wrongClass(value, out);
            }
        }
    }

    static final class DictionaryNode extends Node {
        private final Rules keyRules;
        private final Node value;
        private final Rules rules;

        DictionaryNode(Rules keyRules, Node value, List<Constraint> constraints) {
            super(Map.class, "an object");
            this.keyRules = keyRules;
            this.value = value;
            this.rules = Rules.ofItems(constraints);
        }

        @Override
        @Nullable
        Object read(Source in) throws IOException {
            if (in.token != Token.OBJECT) {
                return mismatch(in, "");
            }
            var entries = new LinkedHashMap<String, @Nullable Object>();
            in.enter();
            for (String key = in.nextKey(null); key != null; key = in.nextKey(null)) {
                if (in.token != Token.ABSENT) {
                    keyRules.checkText(key, in);
                    entries.put(key, value.read(in));
                }
            }
            rules.checkSize(entries.size(), in);
            return entries;
        }

        @Override
        void write(@Nullable Object map, Sink out) {
            if (!(map instanceof Map<?, ?> entries)) {
                wrongClass(map, out);
                return;
            }
            if (out.validate) {
                rules.checkSize(entries.size(), out);
            }
            out.beginObject();
            for (Map.Entry<?, ?> entry : entries.entrySet()) {
                out.key(String.valueOf(entry.getKey()));
                if (!(entry.getKey() instanceof String key)) {
                    out.report("invalid_type", "Expected the key to be a String");
                } else if (out.validate) {
                    keyRules.checkText(key, out);
                }
                value.write(entry.getValue(), out);
            }
            out.endObject();
        }
    }

    static final class MapNode extends Node {
        private static final String PAIR = "Expected a [key, value] pair";

        private final Node key;
        private final Node value;
        private final Rules rules;

        MapNode(Node key, Node value, List<Constraint> constraints) {
            super(Map.class, "a map");
            this.key = key;
            this.value = value;
            this.rules = Rules.ofItems(constraints);
        }

        @Override
        @Nullable
        Object read(Source in) throws IOException {
            in.preferPairs();
            if (in.token != Token.MAP && in.token != Token.ARRAY) {
                return mismatch(in, in.token == Token.OBJECT ? "; in plain JSON, send [key, value] pairs" : "");
            }
            boolean lastWins = in.token == Token.MAP;
            var entries = new LinkedHashMap<@Nullable Object, @Nullable Object>();
            var collisions = new Collisions();
            int invalid = 0;
            in.enter();
            while (in.nextItem()) {
                int before = in.failures();
                @Nullable Object[] pair = readPair(in);
                int size = entries.size();
                if (in.failures() > before) {
                    invalid++;
                    continue;
                }
                entries.put(pair[0], pair[1]);
                if (entries.size() > size) {
                    collisions.add(pair[0]);
                } else if (!lastWins) {
                    in.report("invalid_value", "Repeats an earlier key of the map");
                }
            }
            rules.checkSize(entries.size() + invalid, in);
            return entries;
        }

        private @Nullable Object[] readPair(Source in) throws IOException {
            @Nullable Object[] pair = new Object[2];
            if (in.token != Token.ARRAY) {
                in.report("invalid_type", PAIR + ", but got " + in.token.noun);
                in.skip();
                return pair;
            }
            int count = 0;
            in.enter();
            for (; in.nextItem(); count++) {
                if (count < 2) {
                    pair[count] = (count == 0 ? key : value).read(in);
                } else {
                    in.skip();
                }
            }
            if (count != 2) {
                in.report("invalid_type", PAIR + ", but got an array of " + count);
            }
            return pair;
        }

        @Override
        void write(@Nullable Object map, Sink out) {
            if (!(map instanceof Map<?, ?> entries)) {
                wrongClass(map, out);
                return;
            }
            if (out.validate) {
                rules.checkSize(entries.size(), out);
            }
            out.beginArray();
            for (Map.Entry<?, ?> entry : entries.entrySet()) {
                out.item();
                out.beginArray();
                out.item();
                key.write(entry.getKey(), out);
                out.item();
                value.write(entry.getValue(), out);
                out.endArray(Token.ARRAY);
            }
            out.endArray(Token.MAP);
        }
    }

    /** Refuses keys that were chosen to share a hash code, which would make filling a hash table quadratic. */
    private static final class Collisions {
        private static final int LIMIT = 512;

        private int added;
        private @Nullable Map<Integer, Integer> counts;

        void add(@Nullable Object key) {
            // A hash table sorts colliding strings, and no two integers collide.
            if (key instanceof String || key instanceof Integer) {
                if (counts == null) {
                    return;
                }
            } else if (counts == null) {
                if (++added < 16) {
                    return;
                }
                counts = new HashMap<>();
            }
            if (Objects.requireNonNull(counts.merge(Objects.hashCode(key), 1, Integer::sum)) > LIMIT) {
                throw new MalformedException("A set or map has more than the limit of " + LIMIT + " colliding keys");
            }
        }
    }
}
