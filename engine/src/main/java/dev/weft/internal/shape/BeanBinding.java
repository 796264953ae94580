package dev.weft.internal.shape;

import dev.weft.schema.Absent;
import dev.weft.schema.Binding;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Executable;
import java.lang.reflect.Parameter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Has Yasson create a bean from its checked values. Values that Yasson could not rebuild exactly, such as records, files
 * and unions, are bound by the codec already and go to their setter or the creator as they are.
 */
final class BeanBinding implements Binding {

    /**
     * A property under its wire name.
     *
     * @param yassonName the name under which Yasson reads it
     * @param plain whether Yasson can rebuild the value exactly
     * @param formatted whether only Yasson knows the value's form on the wire
     */
    record Slot(String name, String yassonName, Property property, boolean plain, boolean formatted) {}

    private final Class<?> raw;
    private final @Nullable Executable creator;
    private final List<Slot> slots;
    private final Literals literals;
    private final Map<AccessibleObject, MethodHandle> readers = new ConcurrentHashMap<>();
    private final Map<AccessibleObject, MethodHandle> writers = new ConcurrentHashMap<>();
    private final boolean createdByYasson;

    BeanBinding(Class<?> raw, @Nullable Executable creator, List<Slot> slots, Literals literals) {
        this.raw = raw;
        this.creator = creator;
        this.slots = List.copyOf(slots);
        this.literals = literals;
        this.createdByYasson =
                slots.stream().allMatch(slot -> slot.property.parameter == null || slot.plain || slot.formatted);
    }

    boolean createdByYasson() {
        return createdByYasson;
    }

    @Override
    public Class<?> javaType() {
        return raw;
    }

    @Override
    public Object create(@Nullable Object[] values) {
        Object bean = createdByYasson ? bind(values) : callCreator(values);
        for (int i = 0; i < values.length; i++) {
            Slot slot = slots.get(i);
            AccessibleObject writer = slot.property.writer();
            if (writer != null
                    && slot.property.parameter == null
                    && !(createdByYasson && (slot.plain || slot.formatted))) {
                Handles.invoke(
                        writers.computeIfAbsent(writer, Handles::setter), new @Nullable Object[] {bean, values[i]});
            }
        }
        return bean;
    }

    private Object bind(@Nullable Object[] values) {
        var checked = new LinkedHashMap<String, @Nullable Object>();
        for (int i = 0; i < values.length; i++) {
            Slot slot = slots.get(i);
            if ((slot.plain || slot.formatted) && slot.property.isWritable() && !(values[i] instanceof Absent)) {
                checked.put(slot.yassonName, values[i]);
            }
        }
        return Yasson.read(Yasson.write(checked), raw);
    }

    private Object callCreator(@Nullable Object[] values) {
        Executable member = Objects.requireNonNull(creator);
        List<Parameter> parameters = List.of(member.getParameters());
        @Nullable Object[] arguments = new Object[parameters.size()];
        for (int i = 0; i < values.length; i++) {
            Parameter parameter = slots.get(i).property.parameter;
            if (parameter != null) {
                arguments[parameters.indexOf(parameter)] = values[i];
            }
        }
        return Objects.requireNonNull(
                Handles.invoke(writers.computeIfAbsent(member, key -> Handles.factory(member)), arguments));
    }

    @Override
    public @Nullable Object get(Object instance, int field) {
        Slot slot = slots.get(field);
        if (slot.formatted) {
            return literals.parse(Yasson.write(instance)) instanceof Map<?, ?> written ? written.get(slot.name) : null;
        }
        return Handles.invoke(
                readers.computeIfAbsent(Objects.requireNonNull(slot.property.reader()), Handles::getter), instance);
    }
}
