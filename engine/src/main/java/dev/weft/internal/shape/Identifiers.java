package dev.weft.internal.shape;

import dev.weft.schema.Shape;
import dev.weft.schema.TypeName;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Chooses the shortest identifiers that keep named shapes apart. */
public final class Identifiers {

    private static final int FULLY_QUALIFIED = 2;

    private Identifiers() {}

    public static Map<Shape.Named, String> of(Collection<? extends Shape> roots) {
        Set<Shape.Named> shapes = namedIn(roots);
        var levels = new HashMap<TypeName, Integer>();
        shapes.forEach(shape -> levels.put(shape.name(), 0));
        for (int level = 1; level <= FULLY_QUALIFIED; level++) {
            var bySpelling = new HashMap<String, List<TypeName>>();
            levels.forEach((name, current) -> bySpelling
                    .computeIfAbsent(spell(name, current), key -> new ArrayList<>())
                    .add(name));
            for (List<TypeName> clashing : bySpelling.values()) {
                for (TypeName name : clashing.size() > 1 ? clashing : List.<TypeName>of()) {
                    levels.put(name, level);
                }
            }
        }
        var taken = new HashSet<String>();
        var identifiers = new LinkedHashMap<Shape.Named, String>();
        shapes.forEach(shape ->
                identifiers.put(shape, unique(spell(shape.name(), levels.getOrDefault(shape.name(), 0)), taken)));
        return identifiers;
    }

    static Set<Shape.Named> namedIn(Collection<? extends Shape> roots) {
        var found = new LinkedHashSet<Shape.Named>();
        var queue = new ArrayDeque<Shape>(roots);
        while (!queue.isEmpty()) {
            Shape shape = queue.remove();
            if (!(shape instanceof Shape.Named named) || found.add(named)) {
                queue.addAll(shape.children());
            }
        }
        return found;
    }

    /** Returns {@code wanted}, with a number behind it if it is taken, and takes it. */
    static String unique(String wanted, Set<String> taken) {
        String name = wanted;
        for (int number = 2; !taken.add(name); number++) {
            name = wanted + number;
        }
        return name;
    }

    static String spell(TypeName name, int level) {
        String qualified =
                level == 0 ? name.simpleName() : level == 1 ? name.name() : name.packageName() + "." + name.name();
        var text = new StringBuilder();
        for (String word : ascii(qualified).split("[^A-Za-z0-9_]+", -1)) {
            text.append(word.isEmpty() ? "" : Character.toUpperCase(word.charAt(0)) + word.substring(1));
        }
        for (int i = 0; i < name.arguments().size(); i++) {
            text.append(i == 0 ? "Of" : "And").append(spell(name.arguments().get(i), level));
        }
        return text.isEmpty() || Character.isDigit(text.charAt(0)) ? "_" + text : text.toString();
    }

    /** OpenAPI allows only ASCII in a component's name. A letter loses its accents, or else is spelled by its code. */
    private static String ascii(String name) {
        var text = new StringBuilder();
        name.replace("ß", "ss").codePoints().forEach(c -> {
            char base = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD)
                    .charAt(0);
            if (!Character.isLetterOrDigit(c)) {
                text.appendCodePoint(c);
            } else if (base < 0x80) {
                text.append(base);
            } else {
                text.append("U%04X".formatted(c));
            }
        });
        return text.toString();
    }
}
