package dev.weft.internal.codec;

import dev.weft.schema.Absent;
import dev.weft.schema.Binding;
import dev.weft.schema.Shape;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The node of an object with known fields. */
final class StructNode extends Node {

    private final Key[] keys;
    private final Node[] nodes;
    private final Map<String, Integer> positions = new HashMap<>();
    private final Binding binding;

    StructNode(Shape.Struct struct, List<Node> nodes) {
        super(struct.binding().javaType(), "an object");
        this.keys = struct.fields().stream().map(field -> new Key(field.name())).toArray(Key[]::new);
        this.nodes = nodes.toArray(Node[]::new);
        this.binding = struct.binding();
        for (int i = 0; i < keys.length; i++) {
            positions.put(keys[i].name, i);
        }
    }

    @Override
    @Nullable
    Object read(Source in) throws IOException {
        if (in.token != Token.OBJECT) {
            return mismatch(in);
        }
        int before = in.failures();
        @Nullable Object[] values = new Object[keys.length];
        Arrays.fill(values, Absent.VALUE);
        in.enter();
        // Fields mostly arrive in their declared order, and the parser matches an expected name without decoding it.
        int next = 0;
        while (true) {
            Key likely = next < keys.length ? keys[next] : null;
            String name = in.nextKey(likely);
            if (name == null) {
                break;
            }
            int field = likely != null && likely.name.equals(name) ? next : positions.getOrDefault(name, -1);
            if (field < 0) {
                in.skip();
            } else {
                values[field] = readField(nodes[field], in);
                next = field + 1;
            }
        }
        if (in.given != null && in.depth == 0) {
            readGiven(in.given, values);
        }
        for (int i = 0; i < values.length; i++) {
            if (values[i] instanceof Absent) {
                values[i] = in.missing(keys[i], nodes[i]);
            }
        }
        return in.failures() > before ? null : create(values, in);
    }

    // Most fields are strings or whole numbers. Naming those two lets the compiler inline them, as it cannot a virtual
    // call.
    private static @Nullable Object readField(Node node, Source in) throws IOException {
        if (node instanceof Scalars.StringNode string) {
            return string.read(in);
        }
        return node instanceof Scalars.WholeNode whole ? whole.read(in) : node.read(in);
    }

    private static void writeField(Node node, @Nullable Object value, Sink out) {
        if (node instanceof Scalars.StringNode string) {
            string.write(value, out);
        } else if (node instanceof Scalars.WholeNode whole) {
            whole.write(value, out);
        } else {
            node.write(value, out);
        }
    }

    private void readGiven(Map<String, Given> given, @Nullable Object[] values) {
        for (int i = 0; i < keys.length; i++) {
            Given field = given.get(keys[i].name);
            if (field != null) {
                values[i] = field.read(nodes[i]);
            }
        }
    }

    private @Nullable Object create(@Nullable Object[] values, Cursor at) {
        try {
            return binding.create(values);
        } catch (RuntimeException e) {
            return at.refused(e);
        }
    }

    @Override
    void write(@Nullable Object value, Sink out) {
        if (value == null || !javaType().isInstance(value)) {
            wrongClass(value, out);
            return;
        }
        @Nullable Object[] values = binding.getAll(value, keys.length);
        out.beginObject();
        for (int i = 0; i < keys.length; i++) {
            out.key(keys[i]);
            writeField(nodes[i], values[i], out);
        }
        out.endObject();
    }

    @Override
    @Nullable
    Object check(@Nullable Object value, Sink out) {
        if (!(value instanceof Map<?, ?>) || !javaType().isInstance(value)) {
            return super.check(value, out);
        }
        // Unlike a record, a map can lack fields that have defaults and hold keys that are unknown.
        int before = out.failures();
        @Nullable Object[] values = new Object[keys.length];
        out.beginObject();
        for (int i = 0; i < keys.length; i++) {
            out.key(keys[i]);
            values[i] = nodes[i].check(binding.get(value, i), out);
        }
        out.endObject();
        return out.failures() > before ? null : create(values, out);
    }
}
