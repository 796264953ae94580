package dev.weft.coercion;

import dev.weft.plugin.Coercer.Origin;
import dev.weft.schema.Direction;
import dev.weft.schema.ScalarType;
import dev.weft.schema.Shape;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Plans the conversion of a shape. */
final class ShapePlanner {
    private final Origin origin;
    private final Leaves leaves;
    private final IdentityHashMap<Shape, Step> known = new IdentityHashMap<>();

    ShapePlanner(Origin origin, Leaves leaves) {
        this.origin = origin;
        this.leaves = leaves;
    }

    Step plan(Shape wrapped) {
        // A document says more than its outline, such as what its other keys hold.
        Shape shape = wrapped.find(Shape.Outlined.class)
                .<Shape>map(Shape.Outlined::foreign)
                .orElse(wrapped.unwrap());
        return Reference.resolve(known, shape, () -> switch (shape) {
            case Shape.Scalar scalar -> scalar(scalar.type());
            case Shape.ListOf list -> new ListStep(List.of(), plan(list.item()), origin);
            case Shape.SetOf set -> new ListStep(List.of(), plan(set.item()), origin);
            case Shape.MapOf map -> new MapStep(plan(map.key()), plan(map.value()), origin);
            case Shape.Dictionary dictionary -> {
                Step value = plan(dictionary.value());
                yield new ObjectStep(Map.of(), key -> value, origin);
            }
            case Shape.Struct struct -> struct(struct);
            case Shape.Union union -> union(union);
            case Shape.Foreign foreign ->
                new DocumentPlanner(foreign.jsonSchema(), origin, leaves).plan(foreign.jsonSchema());
            default -> Step.KEEP;
        });
    }

    private Step scalar(ScalarType type) {
        return switch (type.wire()) {
            case BOOLEAN -> Leaves.flag(origin);
            case INTEGER -> leaves.whole();
            case NUMBER -> leaves.real(type == ScalarType.FLOAT);
            case BIGINT -> Leaves.bigint();
            case DATE -> Leaves.dateTime(true);
            case URL -> Leaves.stripped();
            case REGEXP -> Step.KEEP;
            case STRING ->
                switch (type) {
                    case DECIMAL -> leaves.decimal();
                    case LOCAL_DATE_TIME -> Leaves.dateTime(false);
                    case UUID, LOCAL_DATE, LOCAL_TIME, DURATION -> Leaves.stripped();
                    default -> Step.KEEP;
                };
        };
    }

    private Step struct(Shape.Struct struct) {
        Map<String, ObjectStep.Member> members = new LinkedHashMap<>();
        for (Shape.Field field : struct.fields()) {
            Shape shape = field.shape();
            boolean required = field.required(Direction.INPUT);
            boolean typed = !(shape.unwrap() instanceof Shape.Any);
            members.put(
                    field.name(),
                    new ObjectStep.Member(plan(shape), required, typed && !required, typed && shape.allowsNull()));
        }
        return new ObjectStep(members, key -> null, origin);
    }

    private Step union(Shape.Union union) {
        Map<String, Step> variants = new HashMap<>();
        union.variants().forEach((name, variant) -> variants.put(name, plan(variant)));
        return (value, run) -> value instanceof Map<?, ?> map && map.get(union.discriminator()) instanceof String name
                ? variants.getOrDefault(name, Step.KEEP).apply(value, run)
                : value;
    }
}
