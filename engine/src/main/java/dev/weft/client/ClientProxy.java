package dev.weft.client;

import dev.weft.CallOptions;
import dev.weft.Invocation;
import dev.weft.Link;
import dev.weft.Signature;
import dev.weft.internal.call.LocalCalls;
import dev.weft.schema.Absent;
import dev.weft.stream.EventStream;
import dev.weft.types.spi.MethodProvider;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/** Turns the methods of a contract into calls over a link. */
record ClientProxy(ClientMethods members, Link link, CallOptions options) implements InvocationHandler {
    <T> T as(Class<T> contract) {
        return contract.cast(Proxy.newProxyInstance(contract.getClassLoader(), new Class<?>[] {contract}, this));
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments)
            throws Throwable {
        Object argument = arguments == null || arguments.length == 0 ? Absent.VALUE : arguments[0];
        Signature procedure = members.procedures().get(method);
        if (procedure != null) {
            MethodProvider.Convention convention = members.conventions().get(method);
            if (convention != null) {
                return convention.call(
                        arguments == null ? new Object[0] : arguments,
                        options,
                        (input, own) -> call(procedure, input, own));
            }
            Object output = call(procedure, argument, options);
            return method.getReturnType() == Void.class ? null : output;
        }
        ClientMethods nested = members.nested().get(method);
        if (nested != null) {
            return new ClientProxy(nested, link, options).as(nested.contract());
        }
        if (method.isDefault()) {
            return invokeDefault(proxy, method, arguments == null ? new Object[0] : arguments);
        }
        return switch (method.getName()) {
            case "equals" -> proxy == argument;
            case "hashCode" -> System.identityHashCode(proxy);
            default -> "Client of " + members.contract().getName();
        };
    }

    private @Nullable Object call(Signature procedure, @Nullable Object input, CallOptions own) {
        try {
            return LocalCalls.limited(own, () -> link.call(new Invocation(procedure, input, own)));
        } catch (RuntimeException | Error e) {
            // A deadline or an interceptor may end the call before any link has taken charge of its input.
            if (input instanceof EventStream<?> events) {
                events.close();
            }
            throw e;
        }
    }

    private static @Nullable Object invokeDefault(Object proxy, Method method, @Nullable Object[] arguments)
            throws Throwable {
        Class<?> owner = method.getDeclaringClass();
        ClientProxy.class.getModule().addReads(owner.getModule());
        if (!owner.getModule().isOpen(owner.getPackageName(), ClientProxy.class.getModule())) {
            return InvocationHandler.invokeDefault(proxy, method, arguments);
        }
        // This way also reaches a contract that is not public.
        return MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
                .unreflectSpecial(method, owner)
                .asFixedArity()
                .bindTo(proxy)
                .invokeWithArguments(arguments);
    }
}
