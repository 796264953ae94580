package dev.weft.types;

import dev.weft.internal.codec.Compiler;
import dev.weft.internal.shape.ShapeRules;
import dev.weft.schema.Absent;
import dev.weft.schema.Schema;
import dev.weft.schema.Shape;
import dev.weft.schema.ShapeException;
import dev.weft.schema.TypeName;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The fields of an object, put together at run time or taken from another object. Its {@link #schema()} reads and
 * writes a map from names on the wire to Java values, with no entry for a field that is absent. Each method returns a
 * new instance.
 *
 * {@snippet :
 * var changes = Fields.of(Planet.class).omit("id").partial().named("PlanetChanges").schema();
 * }
 */
public final class Fields {
    private static final Fields NONE = new Fields(Compiler.STANDARD, List.of(), Optional.empty());

    private final Compiler compiler;
    private final List<Shape.Field> fields;
    private final Optional<TypeName> name;

    private Fields(Compiler compiler, List<Shape.Field> fields, Optional<TypeName> name) {
        this.compiler = compiler;
        this.fields = fields;
        this.name = name;
    }

    /** Returns no fields, to add to with {@link #with}. */
    public static Fields none() {
        return NONE;
    }

    /** Returns the fields of a record or a bean, as {@link #of(Schema)} does. */
    public static Fields of(Class<?> type) {
        return of(Schemas.of(type));
    }

    /**
     * Returns the fields of an object with their constraints and defaults. An {@code Optional} or a {@code Patch} gives
     * its content. What checks the object as a whole, such as its constructor or a refinement, is left behind.
     *
     * @throws IllegalArgumentException if the schema is not that of one object with known fields
     */
    public static Fields of(Schema<?> object) {
        if (object.shape().find(Shape.Outlined.class).isPresent()) {
            throw new IllegalArgumentException(
                    "Another library checks this object as a whole, so its fields would lose their rules");
        }
        if (!(object.shape().unwrap() instanceof Shape.Struct struct)) {
            throw new IllegalArgumentException("Only an object has fields, but the schema is a "
                    + object.shape().unwrap().getClass().getSimpleName());
        }
        return new Fields(Compiler.of(object), struct.fields(), Optional.empty())
                .change(names(struct.fields()), Fields::unboxed);
    }

    /**
     * Returns these fields with one more, or with another shape for one that is there. It is required and not null
     * unless the shape is a {@link Shape.OrAbsent}, a {@link Shape.Defaulted} or a {@link Shape.OrNull}.
     */
    public Fields with(String field, Shape shape) {
        var added = new Shape.Field(
                Objects.requireNonNull(field, "field"), unboxed(Objects.requireNonNull(shape, "shape")));
        var all = new ArrayList<>(fields);
        int index = names(fields).indexOf(field);
        if (index < 0) {
            all.add(added);
        } else {
            all.set(index, added);
        }
        return holding(all);
    }

    /** Like {@link #with(String, Shape)}, with the shape of a schema, its refinements and transforms included. */
    public Fields with(String field, Schema<?> schema) {
        return with(field, schema.shape());
    }

    /** Returns these fields and those of {@code more}, which replace any of the same name. */
    public Fields extend(Fields more) {
        Fields all = holding(fields);
        for (Shape.Field field : more.fields) {
            all = all.with(field.name(), field.shape());
        }
        return all;
    }

    /**
     * Returns only the named fields, in the order that they have here.
     *
     * @throws IllegalArgumentException if there is no field of such a name
     */
    public Fields pick(String... names) {
        List<String> picked = known(names);
        return holding(
                fields.stream().filter(field -> picked.contains(field.name())).toList());
    }

    /**
     * Returns all fields but the named ones.
     *
     * @throws IllegalArgumentException if there is no field of such a name
     */
    public Fields omit(String... names) {
        List<String> omitted = known(names);
        return holding(
                fields.stream().filter(field -> !omitted.contains(field.name())).toList());
    }

    /** Returns the fields with each one optional and without its default, so that what was left out stays out. */
    public Fields partial() {
        return change(names(fields), Fields::optional);
    }

    /**
     * Like {@link #partial()}, for the named fields alone.
     *
     * @throws IllegalArgumentException if there is no field of such a name
     */
    public Fields partial(String... names) {
        return change(known(names), Fields::optional);
    }

    /** Returns the fields under a name by which documents define them once. Changing the fields drops the name. */
    public Fields named(String typeName) {
        return new Fields(compiler, fields, Optional.of(TypeName.of(typeName)));
    }

    /** Returns the shape, to use inside another. */
    public Shape shape() {
        Shape struct = Shape.Struct.of(fields);
        return name.isPresent() ? new Shape.Named(name.get(), struct) : struct;
    }

    /**
     * Compiles the schema, which is worth keeping.
     *
     * @throws ShapeException with every problem at once, such as a default that does not fit its field
     */
    public Schema<Map<String, @Nullable Object>> schema() {
        return compiler.<Map<String, @Nullable Object>>schema(shape());
    }

    private Fields holding(List<Shape.Field> others) {
        return new Fields(compiler, List.copyOf(others), Optional.empty());
    }

    private Fields change(List<String> names, UnaryOperator<Shape> change) {
        return holding(fields.stream()
                .map(field -> names.contains(field.name())
                        ? new Shape.Field(field.name(), change.apply(field.shape()))
                        : field)
                .toList());
    }

    private List<String> known(String... wanted) {
        List<String> names = names(fields);
        for (String field : wanted) {
            if (!names.contains(field)) {
                throw new IllegalArgumentException("There is no field \"" + field + "\" among " + names);
            }
        }
        return List.of(wanted);
    }

    private static List<String> names(List<Shape.Field> fields) {
        return fields.stream().map(Shape.Field::name).toList();
    }

    /** A map tells absence by itself, and has no constructor that could know a default. */
    private static Shape unboxed(Shape shape) {
        return switch (shape) {
            case Shape.Described text ->
                new Shape.Described(unboxed(text.shape()), text.description(), text.examples());
            case Shape.Mapped holder when ShapeRules.isHolder(holder) -> holder.shape();
            case Shape.Defaulted unknown when unknown.value() instanceof Absent -> new Shape.OrAbsent(unknown.shape());
            default -> shape;
        };
    }

    private static Shape optional(Shape shape) {
        return switch (shape) {
            case Shape.Described text ->
                new Shape.Described(optional(text.shape()), text.description(), text.examples());
            case Shape.Defaulted defaulted -> optional(defaulted.shape());
            case Shape.OrAbsent already -> already;
            default -> new Shape.OrAbsent(shape);
        };
    }

    @Override
    public String toString() {
        return "Fields" + names(fields);
    }
}
