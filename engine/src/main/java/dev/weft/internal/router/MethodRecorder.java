package dev.weft.internal.router;

import dev.weft.types.spi.JavaType;
import java.lang.reflect.Array;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Finds out which method of a contract a method reference names, by calling it on a proxy. */
public final class MethodRecorder {
    /** The parameter's type is erased, so one of these has to fit: null for an object, else a primitive's box. */
    private static final List<@Nullable Object> ARGUMENTS =
            Arrays.<@Nullable Object>asList(null, 0, 0L, 0.0, 0f, false, (short) 0, (byte) 0, ' ');

    private MethodRecorder() {}

    /** Returns the keys that lead from the contract to the procedure, its own last. */
    @SuppressWarnings({"unchecked", "NullAway"}) // The proxy never looks at its argument.
    public static <T, I extends @Nullable Object> List<String> record(Class<T> contract, BiConsumer<T, I> reference) {
        RuntimeException failure = null;
        for (Object argument : ARGUMENTS) {
            List<List<String>> calls = new ArrayList<>();
            try {
                reference.accept(contract.cast(proxy(JavaType.of(contract), List.of(), calls)), (I) argument);
            } catch (NullPointerException | ClassCastException e) {
                failure = failure == null ? e : failure;
                continue;
            }
            if (calls.size() == 1 && !calls.getFirst().isEmpty()) {
                return calls.getFirst();
            }
        }
        throw new IllegalArgumentException(
                "Expected a reference to one procedure of " + contract.getSimpleName() + ", such as "
                        + contract.getSimpleName() + "::find",
                failure);
    }

    /** Notes the keys of each call, or none for a method that is no procedure. */
    private static Object proxy(JavaType contract, List<String> way, List<List<String>> calls) {
        Class<?> raw = contract.raw();
        return Proxy.newProxyInstance(raw.getClassLoader(), new Class<?>[] {raw}, (proxy, method, arguments) -> {
            Optional<ContractMethod> called = ContractMethod.of(contract).stream()
                    .filter(member -> member.methods().contains(method))
                    .findFirst();
            List<String> keys = called.map(member -> Traits.concat(way, List.of(member.key())))
                    .orElse(List.of());
            Optional<JavaType> nested = called.flatMap(ContractMethod::nested);
            if (nested.isPresent()) {
                return proxy(nested.get(), keys, calls);
            }
            calls.add(keys);
            Class<?> type = method.getReturnType();
            return type.isPrimitive() && type != void.class ? Array.get(Array.newInstance(type, 1), 0) : null;
        });
    }
}
