package dev.weft.client;

import dev.weft.Signature;
import dev.weft.internal.router.Contracts;
import dev.weft.internal.router.Tree;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** What each method of a contract stands for, read once for all views of a client. */
record Members(Class<?> contract, Map<Method, Signature> procedures, Map<Method, Members> nested) {
    static Members of(Class<?> contract, Tree tree) {
        Map<Method, Signature> procedures = new HashMap<>();
        Map<Method, Members> nested = new HashMap<>();
        for (Method method : Contracts.members(contract)) {
            Tree child = Objects.requireNonNull(((Tree.Branch) tree).children().get(Contracts.key(method)));
            if (child instanceof Tree.Leaf leaf) {
                procedures.put(method, leaf.endpoint().signature());
            } else {
                nested.put(method, of(method.getReturnType(), child));
            }
        }
        return new Members(contract, procedures, nested);
    }
}
