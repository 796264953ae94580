package dev.weft.testing;

import dev.weft.ErrorType;
import dev.weft.Route;
import dev.weft.Signature;
import dev.weft.schema.Constraint;
import dev.weft.schema.ScalarType;
import dev.weft.schema.Shape;
import dev.weft.types.ShapeNames;
import java.math.BigDecimal;
import java.net.URI;
import java.time.MonthDay;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * Describes procedures in the snapshot format 1. Its words are spelled out here, and are not taken from names in the
 * code, since stored files must keep their meaning.
 */
final class SnapshotWriter {
    /** The JDK's classes that travel as a string, but do not take just any. */
    private static final Map<Class<?>, String> SPELLINGS = Map.of(
            Period.class,
            "period",
            OffsetTime.class,
            "offset-time",
            YearMonth.class,
            "year-month",
            MonthDay.class,
            "month-day",
            Year.class,
            "year",
            ZoneId.class,
            "zone-id",
            ZoneOffset.class,
            "zone-offset",
            Currency.class,
            "currency",
            Locale.class,
            "locale");

    private final Map<Shape.Named, String> names;
    private final Map<String, Object> types = new TreeMap<>();

    private SnapshotWriter(List<Shape> roots) {
        this.names = ShapeNames.of(roots);
    }

    static Map<String, Object> describe(List<Signature> unsorted) {
        var sorted = new TreeMap<String, Signature>();
        unsorted.forEach(procedure -> sorted.put(
                procedure.path().stream()
                        .map(key -> key.replace("\\", "\\\\").replace(".", "\\."))
                        .collect(Collectors.joining(".")),
                procedure));
        var roots = new ArrayList<Shape>();
        for (Signature procedure : sorted.values()) {
            roots.add(procedure.input().shape());
            roots.add(procedure.output().shape());
            procedure.errors().forEach(error -> roots.add(error.data().shape()));
        }
        var writer = new SnapshotWriter(roots);
        var procedures = new LinkedHashMap<String, Object>();
        sorted.forEach((name, procedure) -> procedures.put(name, writer.procedure(procedure)));
        return with(with(new LinkedHashMap<>(), "procedures", procedures), "types", writer.types);
    }

    private Map<String, Object> procedure(Signature procedure) {
        Route route = procedure.route();
        var node = new LinkedHashMap<String, Object>();
        node.put("route", route.method() + " " + route.path().orElse("/" + String.join("/", procedure.path())));
        node.put("status", route.status());
        if (route.hasDetailedInput()) {
            node.put("detailedInput", true);
        }
        if (route.hasDetailedOutput()) {
            node.put("detailedOutput", true);
        }
        if (!route.mediaTypes().isEmpty()) {
            node.put("mediaTypes", route.mediaTypes());
        }
        node.put("input", node(procedure.input().shape()));
        node.put("output", node(procedure.output().shape()));
        var errors = new TreeMap<String, Object>();
        for (ErrorType error : procedure.errors()) {
            errors.put(
                    error.code(),
                    with(
                            with(new LinkedHashMap<>(), "status", error.status()),
                            "data",
                            node(error.data().shape())));
        }
        return errors.isEmpty() ? node : with(node, "errors", errors);
    }

    private Map<String, Object> node(Shape shape) {
        return switch (shape) {
            case Shape.Nothing nothing -> type("nothing");
            case Shape.Any any -> type("any");
            case Shape.File file -> type("file");
            case Shape.Scalar scalar -> constrained(type(nameOf(scalar.type())), scalar.constraints());
            case Shape.Choice choice ->
                with(
                        type("string"),
                        "values",
                        List.copyOf(new TreeSet<>(choice.constants().keySet())));
            case Shape.ListOf list -> with(constrained(type("array"), list.constraints()), "item", node(list.item()));
            case Shape.SetOf set -> with(constrained(type("set"), set.constraints()), "item", node(set.item()));
            case Shape.Dictionary map -> entries("dictionary", map.key(), map.value(), map.constraints());
            case Shape.MapOf map -> entries("map", map.key(), map.value(), map.constraints());
            case Shape.Struct struct -> {
                var fields = new TreeMap<String, Object>();
                struct.fields().forEach(field -> fields.put(field.name(), node(field.shape())));
                yield with(type("object"), "fields", fields);
            }
            case Shape.Union union -> {
                var variants = new TreeMap<String, Object>();
                union.variants().forEach((name, variant) -> variants.put(name, node(variant)));
                yield with(with(type("union"), "discriminator", union.discriminator()), "variants", variants);
            }
            case Shape.Stream stream ->
                with(with(type("stream"), "event", node(stream.event())), "result", node(stream.result()));
            case Shape.Foreign foreign ->
                foreign.jsonSchema().isEmpty()
                        ? with(type("any"), "checked", true)
                        : new SnapshotDocument(foreign.jsonSchema(), types).root();
            case Shape.Outlined outlined -> node(outlined.foreign());
            case Shape.OrNull nullable -> with(node(nullable.shape()), "nullable", true);
            case Shape.OrAbsent optional -> with(node(optional.shape()), "optional", true);
            case Shape.Defaulted defaulted -> with(node(defaulted.shape()), "defaulted", true);
            case Shape.Refined refined -> with(node(refined.shape()), "checked", true);
            case Shape.Mapped mapped
            when SPELLINGS.containsKey(mapped.javaType())
                    && mapped.shape().equals(new Shape.Scalar(ScalarType.STRING)) ->
                with(type("string"), "rules", List.of("spelling " + SPELLINGS.get(mapped.javaType())));
            case Shape.Tagged tagged -> with(node(tagged.shape()), "tag", tagged.tag());
            case Shape.Named named -> {
                String name = Objects.requireNonNull(names.get(named));
                if (types.putIfAbsent(name, Map.of()) == null) {
                    types.put(name, node(named.shape()));
                }
                yield with(new LinkedHashMap<>(), "ref", name);
            }
            case Shape.Wrapper wrapper -> node(wrapper.shape());
        };
    }

    private Map<String, Object> entries(String type, Shape key, Shape value, List<Constraint> constraints) {
        return with(with(constrained(type(type), constraints), "key", node(key)), "value", node(value));
    }

    static String nameOf(ScalarType type) {
        return switch (type) {
            case BOOLEAN -> "boolean";
            case STRING -> "string";
            case CHAR -> "char";
            case BYTE -> "int8";
            case SHORT -> "int16";
            case INT -> "int32";
            case LONG -> "integer";
            case FLOAT -> "float";
            case DOUBLE -> "number";
            case BIG_INTEGER -> "bigint";
            case BIG_LONG -> "bigint64";
            case DECIMAL -> "decimal";
            case UUID -> "uuid";
            case LOCAL_DATE -> "local-date";
            case LOCAL_TIME -> "local-time";
            case LOCAL_DATE_TIME -> "local-date-time";
            case DURATION -> "duration";
            case BYTES -> "bytes";
            case INSTANT, OFFSET_DATE_TIME, ZONED_DATE_TIME, DATE -> "date";
            case URI -> "url";
            case PATTERN -> "regexp";
        };
    }

    /** Adds constraints as {@code rules}, each a word and its arguments, such as {@code max-size 40}. */
    static Map<String, Object> constrained(Map<String, Object> node, List<Constraint> constraints) {
        var rules = new TreeSet<String>();
        for (Constraint constraint : constraints) {
            switch (constraint) {
                case Constraint.Size size -> {
                    if (size.min() > 0) {
                        rules.add("min-size " + size.min());
                    }
                    if (size.max() < Integer.MAX_VALUE) {
                        rules.add("max-size " + size.max());
                    }
                }
                case Constraint.Min min -> rules.add((min.inclusive() ? ">= " : "> ") + plain(min.value()));
                case Constraint.Max max -> rules.add((max.inclusive() ? "<= " : "< ") + plain(max.value()));
                case Constraint.Digits digits ->
                    rules.addAll(List.of("integer-digits " + digits.integer(), "fraction-digits " + digits.fraction()));
                case Constraint.Matches matches -> rules.add("pattern " + matches.regex());
                case Constraint.Email email -> rules.add("email");
                case Constraint.NotBlank notBlank -> rules.add("not-blank");
                case Constraint.Past past -> rules.add(past.orPresent() ? "past-or-present" : "past");
                case Constraint.Future future -> rules.add(future.orPresent() ? "future-or-present" : "future");
                case Constraint.Among among -> {
                    var values = new ArrayList<>(among.values());
                    values.retainAll(Documents.list(node.getOrDefault("values", among.values())));
                    node.put("values", values);
                }
            }
        }
        return rules.isEmpty() ? node : with(node, "rules", List.copyOf(rules));
    }

    private static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }

    static Map<String, Object> type(String name) {
        return with(new LinkedHashMap<>(), "type", name);
    }

    static Map<String, Object> with(Map<String, Object> node, String key, Object value) {
        node.put(key, value);
        return node;
    }
}
