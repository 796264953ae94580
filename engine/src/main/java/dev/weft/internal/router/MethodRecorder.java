package dev.weft.internal.router;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Finds out which method of a contract a method reference names, by calling it on a proxy. */
public final class MethodRecorder {
    /** The parameter's type is erased, so one of these has to fit: null for an object, else a primitive's box. */
    private static final List<@Nullable Object> ARGUMENTS =
            Arrays.<@Nullable Object>asList(null, 0, 0L, 0.0, 0f, false, (short) 0, (byte) 0, ' ');

    private MethodRecorder() {}

    /** Returns the methods that lead from the contract to the procedure, its own last. */
    @SuppressWarnings({"unchecked", "NullAway"}) // The proxy never looks at its argument.
    public static <T, I extends @Nullable Object> List<Method> record(Class<T> contract, BiConsumer<T, I> reference) {
        RuntimeException failure = null;
        for (Object argument : ARGUMENTS) {
            List<List<Method>> calls = new ArrayList<>();
            try {
                reference.accept(proxy(contract, List.of(), calls), (I) argument);
            } catch (NullPointerException | ClassCastException e) {
                failure = failure == null ? e : failure;
                continue;
            }
            if (calls.size() == 1
                    && Modifier.isAbstract(calls.getFirst().getLast().getModifiers())) {
                return calls.getFirst();
            }
        }
        throw new IllegalArgumentException(
                "Expected a reference to one procedure of " + contract.getSimpleName() + ", such as "
                        + contract.getSimpleName() + "::find",
                failure);
    }

    private static <T> T proxy(Class<T> contract, List<Method> way, List<List<Method>> calls) {
        return contract.cast(Proxy.newProxyInstance(
                contract.getClassLoader(), new Class<?>[] {contract}, (proxy, method, arguments) -> {
                    List<Method> methods = Traits.concat(way, List.of(method));
                    Class<?> type = method.getReturnType();
                    if (Contracts.nests(method)) {
                        return proxy(type, methods, calls);
                    }
                    calls.add(methods);
                    return type.isPrimitive() && type != void.class ? Array.get(Array.newInstance(type, 1), 0) : null;
                }));
    }
}
