package dev.weft.typescript;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a file declares above its contract, collected as it is first used: imports, helpers, schemas and types. */
final class Declarations {

    /** A named shape. Its code is missing while it is being translated. */
    private static final class Definition {
        final String schema;
        final String input;
        final String output;
        final String comment;
        final Set<Definition> uses = new HashSet<>();

        @Nullable
        Code code;

        Definition(String schema, String input, String output, String comment) {
            this.schema = schema;
            this.input = input;
            this.output = output;
            this.comment = comment;
        }

        boolean reaches(Definition target, Set<Definition> seen) {
            return uses.stream()
                    .anyMatch(used -> used.equals(target) || (seen.add(used) && used.reaches(target, seen)));
        }
    }

    /** How a definition's input type relates to its output type. */
    enum Forms {
        /** They are the same. */
        ONE,
        /** They differ, so the input type has a name of its own. */
        TWO,
        /** They differ, but nothing sends the shape. */
        OUTPUT_ONLY
    }

    private static final String LAZY = "z.lazy((): ";
    private static final Set<String> GLOBAL_TYPES = Set.of("Date", "File", "Map", "RegExp", "Set", "URL");

    private final boolean withZod;
    private final Set<String> shapeNames;
    private final Set<String> taken = new HashSet<>(GLOBAL_TYPES);
    private final Map<Object, Definition> definitions = new HashMap<>();
    private final Deque<Definition> underWay = new ArrayDeque<>();
    private final List<Definition> finished = new ArrayList<>();
    private final Set<Helper> helpers = EnumSet.noneOf(Helper.class);
    private final Map<CustomType, String> imported = new LinkedHashMap<>();
    private @Nullable String brandType;

    Declarations(boolean withZod, Collection<String> shapeNames) {
        this.withZod = withZod;
        this.shapeNames = Set.copyOf(shapeNames);
        taken.addAll(shapeNames);
        taken.addAll(List.of("z", "oc", "type", "eventIterator", "contract", "Math", "Number", "Object", "String"));
        Stream.of(Helper.values()).forEach(helper -> taken.add(helper.identifier));
    }

    /** Takes a name that nothing else in the file has. */
    String unique(String wanted) {
        String name = wanted;
        for (int number = 2; !taken.add(name); number++) {
            name = wanted + number;
        }
        return name;
    }

    /** Returns a way to name one of JavaScript's own types, which a user's type of that name would hide. */
    String global(String type) {
        return shapeNames.contains(type) ? "globalThis." + type : type;
    }

    String use(Helper helper) {
        if (helper.needs != null) {
            use(helper.needs);
        }
        helpers.add(helper);
        return helper.identifier;
    }

    String use(CustomType type) {
        return imported.computeIfAbsent(type, key -> unique(key.className()));
    }

    /** Returns the type that marks a value with a brand. */
    String brand(String brand) {
        if (brandType == null) {
            brandType = withZod ? "z.$brand" : unique("Brand");
        }
        return brandType + "<" + Syntax.string(brand) + ">";
    }

    /** Returns code that a discriminated union accepts, for which a lazy reference must state more of its type. */
    static Code asVariant(Code code) {
        return code.schema().startsWith(LAZY)
                ? code.as(
                        LAZY + "z.core.$ZodTypeDiscriminable & " + code.schema().substring(LAZY.length()), type -> type)
                : code;
    }

    /** Returns a reference to what {@code key} stands for. The suppliers are called at its first use. */
    Code refer(Object key, Supplier<String> name, String comment, Forms forms, Supplier<Code> translation) {
        Definition definition = definitions.get(key);
        if (definition == null) {
            String output = name.get();
            String input = switch (forms) {
                case ONE -> output;
                case TWO -> unique(output + "Input");
                case OUTPUT_ONLY -> "unknown";
            };
            definition = new Definition(unique(output + "Schema"), input, output, comment);
            definitions.put(key, definition);
            underWay.push(definition);
            definition.code = translation.get();
            finished.add(underWay.pop());
        }
        if (!underWay.isEmpty()) {
            underWay.element().uses.add(definition);
        }
        // The return type ends TypeScript's inference here, and lets the schema itself keep its full type.
        String schema = definition.code != null
                ? definition.schema
                : LAZY + "z.ZodType<%s, %s> => %s)".formatted(definition.output, definition.input, definition.schema);
        return new Code(schema, definition.input, definition.output);
    }

    List<String> imports() {
        var lines = new ArrayList<String>();
        imported.forEach((type, name) -> lines.add("import %s{ %s } from %s"
                .formatted(
                        withZod ? "" : "type ",
                        name.equals(type.className()) ? name : type.className() + " as " + name,
                        Syntax.string(type.module()))));
        return lines;
    }

    /** Returns the declarations, each after those that it needs in order to run. */
    List<String> paragraphs() {
        var paragraphs = new ArrayList<String>();
        if (withZod) {
            helpers.forEach(helper -> paragraphs.add(helper.declaration));
        } else if (brandType != null) {
            paragraphs.add("/** Keeps values of one form apart. No value has this property: use `as` to make one. */\n"
                    + "export type " + brandType
                    + "<Name extends string> = { readonly '~brand': { [Key in Name]: true } }");
        }
        finished.forEach(definition -> paragraphs.add(declare(definition)));
        return paragraphs;
    }

    private String declare(Definition definition) {
        Code code = Objects.requireNonNull(definition.code);
        // TypeScript cannot infer a type from a schema that refers to that type.
        boolean inferred = withZod && !definition.reaches(definition, new HashSet<>());
        String typeOfSchema = "<typeof " + definition.schema + ">";
        var lines = new ArrayList<String>();
        if (withZod) {
            lines.add("export const " + definition.schema + " = " + code.schema());
        }
        lines.add("export type " + definition.output + " = " + (inferred ? "z.output" + typeOfSchema : code.output()));
        if (!definition.input.equals(definition.output) && !definition.input.equals("unknown")) {
            lines.add("export type " + definition.input + " = " + (inferred ? "z.input" + typeOfSchema : code.input()));
        }
        return lines.stream().map(line -> definition.comment + line).collect(Collectors.joining("\n"));
    }
}
