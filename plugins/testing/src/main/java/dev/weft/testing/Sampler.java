package dev.weft.testing;

import dev.weft.schema.Absent;
import dev.weft.schema.Blob;
import dev.weft.schema.Constraint;
import dev.weft.schema.Issue;
import dev.weft.schema.JsMap;
import dev.weft.schema.Shape;
import dev.weft.schema.TypeName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Makes one untyped value. Each part is checked as soon as it is made, so that only a refused part is made again. */
final class Sampler {
    private static final int ATTEMPTS = 1000;
    private static final int MAX_WORK = 2_000_000;

    /** How often a type may stand inside itself. */
    private static final int MAX_NESTING = 3;

    /** After this many objects and lists, all that may be left out is. */
    private static final int AMPLE = 40;

    private final Dice dice;
    private final Map<Class<?>, Function<RandomGenerator, ?>> makers;
    private final Checks checks;
    private final ScalarSamples scalars;
    private final List<Shape.Named> open = new ArrayList<>();
    private final IdentityHashMap<Shape, NoSample> hopeless = new IdentityHashMap<>();
    private int containers;
    private int work;

    Sampler(RandomGenerator random, Map<Class<?>, Function<RandomGenerator, ?>> makers, Checks checks) {
        this.dice = new Dice(random);
        this.makers = makers;
        this.checks = checks;
        this.scalars = new ScalarSamples(dice, checks);
    }

    @Nullable
    Object value(Shape shape, String path) {
        work++;
        for (var maker : makers.entrySet()) {
            if (isOf(shape, maker.getKey())) {
                return checked(shape, path, () -> maker.getValue().apply(dice.random()));
            }
        }
        return switch (shape) {
            case Shape.Nothing nothing -> Absent.VALUE;
            case Shape.Any any -> dice.word();
            case Shape.File file -> Blob.of(dice.word() + ".txt", "text/plain", dice.text(24));
            case Shape.Scalar scalar -> checked(shape, path, () -> scalars.value(scalar));
            case Shape.Choice choice -> dice.pick(List.copyOf(choice.constants().keySet()));
            case Shape.ListOf list -> list(list, path);
            case Shape.SetOf set ->
                checked(
                        shape,
                        path,
                        () -> new LinkedHashSet<@Nullable Object>(
                                entries(set.item(), new Shape.Nothing(), set.constraints(), path)
                                        .keySet()));
            case Shape.Dictionary map ->
                checked(shape, path, () -> entries(map.key(), map.value(), map.constraints(), path));
            case Shape.MapOf map ->
                checked(shape, path, () -> JsMap.copyOf(entries(map.key(), map.value(), map.constraints(), path)));
            case Shape.Struct struct -> checked(shape, path, () -> struct(struct, path));
            case Shape.Union union -> variant(union, path);
            case Shape.Foreign foreign ->
                checked(shape, path, () -> new DocumentSamples(foreign.jsonSchema(), dice, scalars).value());
            case Shape.Outlined outlined -> value(outlined.foreign(), path);
            case Shape.OrNull nullable -> optional(nullable.shape(), null, path);
            case Shape.OrAbsent optional -> optional(optional.shape(), Absent.VALUE, path);
            case Shape.Defaulted defaulted -> optional(defaulted.shape(), Absent.VALUE, path);
            case Shape.Described described -> described(described, path);
            case Shape.Named named -> named(named, path);
            case Shape.Refined refined -> checked(shape, path, () -> value(refined.shape(), path));
            case Shape.Mapped mapped -> checked(shape, path, () -> mapped(mapped, path));
            case Shape.Wrapper wrapper -> value(wrapper.shape(), path);
            case Shape.Stream stream -> throw new NoSample(path, "it is a stream. Ask for the shape of its events.");
        };
    }

    private static boolean isOf(Shape shape, Class<?> type) {
        return switch (shape) {
            case Shape.Named named ->
                new TypeName(named.name().packageName(), named.name().name(), List.of())
                        .toString()
                        .equals(type.getCanonicalName());
            case Shape.Struct struct -> struct.binding().javaType() == type;
            case Shape.Scalar scalar -> scalar.type().javaType() == type;
            case Shape.Mapped mapped -> mapped.javaType() == type;
            case Shape.Foreign foreign -> foreign.javaType() == type;
            default -> false;
        };
    }

    private @Nullable Object checked(Shape shape, String path, Supplier<@Nullable Object> make) {
        NoSample known = hopeless.get(shape);
        if (known != null) {
            throw known;
        }
        int before = containers;
        for (int attempt = 1; ; attempt++) {
            Object value = make.get();
            List<Issue> issues = checks.issues(shape, value);
            if (issues.isEmpty()) {
                return value;
            }
            if (attempt == ATTEMPTS || work > MAX_WORK) {
                var none = new NoSample(
                        path,
                        "all " + attempt + " attempts were refused, the last with \"" + issues.getFirst()
                                + "\". Give it an @Example, or its class a maker with Samples.with.");
                hopeless.put(shape, none);
                throw none;
            }
            containers = before;
        }
    }

    private @Nullable Object mapped(Shape.Mapped mapped, String path) {
        Optional<String> spelling = scalars.spelling(mapped);
        return spelling.isPresent() ? spelling.get() : value(mapped.shape(), path);
    }

    private @Nullable Object optional(Shape shape, @Nullable Object instead, String path) {
        try {
            return (containers > AMPLE && !shape.unwrap().children().isEmpty()) || dice.oneIn(5)
                    ? instead
                    : value(shape, path);
        } catch (NoSample e) {
            return instead;
        }
    }

    private @Nullable Object described(Shape.Described described, String path) {
        if (described.examples().isEmpty()) {
            return value(described.shape(), path);
        }
        Object example = dice.pick(described.examples());
        try {
            return dice.oneIn(2) && checks.issues(described, example).isEmpty()
                    ? example
                    : value(described.shape(), path);
        } catch (NoSample e) {
            return checked(described, path, () -> dice.pick(described.examples()));
        }
    }

    @SuppressWarnings("ReferenceEquality") // A Ref always gives the same instance.
    private @Nullable Object named(Shape.Named named, String path) {
        if (open.stream().filter(other -> other == named).count() == MAX_NESTING) {
            throw NoSample.endless(path);
        }
        open.add(named);
        try {
            return value(named.shape(), path);
        } finally {
            open.removeLast();
        }
    }

    private Object struct(Shape.Struct struct, String path) {
        containers++;
        var object = new LinkedHashMap<String, @Nullable Object>();
        for (Shape.Field field : struct.fields()) {
            Object value = value(field.shape(), NoSample.field(path, field.name()));
            if (!(value instanceof Absent)) {
                object.put(field.name(), value);
            }
        }
        return object;
    }

    private @Nullable Object variant(Shape.Union union, String path) {
        List<Shape> variants = dice.shuffled(union.variants().values());
        if (containers > AMPLE) {
            variants.sort(Comparator.comparing(
                    variant -> variant.reachable().stream().anyMatch(Shape.Ref.class::isInstance)));
        }
        NoSample last = new NoSample(path, "the union has no variants.");
        for (Shape variant : variants) {
            try {
                return value(variant, path);
            } catch (NoSample e) {
                last = e;
            }
        }
        throw last;
    }

    private Object list(Shape.ListOf list, String path) {
        Constraint.Size size = ScalarSamples.size(list.constraints());
        var items = new ArrayList<@Nullable Object>();
        int count = count(size, path);
        try {
            while (items.size() < count) {
                items.add(value(list.item(), path + "[]"));
            }
        } catch (NoSample e) {
            if (items.size() < size.min()) {
                throw e;
            }
        }
        return items;
    }

    private Map<@Nullable Object, @Nullable Object> entries(
            Shape key, Shape value, List<Constraint> constraints, String path) {
        Constraint.Size size = ScalarSamples.size(constraints);
        var entries = new LinkedHashMap<@Nullable Object, @Nullable Object>();
        int count = count(size, path);
        try {
            for (long tries = 0; entries.size() < count && tries < 20L * count; tries++) {
                entries.put(value(key, path + "[]"), value(value, path + "[]"));
            }
        } catch (NoSample e) {
            if (entries.size() < size.min()) {
                throw e;
            }
        }
        return entries;
    }

    private int count(Constraint.Size size, String path) {
        if (size.min() > size.max()) {
            throw new NoSample(path, "it must have at least " + size.min() + " items and at most " + size.max() + ".");
        }
        return containers++ > AMPLE
                ? size.min()
                : dice.size(dice.oneIn(8) ? size.min() : Math.clamp(1, size.min(), size.max()), size.max(), 2);
    }
}
