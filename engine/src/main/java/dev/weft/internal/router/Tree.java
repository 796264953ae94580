package dev.weft.internal.router;

import dev.weft.Signature;
import dev.weft.internal.call.Endpoint;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A router that has been checked: its endpoints by their keys. */
public sealed interface Tree {
    /** A procedure, with the declaration that it came from. */
    record Leaf(Endpoint endpoint, Blueprint.Leaf source) implements Tree {}

    /** A router. */
    record Branch(Map<String, Tree> children) implements Tree {}

    /** A router that is made and checked when it is first needed. */
    record Lazy(Once<Tree> content) implements Tree {}

    /**
     * Checks a router, apart from its lazy parts.
     *
     * @throws IllegalArgumentException with every problem
     */
    static Tree build(Blueprint blueprint, Traits outer) {
        return TreeBuilder.build(blueprint, outer, List.of(), "the router");
    }

    /** Returns the endpoint at a path, loading only the lazy routers on the way. */
    default @Nullable Endpoint find(List<String> path) {
        return switch (this) {
            case Leaf leaf -> path.isEmpty() ? leaf.endpoint() : null;
            case Lazy lazy -> lazy.content().get().find(path);
            case Branch branch -> {
                Tree child = path.isEmpty() ? null : branch.children().get(path.getFirst());
                yield child == null ? null : child.find(path.subList(1, path.size()));
            }
        };
    }

    /** Returns all procedures in the order of their declaration, loading every lazy router. */
    default List<Leaf> leaves() {
        return switch (this) {
            case Leaf leaf -> List.of(leaf);
            case Lazy lazy -> lazy.content().get().leaves();
            case Branch branch ->
                branch.children().values().stream()
                        .flatMap(child -> child.leaves().stream())
                        .toList();
        };
    }

    default List<Signature> signatures() {
        return leaves().stream().map(leaf -> leaf.endpoint().signature()).toList();
    }
}
