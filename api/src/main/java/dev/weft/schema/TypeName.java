package dev.weft.schema;

import java.util.List;
import java.util.stream.Collectors;

/**
 * The name of a type, from which documents make their identifiers.
 *
 * @param packageName the package, or an empty string
 * @param name the name within the package, with enclosing classes, such as {@code Order.Item}
 * @param arguments the type arguments
 */
public record TypeName(String packageName, String name, List<TypeName> arguments) {

    /** Copies the arguments, and refuses an empty name. */
    public TypeName {
        if (name.isEmpty()) {
            throw new IllegalArgumentException("A type name cannot be empty");
        }
        arguments = List.copyOf(arguments);
    }

    /** Returns a name with no package and no arguments. */
    public static TypeName of(String name) {
        return new TypeName("", name, List.of());
    }

    /** Returns the name without enclosing classes, such as {@code Item}. */
    public String simpleName() {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    /** Returns the name as Java source spells it. */
    @Override
    public String toString() {
        String qualified = packageName.isEmpty() ? name : packageName + "." + name;
        return arguments.isEmpty()
                ? qualified
                : arguments.stream().map(TypeName::toString).collect(Collectors.joining(", ", qualified + "<", ">"));
    }
}
