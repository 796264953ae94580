package dev.weft.internal.codec;

import dev.weft.http.Limits;
import dev.weft.internal.shape.Literals;
import dev.weft.internal.shape.ShapeRegistry;
import dev.weft.internal.shape.ShapeRules;
import dev.weft.schema.Issue;
import dev.weft.schema.Parsed;
import dev.weft.schema.Schema;
import dev.weft.schema.Shape;
import dev.weft.schema.ShapeException;
import dev.weft.types.spi.JavaType;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes schemas from types, and nodes from shapes, for one set of custom types. It keeps what it has made. */
public final class Compiler implements Literals {

    /** The compiler with no custom types. */
    public static final Compiler STANDARD = new Compiler(Map.of());

    private final Map<Class<?>, Shape> customs;
    private final ShapeRegistry registry;
    private final Map<Shape.Named, Node> named = Collections.synchronizedMap(new WeakHashMap<>());
    private final Map<JavaType, CompiledSchema<?>> schemas = new ConcurrentHashMap<>();
    private final Map<Class<?>, Node> classes = new ConcurrentHashMap<>();
    private final Map<Class<?>, Node> customNodes = new LinkedHashMap<>();
    private final Map<Integer, Node> standIns = new HashMap<>();
    private final AnyNode any = new AnyNode(this);
    private final Codec<@Nullable Object> untyped = new Codec<@Nullable Object>(any, this);

    /** Takes the shapes that users have given to classes. Those with a tag have it as their outermost wrapper. */
    public Compiler(Map<Class<?>, Shape> customs) {
        this.customs = Collections.unmodifiableMap(new LinkedHashMap<>(customs));
        this.registry = new ShapeRegistry(this.customs, this);
        customs.forEach((type, shape) -> {
            customNodes.put(type, node(shape));
            if (shape instanceof Shape.Tagged tagged) {
                standIns.put(tagged.tag(), node(tagged.shape()));
            }
        });
    }

    /** Returns the compiler that knows a schema's custom types. */
    public static Compiler of(Schema<?> schema) {
        return schema instanceof CompiledSchema<?> compiled ? compiled.compiler : STANDARD;
    }

    public Map<Class<?>, Shape> customs() {
        return customs;
    }

    /** Returns the schema of a type with its annotations; {@code where} names the declaration in problems. */
    @SuppressWarnings("unchecked")
    public <T extends @Nullable Object> Schema<T> schema(JavaType type, String where) {
        CompiledSchema<?> schema = schemas.get(type);
        if (schema == null) {
            // Not computeIfAbsent: deriving can run a static initializer that asks for a schema.
            schemas.putIfAbsent(type, new CompiledSchema<>(registry.derive(type, where), this));
            schema = Objects.requireNonNull(schemas.get(type));
        }
        return (Schema<T>) schema;
    }

    /** Returns the schema of a shape that was built by hand, after looking it over. */
    public <T extends @Nullable Object> CompiledSchema<T> schema(Shape shape) {
        ShapeRules.verify(shape, this);
        return new CompiledSchema<T>(shape, this);
    }

    @Override
    public @Nullable Object parse(String json) {
        try {
            return untyped.readJson(json.getBytes(StandardCharsets.UTF_8), Limits.defaults());
        } catch (MalformedException e) {
            throw e.asValidation();
        }
    }

    @Override
    public String print(@Nullable Object value) {
        return new String(untyped.writeJson(value, false), StandardCharsets.UTF_8);
    }

    @Override
    public Function<@Nullable Object, List<Issue>> checker(Shape shape) {
        var schema = new CompiledSchema<@Nullable Object>(shape, this);
        return value -> schema.safeParse(value) instanceof Parsed.Invalid<?> invalid ? invalid.issues() : List.of();
    }

    Codec<@Nullable Object> untyped() {
        return untyped;
    }

    boolean hasCustom(int tag) {
        return standIns.containsKey(tag);
    }

    /** Returns the node that reads the stand-in of a registered custom type. */
    Node custom(int tag) {
        return Objects.requireNonNull(standIns.get(tag));
    }

    @Nullable
    Node customOf(Object value) {
        if (!customs.isEmpty()) {
            for (Map.Entry<Class<?>, Node> custom : customNodes.entrySet()) {
                if (custom.getKey().isInstance(value)) {
                    return custom.getValue();
                }
            }
        }
        return null;
    }

    /** Returns the node for a typed value that is found in an untyped one. */
    Node ofInstance(Object value) {
        Node node = classes.get(value.getClass());
        if (node == null) {
            Class<?> type = ShapeRegistry.declaredClassOf(value);
            node = node(registry.derive(JavaType.of(type), type.getSimpleName()));
            classes.put(value.getClass(), node);
        }
        return node;
    }

    Node node(Shape shape) {
        return switch (shape) {
            case Shape.Nothing nothing -> new Scalars.NothingNode();
            case Shape.Any untypedValue -> any;
            case Shape.File file -> new Scalars.FileNode();
            case Shape.Scalar scalar -> Scalars.of(scalar);
            case Shape.Choice choice -> new Scalars.ChoiceNode(choice);
            case Shape.ListOf list -> new Containers.ListNode(node(list.item()), list.constraints(), list.javaType());
            case Shape.SetOf set -> new Containers.SetNode(node(set.item()), set.constraints());
            case Shape.Dictionary map ->
                new Containers.DictionaryNode(Rules.of(map.key()), node(map.value()), map.constraints());
            case Shape.MapOf map -> new Containers.MapNode(node(map.key()), node(map.value()), map.constraints());
            case Shape.Struct struct ->
                new StructNode(
                        struct, struct.children().stream().map(this::node).toList());
            case Shape.Union union -> union(union);
            case Shape.Foreign foreign -> new Wrappers.ForeignNode(foreign, any);
            case Shape.Outlined outlined -> node(outlined.foreign());
            case Shape.OrNull nullable -> new Wrappers.OrNode(node(nullable.shape()), Token.NULL);
            case Shape.OrAbsent optional -> new Wrappers.OrNode(node(optional.shape()), Token.ABSENT);
            case Shape.Defaulted defaulted -> new Wrappers.DefaultedNode(node(defaulted.shape()), defaulted.value());
            case Shape.Refined refined -> new Wrappers.RefinedNode(node(refined.shape()), refined);
            case Shape.Mapped mapped -> new Wrappers.MappedNode(node(mapped.shape()), mapped);
            case Shape.Tagged tagged -> new Wrappers.TaggedNode(node(tagged.shape()), tagged.tag());
            case Shape.Ref ref -> new Wrappers.RefNode(ref, () -> node(ref.shape()));
            case Shape.Named definition -> named(definition);
            case Shape.Described described -> node(described.shape());
            case Shape.Branded branded -> node(branded.shape());
            case Shape.Stream stream ->
                throw new ShapeException(
                        "a stream as a value",
                        List.of("a stream can only be the whole input or output of a procedure."
                                + " Use the schema of its events instead."));
        };
    }

    private Node union(Shape.Union union) {
        var variants = new LinkedHashMap<String, Node>();
        union.variants().forEach((name, variant) -> variants.put(name, node(variant)));
        return new UnionNode(union.discriminator(), variants);
    }

    private Node named(Shape.Named definition) {
        Node node = named.get(definition);
        if (node == null) {
            node = node(definition.shape());
            named.put(definition, node);
        }
        return node;
    }
}
