package dev.weft.types;

import dev.weft.Experimental;
import dev.weft.internal.codec.Compiler;
import dev.weft.internal.shape.Members;
import dev.weft.schema.Absent;
import dev.weft.schema.Description;
import dev.weft.schema.Schema;
import dev.weft.schema.Shape;
import dev.weft.schema.ShapeException;
import dev.weft.schema.TypeRef;
import dev.weft.types.spi.JavaType;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Derives schemas from Java types, with any custom types that were added. It is immutable, and keeps what it has
 * derived, so share one instance. Each method that returns a schema throws {@link ShapeException}, with every problem at
 * once, for a type that cannot be put on the wire.
 *
 * {@snippet :
 * Schema<Money> money = Schemas.of(String.class).transform(Money.class, Money::parse, Money::toString);
 * Types types = Types.standard().with(Money.class, 21, "money", money);
 * }
 */
public final class Types {

    private static final Types STANDARD = new Types(Compiler.STANDARD);

    private final Compiler compiler;

    private Types(Compiler compiler) {
        this.compiler = compiler;
    }

    /** Returns the built-in types alone. */
    public static Types standard() {
        return STANDARD;
    }

    /**
     * Returns these types with {@code schema} for every use of a class. The wire shows nothing but the schema's form.
     *
     * @throws IllegalArgumentException if the class was added before
     */
    public <T> Types with(Class<T> type, Schema<T> schema) {
        return with(type, schema.shape());
    }

    /**
     * Returns these types with a custom type, which envelopes mark with a tag of its own. A client with a serializer for
     * that tag gets its own class back, and so does an untyped value here.
     *
     * @param tag the number that both sides agree on, 8 or more
     * @param name what documents call the type, as its {@code x-native-type}
     * @throws IllegalArgumentException if the class or the tag was added before, or the tag is less than 8
     */
    public <T> Types with(Class<T> type, int tag, String name, Schema<T> schema) {
        compiler.customs().forEach((other, shape) -> {
            if (shape instanceof Shape.Tagged tagged && tagged.tag() == tag) {
                throw new IllegalArgumentException(
                        "The tag " + tag + " is taken by " + other.getName() + "; give " + type.getName() + " another");
            }
        });
        return with(type, new Shape.Tagged(schema.shape(), tag, name));
    }

    private Types with(Class<?> type, Shape shape) {
        var customs = new LinkedHashMap<>(compiler.customs());
        if (customs.putIfAbsent(MethodType.methodType(type).wrap().returnType(), shape) != null) {
            throw new IllegalArgumentException(type.getName() + " has a schema already");
        }
        return new Types(new Compiler(customs));
    }

    /** Returns the schema of a class. */
    public <T> Schema<T> schema(Class<T> type) {
        return compiler.<T>schema(JavaType.of(type), type.getSimpleName());
    }

    /** Returns the schema of a type with arguments or annotations. */
    public <T extends @Nullable Object> Schema<T> schema(TypeRef<T> type) {
        JavaType resolved = JavaType.of(Object.class).resolve(type.type());
        return compiler.<T>schema(resolved, resolved.toString());
    }

    /** Returns the schema of a type that a plugin has put together, as the Kotlin module does from a {@code KType}. */
    @Experimental
    public Schema<?> schema(JavaType type) {
        return compiler.schema(type, type.toString());
    }

    /** Returns the schema of a shape that was built at run time. Its values are whatever the shape binds them to. */
    public Schema<@Nullable Object> schema(Shape shape) {
        return compiler.<@Nullable Object>schema(shape);
    }

    /**
     * Returns the schema of a method's parameter with its annotations, or that of {@link Shape.Nothing} if it has none.
     * Type variables of the method's class have the values that {@code contract} gives them.
     */
    @Experimental
    public Schema<?> inputOf(Method method, JavaType contract) {
        String where = contract.raw().getSimpleName() + "." + method.getName() + " input";
        List<JavaType> inputs = Members.inputs(contract, method);
        if (inputs.size() > 1) {
            throw new ShapeException(
                    where,
                    List.of(where + ": a procedure has one input, but the method has " + inputs.size()
                            + " parameters. Put them into a record."));
        }
        return inputs.isEmpty() ? schema(Absent.class) : compiler.schema(inputs.getFirst(), where);
    }

    /**
     * Returns the schema of what a method returns, with the constraints and nullness that are declared on the method.
     * Type variables of the method's class have the values that {@code contract} gives them.
     */
    @Experimental
    public Schema<?> outputOf(Method method, JavaType contract) {
        JavaType type = Members.output(contract, method);
        // A description on the method is the procedure's own.
        List<Annotation> annotations = type.annotations().stream()
                .filter(annotation -> !(annotation instanceof Description))
                .toList();
        return compiler.schema(
                new JavaType(type.raw(), type.arguments(), annotations, type.nullable()),
                contract.raw().getSimpleName() + "." + method.getName() + " output");
    }
}
