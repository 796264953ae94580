package dev.weft.typescript;

import dev.weft.schema.JsRegExp;
import dev.weft.schema.ScalarType;
import dev.weft.schema.Shape;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes defaults and examples, which shapes hold as plain JSON, as the values that a client would send. */
final class Values {
    private static final Shape UNTYPED = new Shape.Any();
    private static final Values CODE = new Values(" as never");
    private static final Values COMMENT = new Values("");

    /** What lets a literal pass for a branded value. */
    private final String cast;

    private Values(String cast) {
        this.cast = cast;
    }

    static String of(Shape shape, @Nullable Object value) {
        return CODE.write(shape, value);
    }

    static String inComment(Shape shape, @Nullable Object value) {
        return COMMENT.write(shape, value).replaceAll("\n *", " ");
    }

    /** Returns a value of JSON as it is. */
    static String json(@Nullable Object value) {
        return CODE.write(UNTYPED, value);
    }

    private String write(Shape shape, @Nullable Object value) {
        if (value == null) {
            return "null";
        }
        return switch (shape) {
            case Shape.Branded branded -> write(branded.shape(), value) + cast;
            case Shape.Foreign foreign -> write(UNTYPED, value) + cast;
            case Shape.Outlined outlined -> write(outlined.foreign(), value);
            case Shape.Wrapper wrapper -> write(wrapper.shape(), value);
            case Shape.Scalar scalar -> scalar(scalar.type(), value);
            case Shape.Choice choice -> Syntax.string(nameIn(choice, value));
            case Shape.ListOf list when value instanceof Collection<?> items -> items(list.item(), items);
            case Shape.SetOf set
            when value instanceof Collection<?> items -> "new Set(" + items(set.item(), items) + ")";
            case Shape.MapOf map -> "new Map(" + Syntax.list(pairs(map, value)) + ")";
            case Shape.Dictionary map
            when value instanceof Map<?, ?> entries -> object(entries, key -> Optional.of(map.value()));
            case Shape.Struct struct
            when value instanceof Map<?, ?> entries ->
                object(entries, key -> struct.field(key).map(Shape.Field::shape));
            case Shape.Union union
            when value instanceof Map<?, ?> entries ->
                write(
                        union.variants().getOrDefault(String.valueOf(entries.get(union.discriminator())), UNTYPED),
                        value);
            default -> untyped(value);
        };
    }

    private String untyped(Object value) {
        return switch (value) {
            case Map<?, ?> entries -> object(entries, key -> Optional.of(UNTYPED));
            case Collection<?> items -> items(UNTYPED, items);
            case Number number -> number.toString();
            case Boolean flag -> flag.toString();
            default -> Syntax.string(value.toString());
        };
    }

    private static String scalar(ScalarType type, Object value) {
        String text = value.toString();
        return switch (type.wire()) {
            case BOOLEAN, INTEGER, NUMBER -> text;
            case STRING -> Syntax.string(text);
            case BIGINT -> text + "n";
            case DATE -> "new Date(" + Syntax.string(text) + ")";
            case URL -> "new URL(" + Syntax.string(text) + ")";
            case REGEXP -> {
                JsRegExp regExp = JsRegExp.parse(text);
                yield "new RegExp(" + Syntax.string(regExp.source()) + ", " + Syntax.string(regExp.flags()) + ")";
            }
        };
    }

    private static String nameIn(Shape.Choice choice, Object value) {
        return choice.constants().entrySet().stream()
                .filter(constant -> constant.getValue().equals(value))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(value.toString());
    }

    private String items(Shape item, Collection<?> items) {
        return Syntax.list(items.stream().map(each -> write(item, each)).toList());
    }

    private List<String> pairs(Shape.MapOf map, Object value) {
        var pairs = new ArrayList<String>();
        if (value instanceof Map<?, ?> entries) {
            entries.forEach((key, held) -> pairs.add(pair(map, key, held)));
        } else if (value instanceof Collection<?> items) {
            for (Object item : items) {
                if (item instanceof List<?> pair) {
                    pairs.add(pair(map, pair.get(0), pair.get(1)));
                }
            }
        }
        return pairs;
    }

    private String pair(Shape.MapOf map, @Nullable Object key, @Nullable Object value) {
        return Syntax.list(List.of(write(map.key(), key), write(map.value(), value)));
    }

    /** Leaves out the keys that have no shape, as the server does. */
    private String object(Map<?, ?> entries, Function<String, Optional<Shape>> shapeOf) {
        var written = new ArrayList<String>();
        entries.forEach((key, value) -> shapeOf.apply(String.valueOf(key))
                .ifPresent(shape -> written.add(Syntax.key(String.valueOf(key)) + ": " + write(shape, value))));
        return Syntax.object(written);
    }
}
