package dev.weft.internal.router;

import dev.weft.Call;
import dev.weft.internal.call.ErrorClasses;
import dev.weft.internal.call.Step;
import dev.weft.schema.Absent;
import dev.weft.types.spi.MethodProvider;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Runs a procedure by calling a contract's method on its implementation. */
public final class MethodHandler implements Step.Body {
    private final Step.Body target;

    /** Takes the outermost implementation and the input, and returns the output. */
    private final MethodHandle method;

    private MethodHandler(Step.Body target, MethodHandle method) {
        this.target = target;
        this.method = method;
    }

    /**
     * Returns the procedure of a method.
     *
     * @param methods those that lead from the outermost contract to the procedure's own
     * @param target gives the implementation of the outermost contract
     */
    public static Blueprint bind(
            List<ContractMethod> methods,
            Optional<MethodProvider.Convention> convention,
            Draft draft,
            Step.Body target) {
        // With a convention, the handle stops at the object whose method that is.
        MethodHandle whole = convention.isEmpty()
                ? null
                : MethodHandles.dropArguments(MethodHandles.identity(Object.class), 1, Object.class);
        for (ContractMethod member : methods.reversed().subList(convention.isEmpty() ? 0 : 1, methods.size())) {
            Method method = member.method();
            MethodHandle handle;
            try {
                method.setAccessible(true);
                handle = MethodHandles.lookup().unreflect(method).asFixedArity();
            } catch (IllegalAccessException | InaccessibleObjectException e) {
                return new Blueprint.Faulty(ErrorClasses.notOpen(method.getDeclaringClass()));
            }
            handle = handle.asType(handle.type().generic());
            whole = whole == null ? procedure(handle, method) : MethodHandles.filterArguments(whole, 0, handle);
        }
        var handler = new MethodHandler(target, Objects.requireNonNull(whole));
        if (convention.isEmpty()) {
            return new Blueprint.Leaf(draft, handler);
        }
        MethodProvider.Convention other = convention.get();
        return new Blueprint.Leaf(draft, call -> other.serve(Objects.requireNonNull(handler.apply(call)), call));
    }

    private static MethodHandle procedure(MethodHandle handle, Method method) {
        MethodHandle withInput =
                method.getParameterCount() == 0 ? MethodHandles.dropArguments(handle, 1, Object.class) : handle;
        if (method.getReturnType() != void.class) {
            return withInput;
        }
        return MethodHandles.filterReturnValue(
                withInput,
                MethodHandles.dropArguments(MethodHandles.constant(Object.class, Absent.VALUE), 0, Object.class));
    }

    @Override
    public @Nullable Object apply(Call<Object, @Nullable Object> call) throws Exception {
        Object implementation = target.apply(call);
        try {
            return (Object) method.invokeExact(implementation, call.input());
        } catch (Exception | Error e) {
            throw e;
        } catch (Throwable other) {
            throw new CompletionException(other);
        }
    }
}
