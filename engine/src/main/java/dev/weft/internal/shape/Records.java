package dev.weft.internal.shape;

import dev.weft.schema.Binding;
import dev.weft.schema.Brand;
import dev.weft.schema.Default;
import dev.weft.schema.Shape;
import dev.weft.types.spi.JavaType;
import jakarta.json.bind.annotation.JsonbTransient;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Derives the shapes of records. */
final class Records {

    private Records() {}

    static Shape shapeOf(Derivation derivation, JavaType type) {
        Class<?> raw = type.raw();
        String where = raw.getSimpleName();
        Brand brand = raw.getAnnotation(Brand.class);
        if (brand != null && (!raw.isRecord() || componentsOf(raw).length != 1)) {
            return derivation.problem(
                    where, "@Brand is for a record of exactly one component. Make it one, or remove @Brand.");
        }
        RecordComponent[] components = componentsOf(raw);
        Constructor<?> constructor = canonicalConstructor(raw);
        if (!derivation.open(constructor, raw)) {
            return Derivation.PLACEHOLDER;
        }
        if (Beans.creatorOf(raw).filter(creator -> !creator.equals(constructor)).isPresent()) {
            derivation.problem(where, "a record is made by its canonical constructor. Remove @JsonbCreator.");
        }
        var kept = new ArrayList<RecordComponent>();
        var types = new ArrayList<JavaType>();
        for (int i = 0; i < components.length; i++) {
            JavaType member = typeOf(type, components[i], constructor.getParameters()[i]);
            if (derivation.open(components[i].getAccessor(), raw) && (brand != null || isOnWire(member))) {
                kept.add(components[i]);
                types.add(member);
            }
        }
        var binding = new RecordBinding(constructor, List.of(components), kept);
        if (brand != null) {
            if (types.get(0).annotation(Default.class).isPresent()) {
                derivation.problem(
                        where, "the content of a brand is never absent. Move @Default to where the brand is used.");
            }
            Shape content = derivation.value(types.get(0), where + "." + components[0].getName());
            return branded(derivation.described(content, types.get(0).annotations(), where), binding, brand);
        }
        var fields = new ArrayList<Shape.Field>();
        for (int i = 0; i < kept.size(); i++) {
            fields.add(derivation.field(kept.get(i).getName(), types.get(i), where));
        }
        List<Method> accessors =
                Stream.of(components).map(RecordComponent::getAccessor).toList();
        return Structs.of(derivation, type, fields, binding, accessors);
    }

    private static RecordComponent[] componentsOf(Class<?> record) {
        return Objects.requireNonNull(record.getRecordComponents());
    }

    private static boolean isOnWire(JavaType component) {
        return component.annotation(JsonbTransient.class).isEmpty() && component.raw() != Void.class;
    }

    private static Shape branded(Shape content, Binding binding, Brand brand) {
        Class<?> raw = binding.javaType();
        var mapped = new Shape.Mapped(
                content,
                raw,
                value -> binding.create(new @Nullable Object[] {value}),
                BuiltIns.back(instance -> binding.get(instance, 0)));
        return new Shape.Branded(mapped, brand.value().isEmpty() ? raw.getSimpleName() : brand.value());
    }

    /** An annotation on a component lands on whichever of these declarations its targets allow. */
    private static JavaType typeOf(JavaType owner, RecordComponent component, Parameter parameter) {
        try {
            var field = owner.raw().getDeclaredField(component.getName());
            Method accessor = component.getAccessor();
            JavaType own =
                    Members.of(owner, component.getAnnotatedType(), List.of(component, field, accessor, parameter));
            return Inherited.constrained(owner, accessor, own).with(Inherited.onWire(owner, accessor));
        } catch (NoSuchFieldException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Constructor<?> canonicalConstructor(Class<?> raw) {
        try {
            return raw.getDeclaredConstructor(
                    Stream.of(componentsOf(raw)).map(RecordComponent::getType).toArray(Class<?>[]::new));
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
    }
}
