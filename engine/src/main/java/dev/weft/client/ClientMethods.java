package dev.weft.client;

import dev.weft.Signature;
import dev.weft.internal.router.ContractMethod;
import dev.weft.internal.router.Contracts;
import dev.weft.internal.router.Problems;
import dev.weft.internal.router.Tree;
import dev.weft.internal.shape.Members;
import dev.weft.types.Types;
import dev.weft.types.spi.JavaType;
import dev.weft.types.spi.MethodProvider;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** What each method of a contract stands for, read once for all views of a client. */
record ClientMethods(
        Class<?> contract,
        Map<Method, Signature> procedures,
        Map<Method, MethodProvider.Convention> conventions,
        Map<Method, ClientMethods> nested) {
    static ClientMethods of(Class<?> contract, Types types) {
        var problems = new Problems();
        ClientMethods methods = of(JavaType.of(contract), Contracts.forClient(contract, types), problems);
        problems.check("a client of " + contract.getSimpleName());
        return methods;
    }

    private static ClientMethods of(JavaType type, Tree tree, Problems problems) {
        Class<?> contract = type.raw();
        Map<Method, Signature> procedures = new HashMap<>();
        Map<Method, MethodProvider.Convention> conventions = new HashMap<>();
        Map<Method, ClientMethods> nested = new HashMap<>();
        for (ContractMethod member : ContractMethod.of(type)) {
            Tree child = Objects.requireNonNull(((Tree.Branch) tree).children().get(member.key()));
            for (Method method : member.methods()) {
                Stream.concat(Stream.of(method.getReturnType()), Stream.of(method.getExceptionTypes()))
                        .filter(used -> !isReachable(used, contract))
                        .forEach(used -> problems.add(
                                List.of(contract.getSimpleName(), method.getName()),
                                "a client cannot use " + used.getSimpleName()
                                        + ", which is not public.\nMake it public."));
                if (child instanceof Tree.Leaf leaf) {
                    procedures.put(method, leaf.endpoint().signature());
                    Members.convention(contract, method).ifPresent(convention -> conventions.put(method, convention));
                } else {
                    nested.put(method, of(member.nested().orElseThrow(), child, problems));
                }
            }
        }
        return new ClientMethods(contract, procedures, conventions, nested);
    }

    /** The JDK puts a proxy in its interface's package only if that interface is not public. */
    private static boolean isReachable(Class<?> type, Class<?> contract) {
        return (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                || (!Modifier.isPublic(contract.getModifiers())
                        && type.getPackageName().equals(contract.getPackageName()));
    }
}
