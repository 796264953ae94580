package dev.weft.client;

import dev.weft.Signature;
import dev.weft.internal.router.Contracts;
import dev.weft.internal.router.Tree;
import dev.weft.internal.shape.Members;
import dev.weft.types.spi.MethodProvider;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** What each method of a contract stands for, read once for all views of a client. */
record ClientMethods(
        Class<?> contract,
        Map<Method, Signature> procedures,
        Map<Method, MethodProvider.Convention> conventions,
        Map<Method, ClientMethods> nested) {
    static ClientMethods of(Class<?> contract, Tree tree) {
        Map<Method, Signature> procedures = new HashMap<>();
        Map<Method, MethodProvider.Convention> conventions = new HashMap<>();
        Map<Method, ClientMethods> nested = new HashMap<>();
        for (Method method : Contracts.members(contract)) {
            Tree child = Objects.requireNonNull(((Tree.Branch) tree).children().get(Contracts.key(method)));
            if (child instanceof Tree.Leaf leaf) {
                procedures.put(method, leaf.endpoint().signature());
                Members.convention(contract, method).ifPresent(convention -> conventions.put(method, convention));
            } else {
                nested.put(method, of(method.getReturnType(), child));
            }
        }
        return new ClientMethods(contract, procedures, conventions, nested);
    }
}
