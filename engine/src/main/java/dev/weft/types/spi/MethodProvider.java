package dev.weft.types.spi;

import dev.weft.Call;
import dev.weft.CallOptions;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reads the methods of contracts that another language has compiled, such as Kotlin's suspending functions. Providers
 * are found by {@link ServiceLoader}.
 */
public interface MethodProvider {

    /**
     * Returns how a method is declared and called, or nothing to have it read as Java.
     *
     * @param owner the contract, which declares or inherits the method
     */
    Optional<Convention> conventionOf(Class<?> owner, Method method);

    /** A method as its source declares it. A stream is a {@link java.util.concurrent.Flow.Publisher}, in types and values. */
    interface Convention {

        /** Returns the name in the source. */
        String name();

        /** Returns the types of the parameters in the source, with their annotations and the arguments of {@code owner}. */
        List<JavaType> parameters(JavaType owner);

        /** Returns the type of the result in the source, with the method's annotations and the arguments of {@code owner}. */
        JavaType result(JavaType owner);

        /** Runs the method of an implementation with a call's input, and blocks until it has the output. */
        @Nullable
        Object serve(Object implementation, Call<?, ?> call) throws Exception;

        /**
         * Returns what the method of a client returns.
         *
         * @param arguments those of the compiled method
         * @param options the client's options
         * @param procedure makes the blocking call, given its input and options
         */
        @Nullable
        Object call(
                @Nullable Object[] arguments,
                CallOptions options,
                BiFunction<@Nullable Object, CallOptions, @Nullable Object> procedure);
    }
}
