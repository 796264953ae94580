package dev.weft.internal.shape;

import dev.weft.schema.Binding;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Binds to a record's canonical constructor and accessors. */
final class RecordBinding implements Binding {

    /** Made at first use, which keeps the start of a large router short. Final fields make the race harmless. */
    private final class Compiled {
        final MethodHandle create = Handles.factory(constructor);
        final MethodHandle[] getters = fields.stream()
                .map(field -> Handles.getter(field.getAccessor()))
                .toArray(MethodHandle[]::new);
        final @Nullable MethodHandle all = Handles.together(getters);
    }

    private final Constructor<?> constructor;
    private final List<RecordComponent> components;
    private final List<RecordComponent> fields;

    /** Whether the values of the fields can be handed to the constructor as they are. */
    private final boolean direct;

    private @Nullable Compiled compiled;

    RecordBinding(Constructor<?> constructor, List<RecordComponent> components, List<RecordComponent> fields) {
        this.constructor = constructor;
        this.components = components;
        this.fields = fields;
        this.direct = components.size() == fields.size();
    }

    private Compiled compiled() {
        Compiled handles = compiled;
        if (handles == null) {
            handles = new Compiled();
            compiled = handles;
        }
        return handles;
    }

    @Override
    public Class<?> javaType() {
        return constructor.getDeclaringClass();
    }

    @Override
    public Object create(@Nullable Object[] values) {
        return Objects.requireNonNull(Handles.invoke(compiled().create, direct ? values : arguments(values)));
    }

    /** Gives transient components the empty value of their type. */
    private @Nullable Object[] arguments(@Nullable Object[] values) {
        @Nullable Object[] arguments = new Object[components.size()];
        for (int i = 0; i < arguments.length; i++) {
            Class<?> type = components.get(i).getType();
            int field = fields.indexOf(components.get(i));
            if (field >= 0) {
                arguments[i] = values[field];
            } else {
                arguments[i] = type == Optional.class ? Optional.empty() : Array.get(Array.newInstance(type, 1), 0);
            }
        }
        return arguments;
    }

    @Override
    public @Nullable Object get(Object instance, int field) {
        return Handles.invoke(compiled().getters[field], instance);
    }

    @Override
    public @Nullable Object[] getAll(Object instance, int count) {
        MethodHandle all = compiled().all;
        return all == null
                ? Binding.super.getAll(instance, count)
                : (Object[]) Objects.requireNonNull(Handles.invoke(all, instance));
    }
}
