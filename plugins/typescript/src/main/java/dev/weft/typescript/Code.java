package dev.weft.typescript;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A shape in TypeScript.
 *
 * @param schema an expression whose value is its Zod schema
 * @param input the type of what may be sent
 * @param output the type of what is received
 */
record Code(String schema, String input, String output) {
    static final Code UNKNOWN = new Code("z.unknown()", "unknown");
    static final Code NEVER = new Code("z.never()", "never");

    /** A field of an object. */
    record Field(String name, String comment, Code code, boolean optionalInput, boolean optionalOutput) {}

    Code(String schema, String type) {
        this(schema, type, type);
    }

    /** Returns this code with calls, such as {@code .min(1)}, that leave its types as they are. */
    Code then(String calls) {
        return new Code(schema + calls, input, output);
    }

    /** Returns this code with another schema, and the same change to both types. */
    Code as(String newSchema, UnaryOperator<String> type) {
        return new Code(newSchema, type.apply(input), type.apply(output));
    }

    Code nullable() {
        return as(schema + ".nullable()", type -> type + " | null");
    }

    Code optional() {
        return as(schema + ".optional()", type -> type + " | undefined");
    }

    Code array() {
        return as("z.array(" + schema + ")", type -> Syntax.operand(type) + "[]");
    }

    Code dictionary(String keySchema) {
        return as("z.record(" + keySchema + ", " + schema + ")", type -> "{ [key: string]: " + type + " }");
    }

    /** Returns one of the given literals; {@code parameters} follow them in the call. */
    static Code literals(List<String> values, String parameters) {
        String argument = values.size() == 1 ? values.getFirst() : Syntax.list(values);
        return values.isEmpty()
                ? NEVER
                : new Code("z.literal(" + argument + parameters + ")", String.join(" | ", values));
    }

    /** Returns a union, whose schema is {@code opening} followed by the list of members and a parenthesis. */
    static Code union(String opening, List<Code> members) {
        return switch (members.size()) {
            case 0 -> NEVER;
            case 1 -> members.getFirst();
            default ->
                new Code(
                        opening + Syntax.list(members.stream().map(Code::schema).toList()) + ")",
                        members.stream().map(Code::input).collect(Collectors.joining(" | ")),
                        members.stream().map(Code::output).collect(Collectors.joining(" | ")));
        };
    }

    /** Returns an object made by a function such as {@code z.object}; {@code rest} ends the members of its types. */
    static Code object(String function, List<Field> fields, List<String> rest) {
        var schemas = new ArrayList<String>();
        var inputs = new ArrayList<String>();
        var outputs = new ArrayList<String>();
        for (Field field : fields) {
            String key = field.comment + Syntax.typeKey(field.name);
            schemas.add(field.comment + Syntax.key(field.name) + ": " + field.code.schema + ",");
            inputs.add(key + (field.optionalInput ? "?: " : ": ") + field.code.input);
            outputs.add(key + (field.optionalOutput ? "?: " : ": ") + field.code.output);
        }
        inputs.addAll(rest);
        outputs.addAll(rest);
        String schema = function + "(" + Syntax.block(schemas) + ")";
        return inputs.isEmpty()
                ? new Code(schema, "{ [key: string]: never }")
                : new Code(schema, Syntax.block(inputs), Syntax.block(outputs));
    }
}
