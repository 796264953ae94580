package dev.weft.internal.shape;

import dev.weft.types.spi.JavaType;
import jakarta.json.bind.annotation.JsonbPropertyOrder;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the properties of a bean among its fields and methods. */
final class BeanProperties {

    private static final Pattern ACCESSOR = Pattern.compile("(get|is|set)(.+)");
    private static final Pattern FIELD_PREFIX = Pattern.compile("^(_|(is|m)(?=\\p{Lu}))");

    private BeanProperties() {}

    /** Returns the name of the property that a method gets or sets, or the method's own name. */
    static String propertyName(Method method) {
        Matcher accessor = ACCESSOR.matcher(method.getName());
        String name = accessor.matches() ? Objects.requireNonNull(accessor.group(2)) : "";
        if (name.isEmpty() || !Character.isUpperCase(name.codePointAt(0))) {
            return method.getName();
        }
        boolean acronym = name.length() > 1 && Character.isUpperCase(name.charAt(1));
        return acronym ? name : Character.toLowerCase(name.charAt(0)) + name.substring(1);
    }

    /** Returns the properties in JSON-B's order: superclasses first, each by name, unless an order is declared. */
    static List<Property> of(JavaType type, Optional<Executable> creator) {
        var byName = new LinkedHashMap<String, Property>();
        Class<?> raw = type.raw();
        collect(raw, byName);
        Stream.of(raw.getMethods())
                .filter(Method::isDefault)
                .sorted(Comparator.comparing(Method::toString))
                .forEach(method -> add(method, raw, name -> byName.computeIfAbsent(name, Property::new)));
        byName.values().forEach(property -> property.complete(type));
        for (Parameter parameter :
                creator.map(member -> List.of(member.getParameters())).orElse(List.of())) {
            String name = Beans.renamed(List.of(parameter)).orElse(parameter.getName());
            String javaName = byName.values().stream()
                    .filter(property -> Beans.renamed(property.declarations()).equals(Optional.of(name)))
                    .map(property -> property.name)
                    .findFirst()
                    .orElse(name);
            byName.computeIfAbsent(javaName, Property::new).parameter = parameter;
        }
        byName.values().forEach(property -> adoptField(property, byName.values()));
        JsonbPropertyOrder declared = raw.getAnnotation(JsonbPropertyOrder.class);
        List<String> order = declared == null ? List.of() : List.of(declared.value());
        return byName.values().stream()
                .filter(Property::isIncluded)
                .sorted(Comparator.comparingInt(
                        property -> order.contains(property.name) ? order.indexOf(property.name) : order.size()))
                .toList();
    }

    /** Gives accessors the field that they are named after, as {@code isOn()} is after {@code isOn}, or {@code getURL()} after {@code url}. */
    private static void adoptField(Property property, Collection<Property> all) {
        if (property.field != null || property.getter == null) {
            return;
        }
        for (Property other : all) {
            Field field = other.field;
            if (field != null
                    && other.reader() == null
                    && !other.isWritable()
                    && (other.name.equalsIgnoreCase(property.name)
                            || FIELD_PREFIX.matcher(other.name).replaceFirst("").equalsIgnoreCase(property.name))) {
                property.namesakes.add(field);
            }
        }
    }

    private static void collect(Class<?> raw, Map<String, Property> byName) {
        Class<?> parent = raw.getSuperclass();
        if (parent != null && parent != Object.class) {
            collect(parent, byName);
        }
        var added = new TreeMap<String, Property>();
        Function<String, Property> named = name -> byName.containsKey(name)
                ? Objects.requireNonNull(byName.get(name))
                : added.computeIfAbsent(name, Property::new);
        for (Field field : fieldsOf(raw)) {
            Property property = named.apply(field.getName());
            Optional.ofNullable(property.field).ifPresent(property.namesakes::add);
            property.field = field;
        }
        for (Method method : raw.getDeclaredMethods()) {
            add(method, raw, named);
        }
        byName.putAll(added);
    }

    private static List<Field> fieldsOf(Class<?> raw) {
        return Stream.of(raw.getDeclaredFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic())
                .toList();
    }

    /** Adds a method to its property, if it is an accessor. */
    private static void add(Method method, Class<?> raw, Function<String, Property> named) {
        Matcher accessor = ACCESSOR.matcher(method.getName());
        if (Modifier.isStatic(method.getModifiers()) || method.isSynthetic() || !accessor.matches()) {
            return;
        }
        String rest = Objects.requireNonNull(accessor.group(2));
        boolean capital = Character.isUpperCase(rest.codePointAt(0));
        // getxCoord() and get_id() are the accessors of their fields, but settle() and issue() are none.
        if (!capital
                && Inherited.lineage(raw)
                        .flatMap(type -> fieldsOf(type).stream())
                        .noneMatch(field -> field.getName().equals(rest))) {
            return;
        }
        String name = capital ? propertyName(method) : rest;
        boolean sets = method.getName().startsWith("set");
        if (sets && method.getParameterCount() == 1) {
            named.apply(name).setters.addFirst(method);
        } else if (!sets && method.getParameterCount() == 0 && method.getReturnType() != void.class) {
            named.apply(name).getter = method;
        }
    }
}
