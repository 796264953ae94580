package dev.weft.internal.shape;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.UndeclaredThrowableException;
import org.jspecify.annotations.Nullable;

/** Calls users' constructors and accessors. What they throw passes through, and a checked exception is wrapped. */
final class Handles {

    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    private static final int MAX_ARITY = 250;

    private Handles() {}

    /** Returns the handle of an accessible getter or field, as {@code (Object)Object}. */
    static MethodHandle getter(AccessibleObject member) {
        try {
            MethodHandle handle =
                    member instanceof Method method ? LOOKUP.unreflect(method) : LOOKUP.unreflectGetter((Field) member);
            return handle.asType(MethodType.genericMethodType(1));
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns the handle of an accessible constructor or static method, as {@code (Object)Object} over an array. */
    static MethodHandle factory(Executable creator) {
        try {
            MethodHandle handle = creator instanceof Method method
                    ? LOOKUP.unreflect(method)
                    : LOOKUP.unreflectConstructor((Constructor<?>) creator);
            return handle.asFixedArity()
                    .asSpreader(Object[].class, creator.getParameterCount())
                    .asType(MethodType.genericMethodType(1));
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns the handle of an accessible setter or field, as {@code (Object)Object} over an instance and a value. */
    static MethodHandle setter(AccessibleObject member) {
        try {
            MethodHandle handle =
                    member instanceof Method method ? LOOKUP.unreflect(method) : LOOKUP.unreflectSetter((Field) member);
            return handle.asFixedArity().asSpreader(Object[].class, 2).asType(MethodType.genericMethodType(1));
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns one handle that gives an array of what all these getters give, or null if there are too many for one. */
    static @Nullable MethodHandle together(MethodHandle[] getters) {
        if (getters.length > MAX_ARITY) {
            return null;
        }
        MethodHandle array = MethodHandles.identity(Object[].class).asCollector(Object[].class, getters.length);
        return MethodHandles.permuteArguments(
                        MethodHandles.filterArguments(array, 0, getters),
                        MethodType.methodType(Object[].class, Object.class),
                        new int[getters.length])
                .asType(MethodType.genericMethodType(1));
    }

    static @Nullable Object invoke(MethodHandle handle, Object argument) {
        try {
            return (Object) handle.invokeExact(argument);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new UndeclaredThrowableException(e);
        }
    }

    /** Calls an accessible method without parameters, where that is done too seldom for a handle to pay. */
    static @Nullable Object call(Method method, Object instance) {
        try {
            return method.invoke(instance);
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new UndeclaredThrowableException(e);
        }
    }
}
