package dev.weft.jsonschema;

import static dev.weft.jsonschema.Json.list;
import static dev.weft.jsonschema.Json.object;

import dev.weft.schema.JsonPointer;
import dev.weft.schema.ShapeException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Checks the references of a document, and respells each as a pointer from its root. That is the one form which still
 * leads somewhere once the document stands inside another, and which coercion, samples and generated code follow.
 */
final class References {
    private static final List<String> KEYWORDS = List.of("$ref", "$dynamicRef");
    private static final List<String> ANCHORS = List.of("$anchor", "$dynamicAnchor");

    private final String name;
    private final Map<String, Object> root;
    private final Consumer<Map<String, Object>> prepare;
    private final List<Place> places = new ArrayList<>();
    private final Map<String, Place> byAddress = new HashMap<>();
    private final IdentityHashMap<Object, List<Place>> targets = new IdentityHashMap<>();

    /** A schema, which may be a boolean, with the address from which the references in it start. */
    private record Place(Object schema, List<String> steps, String base) {}

    private References(String name, Map<String, Object> root, Consumer<Map<String, Object>> prepare) {
        this.name = name;
        this.root = root;
        this.prepare = prepare;
    }

    /**
     * Changes a document in place, and returns all of its schemas, also those that only a reference leads to.
     *
     * @param prepare is given each schema before anything is read from it
     */
    static List<Map<String, Object>> settle(
            String name, Map<String, Object> root, Consumer<Map<String, Object>> prepare) {
        var references = new References(name, root, prepare);
        references.enter(root, List.of(), "weft:/");
        references.link();
        List<Map<String, Object>> schemas =
                references.places.stream().map(place -> object(place.schema())).toList();
        var ended = new IdentityHashMap<Object, Boolean>();
        schemas.forEach(schema -> references.refuseCycle(schema, ended));
        // A $dynamicRef with several targets has no pointer, and needs the addresses and anchors as they are.
        if (references.targets.values().stream().allMatch(found -> found.size() < 2)) {
            schemas.forEach(references::respell);
        }
        return schemas;
    }

    private void enter(Object found, List<String> steps, String outerBase) {
        if (!(found instanceof Map<?, ?>) || targets.putIfAbsent(found, new ArrayList<>()) != null) {
            return;
        }
        Map<String, Object> schema = object(found);
        prepare.accept(schema);
        var place =
                new Place(schema, steps, schema.get("$id") instanceof String id ? address(outerBase, id) : outerBase);
        places.add(place);
        byAddress.putIfAbsent(place.base(), place);
        for (String keyword : ANCHORS) {
            if (schema.get(keyword) instanceof String anchor) {
                byAddress.putIfAbsent(place.base() + '#' + anchor, place);
            }
        }
        Document.forEachChild(schema, (way, child) -> enter(child, joined(steps, way), place.base()));
    }

    private void link() {
        // The list grows when a pointer leads under a keyword that the standard does not know.
        for (int i = 0; i < places.size(); i++) {
            Place place = places.get(i);
            for (String keyword : KEYWORDS) {
                if (object(place.schema()).get(keyword) instanceof String reference) {
                    Place target = follow(place, reference)
                            .orElseThrow(
                                    () -> new ShapeException(
                                            name,
                                            List.of(
                                                    "the " + keyword + " " + reference
                                                            + " leads to no schema (nothing is fetched; put what it needs under $defs)")));
                    enter(target.schema(), target.steps(), target.base());
                    targetsOf(place.schema())
                            .addAll(keyword.equals("$ref") ? List.of(target) : rivals(target, reference));
                }
            }
        }
    }

    private Optional<Place> follow(Place from, String reference) {
        String address = address(from.base(), reference);
        String fragment = reference.contains("#") ? reference.substring(reference.indexOf('#')) : "#";
        Optional<JsonPointer> pointer = JsonPointer.parse(fragment);
        if (pointer.isEmpty()) {
            return Optional.ofNullable(byAddress.get(address + fragment));
        }
        return Optional.ofNullable(byAddress.get(address))
                .flatMap(start -> pointer.get()
                        .find(start.schema())
                        .filter(found -> found instanceof Map<?, ?> || found instanceof Boolean)
                        .map(found -> new Place(
                                found, joined(start.steps(), pointer.get().steps()), address)));
    }

    /** Returns all that a {@code $dynamicRef} can mean, which depends on the way by which a check has reached it. */
    private List<Place> rivals(Place target, String reference) {
        if (!(object(target.schema()).get("$dynamicAnchor") instanceof String anchor)
                || !reference.endsWith('#' + anchor)) {
            return List.of(target);
        }
        return places.stream()
                .filter(place -> anchor.equals(object(place.schema()).get("$dynamicAnchor")))
                .toList();
    }

    private void refuseCycle(Object schema, IdentityHashMap<Object, Boolean> ended) {
        Boolean known = ended.putIfAbsent(schema, false);
        if (known == null) {
            targetsOf(schema).forEach(target -> refuseCycle(target.schema(), ended));
            Document.IN_PLACE.forEach(
                    keyword -> list(object(schema).get(keyword)).forEach(part -> refuseCycle(part, ended)));
            object(object(schema).get("dependentSchemas")).values().forEach(part -> refuseCycle(part, ended));
            ended.put(schema, true);
        } else if (!known) {
            throw new ShapeException(
                    name,
                    List.of(
                            "a $ref leads back to itself without entering a property or an item, so no check would end."));
        }
    }

    @SuppressWarnings("ReferenceEquality") // An inner schema may equal the root.
    private void respell(Map<String, Object> schema) {
        targetsOf(schema).forEach(target -> schema.put("$ref", new JsonPointer(target.steps()).toString()));
        schema.remove("$dynamicRef");
        ANCHORS.forEach(schema::remove);
        if (schema != root) {
            schema.remove("$id");
        }
    }

    private List<Place> targetsOf(Object schema) {
        return targets.getOrDefault(schema, List.of());
    }

    /** Returns the absolute address that an {@code $id} or a reference names, without its fragment. */
    private static String address(String base, String reference) {
        String relative = reference.split("#", -1)[0];
        try {
            return relative.isEmpty()
                    ? base
                    : new URI(base).resolve(new URI(relative)).toString();
        } catch (URISyntaxException e) {
            return relative;
        }
    }

    private static List<String> joined(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
