package dev.weft.internal.router;

import dev.weft.ErrorType;
import dev.weft.Route;
import dev.weft.RpcException;
import dev.weft.Signature;
import dev.weft.internal.call.Codecs;
import dev.weft.internal.call.Endpoint;
import dev.weft.internal.call.ErrorClasses;
import dev.weft.internal.call.Step;
import dev.weft.schema.Schema;
import dev.weft.schema.ShapeException;
import dev.weft.types.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checks a blueprint, and gives each procedure its path and the traits of its routers. */
final class TreeBuilder {
    private final Problems problems = new Problems();

    private TreeBuilder() {}

    static Tree build(Blueprint blueprint, Traits outer, List<String> path, String subject) {
        TreeBuilder builder = new TreeBuilder();
        Tree tree = builder.node(blueprint, outer, path);
        builder.problems.check(subject);
        return Objects.requireNonNull(tree);
    }

    private @Nullable Tree node(Blueprint blueprint, Traits outer, List<String> path) {
        return switch (blueprint) {
            case Blueprint.Leaf leaf -> leaf(leaf, outer.then(leaf.draft().traits()), path);
            case Blueprint.Branch branch -> branch(branch, outer.then(branch.traits()), path);
            case Blueprint.Lazy lazy ->
                new Tree.Lazy(new Once<>(
                        () -> build(lazy.content().get(), outer, path, "the lazy router " + String.join(".", path))));
            case Blueprint.Faulty faulty -> {
                problems.add(path, faulty.problem());
                yield null;
            }
        };
    }

    private Tree branch(Blueprint.Branch branch, Traits traits, List<String> path) {
        Map<String, Tree> children = new LinkedHashMap<>();
        Set<String> keys = new HashSet<>();
        for (Map.Entry<String, Blueprint> entry : branch.children().inOrder()) {
            String key = entry.getKey();
            List<String> childPath = Traits.concat(path, List.of(key));
            if (key.isEmpty() || key.equals(".") || key.equals("..")) {
                problems.add(path, "the key \"" + key + "\" cannot stand in a URL.\nGive it a name.");
            } else if (!keys.add(key)) {
                problems.add(childPath, "the key is used twice.\nGive each procedure or router a name of its own.");
            }
            Tree child = node(entry.getValue(), traits, childPath);
            if (child != null) {
                children.put(key, child);
            }
        }
        return new Tree.Branch(children);
    }

    private @Nullable Tree leaf(Blueprint.Leaf leaf, Traits traits, List<String> path) {
        Draft draft = leaf.draft();
        Schema<?> input = schema(draft.input(), draft.types(), "input", path);
        Schema<?> output = schema(draft.output(), draft.types(), "output", path);
        List<ErrorType> errors = errors(traits, draft, path);
        if (input == null || output == null) {
            return null;
        }
        Route route = draft.route().under(traits.prefix(), traits.tags());
        Signature signature = new Signature(path, route, input, output, errors, traits.meta());
        return new Tree.Leaf(new Endpoint(signature, chain(traits.steps()), leaf.handler(), traits.deadline()), leaf);
    }

    private @Nullable Schema<?> schema(Function<Types, Schema<?>> derive, Types types, String role, List<String> path) {
        try {
            Schema<?> schema = derive.apply(types);
            Codecs.of(schema);
            if (Codecs.isStream(schema) && schema.shape().containsFiles()) {
                problems.add(
                        path,
                        "the events of the " + role
                                + " hold a file, which a stream cannot carry.\nSend the file in a call of its own, or use byte[].");
            }
            return schema;
        } catch (ShapeException e) {
            e.problems().forEach(problem -> problems.add(path, "in the " + role + ", " + problem));
            return null;
        }
    }

    /** An error of the procedure itself replaces one of its routers that has the same code. */
    private List<ErrorType> errors(Traits traits, Draft draft, List<String> path) {
        Map<String, ErrorType> byCode = new LinkedHashMap<>();
        for (Class<? extends RpcException> type : traits.errors()) {
            ErrorType error = ErrorClasses.describe(type, draft.types(), problem -> problems.add(path, problem));
            ErrorType earlier = error == null ? null : byCode.put(error.code(), error);
            if (earlier != null
                    && !earlier.type().equals(type)
                    && draft.traits().errors().containsAll(List.of(earlier.type(), type))) {
                problems.add(
                        path,
                        "the errors " + earlier.type().getSimpleName() + " and " + type.getSimpleName()
                                + " have the same code, " + earlier.code() + ".\nGive each a code of its own.");
            }
        }
        return List.copyOf(byCode.values());
    }

    /** Drops repeated middleware. A procedure without input still has its body read, so that limits hold. */
    private static List<Step> chain(List<Step> declared) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Step> chain = new ArrayList<>();
        for (Step step : declared) {
            if (!(step instanceof Step.Use use) || seen.add(use.middleware())) {
                chain.add(step);
            }
        }
        if (!chain.contains(new Step.ReadInput())) {
            chain.add(new Step.ReadInput());
        }
        return chain;
    }
}
