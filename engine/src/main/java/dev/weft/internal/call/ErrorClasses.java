package dev.weft.internal.call;

import dev.weft.ErrorCode;
import dev.weft.ErrorCodes;
import dev.weft.ErrorType;
import dev.weft.InvalidInputException;
import dev.weft.RpcException;
import dev.weft.internal.shape.Members;
import dev.weft.schema.Absent;
import dev.weft.schema.Schema;
import dev.weft.schema.ShapeException;
import dev.weft.types.Types;
import dev.weft.types.spi.JavaType;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads typed errors from their classes, and makes instances of them for clients. */
public final class ErrorClasses {
    private static final ClassValue<Optional<Constructor<?>>> CONSTRUCTORS = new ClassValue<>() {
        @Override
        protected Optional<Constructor<?>> computeValue(Class<?> type) {
            Class<?>[] wanted = hasData(type) ? new Class<?>[] {dataMethod(type).getReturnType()} : new Class<?>[0];
            return Arrays.stream(type.getDeclaredConstructors())
                    .filter(constructor -> Arrays.equals(boxedParameters(constructor), wanted))
                    .findFirst();
        }
    };

    private ErrorClasses() {}

    /** Returns the description of an error class, or null after reporting what is wrong with it. */
    public static @Nullable ErrorType describe(
            Class<? extends RpcException> type, Types types, Consumer<String> problems) {
        String name = type.getSimpleName();
        ErrorCode declared = type.getAnnotation(ErrorCode.class);
        if (declared == null) {
            problems.accept("the error " + name + " has no code.\nAnnotate it with @ErrorCode(\"...\").");
            return null;
        }
        int status = declared.status() == 0 ? ErrorCodes.status(declared.value()) : declared.status();
        if (status < 400 || status > 599) {
            problems.accept("the error " + name + " has the status " + status + ".\nGive it one from 400 to 599.");
            return null;
        }
        Constructor<?> constructor = CONSTRUCTORS.get(type).orElse(null);
        // Kotlin renames a function that returns a value class, and leaves only a bridge under its name.
        if (constructor == null && Members.isKotlin(type) && dataMethod(type).isBridge()) {
            problems.accept("the data of the error " + name + " is a value class.\nWrap it in a data class.");
            return null;
        }
        if (!type.equals(InvalidInputException.class)) {
            if (constructor == null || Modifier.isAbstract(type.getModifiers())) {
                String parameter =
                        hasData(type) ? dataMethod(type).getReturnType().getSimpleName() + " data" : "";
                problems.accept("a client cannot create the error " + name
                        + ".\nMake it a concrete, static class with the constructor " + name + "(" + parameter + ")."
                        + (hasData(type) || constructor != null
                                ? ""
                                : " If it carries data, override data() with that data's type instead."));
                return null;
            }
            if (!constructor.trySetAccessible()) {
                problems.accept(notOpen(type));
                return null;
            }
        }
        try {
            Schema<?> data =
                    hasData(type) ? types.outputOf(dataMethod(type), JavaType.of(type)) : types.schema(Absent.class);
            if (Codecs.isStream(data) || data.shape().containsFiles()) {
                problems.accept("the data of the error " + name + " holds a file or a stream.\nUse plain values.");
                return null;
            }
            String message = declared.message().isEmpty() ? ErrorCodes.message(declared.value()) : declared.message();
            return new ErrorType(type, declared.value(), status, message, data);
        } catch (ShapeException e) {
            e.problems().forEach(problem -> problems.accept("in the data of the error " + name + ", " + problem));
            return null;
        }
    }

    public static String notOpen(Class<?> type) {
        return "Weft may not use " + type.getName() + ".\nAdd to the module-info.java of "
                + type.getModule().getName() + ": opens " + type.getPackageName() + " to dev.weft.engine;";
    }

    static RpcException create(Class<? extends RpcException> type, @Nullable Object data) {
        Constructor<?> constructor = CONSTRUCTORS.get(type).orElseThrow();
        try {
            return type.cast(
                    constructor.getParameterCount() == 0 ? constructor.newInstance() : constructor.newInstance(data));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot create " + type.getName(), e);
        }
    }

    /** {@code data()} cannot return a primitive, but a constructor may take one. */
    private static Class<?>[] boxedParameters(Constructor<?> constructor) {
        return MethodType.methodType(void.class, constructor.getParameterTypes())
                .wrap()
                .parameterArray();
    }

    private static boolean hasData(Class<?> type) {
        return !dataMethod(type).getDeclaringClass().equals(RpcException.class);
    }

    private static Method dataMethod(Class<?> type) {
        try {
            return type.getMethod("data");
        } catch (NoSuchMethodException e) {
            throw new IllegalArgumentException(type.getName() + " is not an RpcException", e);
        }
    }
}
