package dev.weft.internal.shape;

import dev.weft.types.spi.JavaType;
import jakarta.json.bind.annotation.JsonbTransient;
import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A property of a bean: whichever of a field, a getter, a setter and a creator's parameter it has. */
final class Property {

    final String name;

    @Nullable
    Field field;

    @Nullable
    Method getter;

    @Nullable
    Method setter;

    @Nullable
    Parameter parameter;

    /** Fields that JSON-B passes over, but whose annotations mean this property: hidden ones, or ones spelt otherwise. */
    final List<Field> namesakes = new ArrayList<>();

    /** Every method that might be the setter, those of subclasses first. */
    final List<Method> setters = new ArrayList<>();

    /** What the methods that its accessors override say about its place on the wire. */
    final List<Annotation> inherited = new ArrayList<>();

    Property(String name) {
        this.name = name;
    }

    /** Once all members are known, chooses the setter that takes the property's type, and finds what is inherited. */
    void complete(JavaType owner) {
        AnnotatedType held =
                getter != null ? getter.getAnnotatedReturnType() : field != null ? field.getAnnotatedType() : null;
        Class<?> wanted = held == null ? Void.class : owner.resolve(held).raw();
        setter = setters.stream()
                .min(Comparator.comparingInt(method -> {
                    Class<?> taken = owner.resolve(method.getAnnotatedParameterTypes()[0])
                            .raw();
                    return taken == wanted ? 0 : BuiltIns.boxed(taken).isAssignableFrom(BuiltIns.boxed(wanted)) ? 1 : 2;
                }))
                .orElse(null);
        Stream.concat(Stream.ofNullable(getter), Stream.ofNullable(setter))
                .forEach(accessor -> inherited.addAll(Inherited.onWire(owner, accessor)));
    }

    /** Tells whether Yasson is sure to set the property by the name and the member that are known here. */
    boolean isEvident() {
        return parameter != null || (namesakes.isEmpty() && inherited.isEmpty() && setters.size() <= 1);
    }

    /** Returns what JSON-B takes the value from: a public getter or, if there is no getter, a public field. */
    @Nullable
    AccessibleObject reader() {
        if (getter != null) {
            return Modifier.isPublic(getter.getModifiers()) ? getter : null;
        }
        return field != null && Modifier.isPublic(field.getModifiers()) ? field : null;
    }

    /** Returns what JSON-B sets the value through, unless it goes to the creator. */
    @Nullable
    AccessibleObject writer() {
        if (setter != null) {
            return Modifier.isPublic(setter.getModifiers()) ? setter : null;
        }
        return field != null && Modifier.isPublic(field.getModifiers()) && !Modifier.isFinal(field.getModifiers())
                ? field
                : null;
    }

    boolean isWritable() {
        return parameter != null || writer() != null;
    }

    /** Returns the name under which Yasson looks for the value. A name on the getter alone does not count. */
    String nameForReading() {
        if (parameter != null) {
            return Beans.renamed(List.of(parameter)).orElse(parameter.getName());
        }
        return Beans.renamed(declarations().stream()
                        .filter(member ->
                                !member.equals(getter) && !(member instanceof Parameter) && !namesakes.contains(member))
                        .toList())
                .orElse(name);
    }

    boolean isIncluded() {
        return (reader() != null || isWritable())
                && (field == null || !Modifier.isTransient(field.getModifiers()))
                && inherited.stream().noneMatch(JsonbTransient.class::isInstance)
                && declarations().stream().noneMatch(member -> member.isAnnotationPresent(JsonbTransient.class));
    }

    List<AnnotatedElement> declarations() {
        var declarations = new ArrayList<AnnotatedElement>();
        for (AnnotatedElement member : new @Nullable AnnotatedElement[] {parameter, field, getter, setter}) {
            if (member != null) {
                declarations.add(member);
            }
        }
        if (setter != null) {
            declarations.add(setter.getParameters()[0]);
        }
        declarations.addAll(namesakes);
        return declarations;
    }

    /** Returns the type as each declaration spells it, the one that JSON-B goes by first. */
    List<AnnotatedType> spellings() {
        var types = new ArrayList<AnnotatedType>();
        if (getter != null) {
            types.add(getter.getAnnotatedReturnType());
        }
        if (parameter != null) {
            types.add(parameter.getAnnotatedType());
        }
        if (setter != null) {
            types.add(setter.getAnnotatedParameterTypes()[0]);
        }
        if (field != null) {
            types.add(field.getAnnotatedType());
        }
        namesakes.forEach(namesake -> types.add(namesake.getAnnotatedType()));
        return types;
    }

    /** Returns the type with the annotations of all declarations, since constraints are often on the field alone. */
    JavaType typeIn(JavaType owner) {
        JavaType own = spellings().stream()
                .map(spelling -> Members.of(owner, spelling, declarations()))
                .reduce(Property::merge)
                .orElseThrow()
                .with(inherited);
        return getter == null ? own : Inherited.constrained(owner, getter, own);
    }

    private static JavaType merge(JavaType first, JavaType other) {
        if (first.raw() != other.raw()) {
            return first;
        }
        List<JavaType> arguments = IntStream.range(0, first.arguments().size())
                .mapToObj(i -> merge(first.argument(i), other.argument(i)))
                .toList();
        return new JavaType(first.raw(), arguments, first.annotations(), first.nullable() || other.nullable())
                .with(other.annotations());
    }
}
