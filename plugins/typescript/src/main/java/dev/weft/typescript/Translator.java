package dev.weft.typescript;

import dev.weft.schema.Absent;
import dev.weft.schema.Direction;
import dev.weft.schema.ScalarType;
import dev.weft.schema.Shape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Translates shapes into schemas and types, and declares the named ones. */
final class Translator {
    private final Declarations declarations;
    private final Map<Shape.Named, String> names;
    private final Set<Shape.Named> sent;
    private final Map<String, CustomType> customTypes;
    private final Checks checks;
    private final Map<Shape.Named, Boolean> twoForms = new HashMap<>();
    private final IdentityHashMap<Shape.Branded, String> brands = new IdentityHashMap<>();

    /** Takes the names of all named shapes, and those of them that are part of an input. */
    Translator(
            Declarations declarations,
            Map<Shape.Named, String> names,
            Set<Shape.Named> sent,
            Map<String, CustomType> customTypes) {
        this.declarations = declarations;
        this.names = names;
        this.sent = sent;
        this.customTypes = customTypes;
        this.checks = new Checks(declarations);
    }

    Code code(Shape shape) {
        return switch (shape) {
            case Shape.Nothing nothing -> new Code("z.undefined()", "undefined");
            case Shape.Any any -> Code.UNKNOWN;
            case Shape.File file -> new Code("z.file()", declarations.global("File"));
            case Shape.Scalar scalar -> checks.scalar(scalar);
            case Shape.Choice choice -> choice(choice);
            case Shape.ListOf list -> code(list.item()).array().then(Checks.sizes(list.constraints()));
            case Shape.SetOf set -> set(code(set.item())).then(Checks.sizes(set.constraints()));
            case Shape.MapOf map -> map(code(map.key()), code(map.value())).then(Checks.sizes(map.constraints()));
            case Shape.Dictionary map ->
                code(map.value()).dictionary(code(map.key()).schema()).then(Checks.keyCounts(map.constraints()));
            case Shape.Struct struct -> struct(struct);
            case Shape.Union union -> union(union);
            case Shape.Foreign foreign -> new ForeignTranslator(declarations, foreign.jsonSchema()).code();
            case Shape.Outlined outlined -> code(outlined.foreign());
            case Shape.Named named -> named(named);
            case Shape.OrNull nullable -> code(nullable.shape()).nullable();
            case Shape.OrAbsent optional -> code(optional.shape()).optional();
            case Shape.Defaulted defaulted -> defaulted(defaulted);
            case Shape.Branded branded -> branded(branded);
            case Shape.Tagged tagged
            when customTypes.containsKey(tagged.name()) -> {
                String type = declarations.use(Objects.requireNonNull(customTypes.get(tagged.name())));
                yield new Code("z.custom<" + type + ">(value => value instanceof " + type + ")", type);
            }
            case Shape.Wrapper wrapper -> code(wrapper.shape());
            case Shape.Stream stream ->
                throw new IllegalArgumentException("A stream can only be a whole input or output");
        };
    }

    private static Code choice(Shape.Choice choice) {
        List<String> values =
                choice.constants().keySet().stream().map(Syntax::string).toList();
        return values.size() == 1
                ? Code.literals(values, "")
                : new Code("z.enum(" + Syntax.list(values) + ")", String.join(" | ", values));
    }

    private Code set(Code item) {
        return item.as("z.set(" + item.schema() + ")", type -> declarations.global("Set") + "<" + type + ">");
    }

    private Code map(Code key, Code value) {
        String map = declarations.global("Map");
        return new Code(
                "z.map(" + key.schema() + ", " + value.schema() + ")",
                map + "<" + key.input() + ", " + value.input() + ">",
                map + "<" + key.output() + ", " + value.output() + ">");
    }

    private Code struct(Shape.Struct struct) {
        var fields = new ArrayList<Code.Field>();
        for (Shape.Field field : struct.fields()) {
            Shape shape = field.shape();
            if (shape.unwrap() instanceof Shape.Nothing) {
                continue;
            }
            Code code = code(shape);
            boolean optional = !field.required(Direction.OUTPUT);
            // An untyped field may be missing, but Zod demands the key of any schema that is not optional.
            boolean untyped = optional && shape.find(Shape.OrAbsent.class).isEmpty();
            fields.add(new Code.Field(
                    field.name(),
                    comment(shape),
                    untyped ? code.then(".optional()") : code,
                    !field.required(Direction.INPUT),
                    optional));
        }
        return Code.object("z.object", fields, List.of());
    }

    private Code union(Shape.Union union) {
        return Code.union(
                "z.discriminatedUnion(" + Syntax.string(union.discriminator()) + ", ",
                union.variants().values().stream()
                        .map(this::code)
                        .map(Declarations::asVariant)
                        .toList());
    }

    private Code named(Shape.Named named) {
        Declarations.Forms forms = !twoForms.computeIfAbsent(named, Translator::hasTwoForms)
                ? Declarations.Forms.ONE
                : sent.contains(named) ? Declarations.Forms.TWO : Declarations.Forms.OUTPUT_ONLY;
        String name = Objects.requireNonNull(names.get(named));
        // Order.Id and User.Id have one simple name, as have Id<Order> and Id<User>, and must still not mix.
        named.shape()
                .find(Shape.Branded.class)
                .filter(branded -> branded.brand().equals(named.name().simpleName()))
                .ifPresent(branded -> brands.put(branded, name));
        return declarations.refer(named, () -> name, comment(named.shape()), forms, () -> code(named.shape()));
    }

    private Code defaulted(Shape.Defaulted defaulted) {
        Shape shape = defaulted.shape();
        Code code = code(shape);
        String schema;
        if (isKnown(defaulted)) {
            // The default is written as an input; unlike .default, .prefault makes the output form of it.
            String method = defaulted.value() != null && hasTwoForms(shape) ? ".prefault(" : ".default(";
            schema = code.schema() + method + Values.of(shape, defaulted.value()) + ")";
        } else {
            schema = declarations.use(Helper.SERVER_DEFAULT) + "(" + code.schema() + ")";
        }
        return new Code(schema, code.input() + " | undefined", code.output());
    }

    /** Tells whether a default can be written here, which an instance of the front end's own class cannot. */
    private boolean isKnown(Shape.Defaulted defaulted) {
        return defaulted.value() == null
                || (!(defaulted.value() instanceof Absent)
                        && defaulted.reachable().stream()
                                .noneMatch(part ->
                                        part instanceof Shape.Tagged tagged && customTypes.containsKey(tagged.name())));
    }

    private Code branded(Shape.Branded branded) {
        // null has no room for a brand: TypeScript reduces the two to never.
        Optional<Shape.OrNull> nullable = branded.shape().find(Shape.OrNull.class);
        Code code = code(nullable.map(Shape.OrNull::shape).orElse(branded.shape()));
        String brand = brands.getOrDefault(branded, branded.brand());
        Code marked = code.as(
                code.schema() + ".brand<" + Syntax.string(brand) + ", 'inout'>()",
                type -> Syntax.operand(type) + " & " + declarations.brand(brand));
        return nullable.isPresent() ? marked.nullable() : marked;
    }

    private static boolean hasTwoForms(Shape shape) {
        return shape.reachable().stream()
                .anyMatch(part -> part instanceof Shape.Defaulted
                        || (part instanceof Shape.Scalar scalar && scalar.type() == ScalarType.DECIMAL));
    }

    /** Returns what the wrappers of a shape say about it, up to a named shape, which has its own comment. */
    private static String comment(Shape shape) {
        var paragraphs = new ArrayList<String>();
        var tags = new ArrayList<String>();
        for (Shape at = shape;
                at instanceof Shape.Wrapper wrapper && !(at instanceof Shape.Named);
                at = wrapper.shape()) {
            if (wrapper instanceof Shape.Described described) {
                described.description().ifPresent(paragraphs::add);
                described.examples().forEach(example -> tags.add("@example " + Values.inComment(described, example)));
            } else if (wrapper instanceof Shape.Defaulted defaulted
                    && defaulted.value() != null
                    && !(defaulted.value() instanceof Absent)) {
                tags.add("@default " + Values.inComment(defaulted, defaulted.value()));
            }
        }
        return Syntax.comment(paragraphs, tags);
    }
}
