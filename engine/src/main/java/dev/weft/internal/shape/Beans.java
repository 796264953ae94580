package dev.weft.internal.shape;

import dev.weft.schema.Absent;
import dev.weft.schema.Shape;
import dev.weft.types.spi.JavaType;
import jakarta.json.bind.annotation.JsonbCreator;
import jakarta.json.bind.annotation.JsonbDateFormat;
import jakarta.json.bind.annotation.JsonbNumberFormat;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.json.bind.annotation.JsonbTypeAdapter;
import jakarta.json.bind.annotation.JsonbTypeDeserializer;
import jakarta.json.bind.annotation.JsonbTypeSerializer;
import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Derives the shapes of classes that are not records, from the properties that JSON-B sees in them. */
final class Beans {

    private static final Set<Class<?>> FORMATS = Set.of(
            JsonbDateFormat.class, JsonbNumberFormat.class, JsonbTypeSerializer.class, JsonbTypeDeserializer.class);

    private Beans() {}

    static Shape shapeOf(Derivation derivation, JavaType type, String use) {
        Class<?> raw = type.raw();
        Optional<Executable> creator = creatorOf(raw);
        Optional<String> obstacle = obstacle(raw, creator.isPresent());
        if (obstacle.isPresent()) {
            return derivation.problem(use, raw.getName() + " " + obstacle.get());
        }
        String where = raw.getSimpleName();
        List<Property> properties = BeanProperties.of(type, creator);
        if (properties.stream().noneMatch(Property::isWritable) && (!properties.isEmpty() || hasState(raw))) {
            return derivation.problem(
                    use,
                    raw.getName() + " has no property that can be set, so input would be lost."
                            + " Make it a record, or give it setters or a @JsonbCreator.");
        }
        var fields = new ArrayList<Shape.Field>();
        var slots = new ArrayList<BeanBinding.Slot>();
        var getters = new ArrayList<Method>();
        for (Property property : properties) {
            JavaType declared = property.typeIn(type);
            Optional<Annotation> format = formatOf(declared.annotations());
            Shape.Field field = derivation.field(
                    property.name, format.isPresent() ? formatted(declared, format.get()) : declared, where);
            if (property.reader() == null) {
                derivation.problem(
                        where + "." + property.name,
                        "can be set but not read back, so it could not be sent. Give it a public getter.");
            } else if (!property.isWritable()) {
                field = new Shape.Field(field.name(), new Shape.Defaulted(field.shape(), Absent.VALUE));
            }
            if (property.declarations().stream()
                            .flatMap(member -> renamed(List.of(member)).stream())
                            .distinct()
                            .count()
                    > 1) {
                derivation.problem(
                        where + "." + property.name,
                        "has two names on the wire, so it could not be read back. Give it one @JsonbProperty.");
            }
            if (format.isEmpty() && !agrees(property, type, declared)) {
                derivation.problem(
                        where + "." + property.name,
                        "is read as " + declared + " but set as another type. Give both one type.");
            }
            Stream.of(Optional.ofNullable(property.reader()), Optional.ofNullable(property.writer()))
                    .flatMap(Optional::stream)
                    .forEach(member -> open(derivation, member, type));
            // No input sets a computed property, so its constraints are checked once the bean is made.
            if (property.isWritable() || property.field != null || !property.namesakes.isEmpty()) {
                Optional.ofNullable(property.getter).ifPresent(getters::add);
            }
            fields.add(field);
            boolean plain = declared.annotation(JsonbTypeAdapter.class).isEmpty()
                    && property.isEvident()
                    && isPlain(JavaType.of(raw).resolve(property.spellings().get(0)));
            slots.add(
                    new BeanBinding.Slot(field.name(), property.nameForReading(), property, plain, format.isPresent()));
        }
        creator.ifPresent(member -> derivation.open(member, raw));
        var binding = new BeanBinding(raw, creator.orElse(null), slots, derivation.literals);
        if (!binding.createdByYasson() && slots.stream().anyMatch(BeanBinding.Slot::formatted)) {
            derivation.problem(
                    where,
                    "JSON-B's formats cannot be combined with a @JsonbCreator that takes objects. Use @JsonbTypeAdapter for them.");
        }
        return Structs.of(derivation, type, fields, binding, getters);
    }

    /** Yasson looks up overridden accessors too, and fails at its first use of the bean if it may not. */
    private static void open(Derivation derivation, AccessibleObject member, JavaType bean) {
        List<? extends Member> declarations =
                member instanceof Method method ? Overrides.declarations(bean, method) : List.of((Member) member);
        for (Member declaration : declarations) {
            Class<?> owner = declaration.getDeclaringClass();
            int modifiers = declaration.getModifiers();
            if (!Modifier.isPublic(owner.getModifiers())
                    && Modifier.isPublic(modifiers)
                    && !(owner.isInterface() && (Modifier.isAbstract(modifiers) || !declaration.equals(member)))) {
                derivation.problem(
                        bean.raw().getSimpleName(),
                        "JSON-B cannot use what it inherits from " + owner.getSimpleName() + ". Make that public.");
            }
        }
        derivation.open(member, bean.raw());
    }

    private static Optional<String> obstacle(Class<?> raw, boolean hasCreator) {
        ClassLoader loader = raw.getClassLoader();
        Optional<String> remedy = Lookalikes.remedyFor(raw);
        if (remedy.isPresent()) {
            return Optional.of("has no form on the wire. " + remedy.get());
        } else if (loader == null || loader.equals(ClassLoader.getPlatformClassLoader())) {
            return Optional.of("has no form on the wire. Use another type, or give it a schema with Types.with.");
        } else if (Modifier.isAbstract(raw.getModifiers())) {
            return Optional.of("is abstract, so it cannot be read. Seal it, or list its subtypes with @JsonbTypeInfo.");
        } else if (!Modifier.isPublic(raw.getModifiers())) {
            return Optional.of("is not public, which JSON-B demands. Make it a record, or make it public.");
        } else if (!raw.getModule().isExported(raw.getPackageName())) {
            return Optional.of("is hidden from JSON-B. Add \"opens " + raw.getPackageName()
                    + ";\" to the module-info.java of " + raw.getModule().getName() + ".");
        } else if (!hasCreator && Stream.of(raw.getDeclaredConstructors()).noneMatch(Beans::isDefaultConstructor)) {
            return Optional.of("cannot be created. Make it a record, or give it a public constructor without parameters"
                    + " or a @JsonbCreator.");
        }
        return Optional.empty();
    }

    private static boolean isDefaultConstructor(Constructor<?> constructor) {
        return constructor.getParameterCount() == 0
                && (constructor.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
    }

    private static boolean hasState(Class<?> raw) {
        return Stream.of(raw.getDeclaredFields()).anyMatch(field -> !Modifier.isStatic(field.getModifiers()));
    }

    static Optional<Executable> creatorOf(Class<?> raw) {
        return Stream.<Executable>concat(Stream.of(raw.getDeclaredConstructors()), Stream.of(raw.getDeclaredMethods()))
                .filter(member -> member.isAnnotationPresent(JsonbCreator.class))
                .findFirst();
    }

    /** Returns the annotation, if any, that leaves a value's form on the wire to Yasson. */
    static Optional<Annotation> formatOf(List<Annotation> annotations) {
        return annotations.stream()
                .filter(annotation -> FORMATS.contains(annotation.annotationType()))
                .findFirst();
    }

    private static JavaType formatted(JavaType type, Annotation format) {
        boolean text = (format instanceof JsonbDateFormat || format instanceof JsonbNumberFormat)
                && type.arguments().isEmpty();
        List<Annotation> rest = type.annotations().stream()
                .filter(annotation -> !FORMATS.contains(annotation.annotationType()))
                .toList();
        return new JavaType(text ? String.class : Object.class, List.of(), rest, type.nullable());
    }

    /** Tells whether what the getter gives can be handed to the setter or the creator. */
    private static boolean agrees(Property property, JavaType owner, JavaType declared) {
        AnnotatedType taken = property.parameter != null
                ? property.parameter.getAnnotatedType()
                : property.writer() instanceof Method setter ? setter.getAnnotatedParameterTypes()[0] : null;
        return taken == null
                || BuiltIns.boxed(owner.resolve(taken).raw()).isAssignableFrom(BuiltIns.boxed(declared.raw()));
    }

    /** Tells whether Yasson gives back exactly the value that it is handed. */
    private static boolean isPlain(JavaType type) {
        if (type.raw() == List.class || type.raw() == Optional.class) {
            return isPlain(type.argument(0));
        }
        return BuiltIns.leaf(type).orElse(null) instanceof Shape.Scalar scalar
                && switch (scalar.type()) {
                    case PATTERN, DECIMAL, BIG_INTEGER, DATE, ZONED_DATE_TIME -> false;
                    default -> true;
                };
    }

    static Optional<String> renamed(List<? extends AnnotatedElement> declarations) {
        return declarations.stream()
                .flatMap(member -> Stream.of(member.getAnnotationsByType(JsonbProperty.class)))
                .map(JsonbProperty::value)
                .filter(name -> !name.isEmpty())
                .findFirst();
    }
}
