package dev.weft.server;

import dev.weft.Call;
import dev.weft.Experimental;
import dev.weft.internal.call.Step;
import dev.weft.internal.router.Draft;
import dev.weft.internal.router.Traits;
import dev.weft.schema.Absent;
import dev.weft.schema.Schema;
import dev.weft.schema.TypeRef;
import dev.weft.stream.Emitter;
import dev.weft.stream.EventStream;
import dev.weft.types.Types;
import dev.weft.types.spi.JavaType;
import java.util.Objects;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/**
 * Where procedures start: an immutable builder that can be shared as a base.
 *
 * <pre>{@code
 * var authed = Procedures.withContext(Env.class).provide(call -> users.verify(call.header("authorization")));
 *
 * var create = authed.input(NewPlanet.class).output(Planet.class).handler(call -> store.add(call.input()));
 * var planets = authed.implement(Planets.class, new PlanetService());
 * }</pre>
 *
 * <p>The chain runs in the order of its steps. The body is read where {@code input} stands, so a call that is refused
 * before that costs no parsing.
 *
 * @param <R> the context that a mount must supply
 * @param <C> the context at this point of the chain
 */
public final class Procedures<R, C> extends OutputChoice<Procedures<R, C>, R, C, Absent> {
    private Procedures(Draft draft) {
        super(draft);
    }

    /** Starts procedures that need no context. They fit in a router of any context. */
    public static Procedures<Object, Object> create() {
        return new Procedures<>(Draft.empty());
    }

    /** Starts procedures whose mount must supply a context of this type. */
    public static <C> Procedures<C, C> withContext(Class<C> type) {
        Objects.requireNonNull(type, "type");
        return new Procedures<>(Draft.empty());
    }

    @Override
    Procedures<R, C> with(Draft changed) {
        return new Procedures<>(changed);
    }

    /** Sets the custom types that inputs, outputs and errors may use. The default is {@link Types#standard()}. */
    public Procedures<R, C> types(Types types) {
        return with(draft.with(types));
    }

    /** Replaces the context for the rest of the chain. The provider can refuse the call by throwing. */
    public <D> Procedures<R, D> provide(CallFunction<C, Absent, D> provider) {
        return new Procedures<>(draft.with(Traits.of(new Step.Provide(erase(provider)))));
    }

    /** Sets the input. {@code Object.class} means any value that oRPC can carry. */
    public <I> WithInput<R, C, I> input(Class<I> type) {
        return new WithInput<>(draft.withInput(types -> types.schema(type)));
    }

    /** Sets an input of a generic or annotated type. */
    public <I extends @Nullable Object> WithInput<R, C, I> input(TypeRef<I> type) {
        return new WithInput<>(draft.withInput(types -> types.schema(type)));
    }

    /** Sets an input whose type is known only at run time, as it is to a framework. */
    @Experimental
    public WithInput<R, C, @Nullable Object> input(JavaType type) {
        return new WithInput<>(draft.withInput(types -> types.schema(type)));
    }

    /** Sets the input by its schema. */
    public <I extends @Nullable Object> WithInput<R, C, I> input(Schema<I> schema) {
        return new WithInput<>(draft.withInput(types -> schema));
    }

    /** Makes the input a stream of events, each validated as it is read. */
    public <T> WithInput<R, C, EventStream<T>> inputEvents(Class<T> type) {
        return new WithInput<>(draft.withInput(types -> stream(types, types.schema(type), types.schema(Absent.class))));
    }

    /** Makes the input a stream of events of this schema. */
    public <T extends @Nullable Object> WithInput<R, C, EventStream<T>> inputEvents(Schema<T> schema) {
        return new WithInput<>(draft.withInput(types -> stream(types, schema, types.schema(Absent.class))));
    }

    /**
     * Returns a router of a contract's methods, served by one shared object. This builder's middleware runs before
     * each input is read.
     *
     * @throws IllegalArgumentException if the contract is not an interface
     */
    public <T> Implementation<R, C, T> implement(Class<T> contract, T implementation) {
        Objects.requireNonNull(implementation, "implementation");
        return Implementation.of(contract, draft, call -> implementation);
    }

    /**
     * Returns a router of a contract's methods, served by an object that is made for each call. That is how a contract's
     * implementation gets at the context, the headers and the rest of the {@link Call}.
     *
     * @throws IllegalArgumentException if the contract is not an interface
     */
    public <T> Implementation<R, C, T> implementPerCall(
            Class<T> contract, CallFunction<C, @Nullable Object, ? extends T> factory) {
        return Implementation.of(contract, draft, erase(factory));
    }

    /** A builder whose input has been set. */
    public static final class WithInput<R, C, I extends @Nullable Object>
            extends OutputChoice<WithInput<R, C, I>, R, C, I> {
        WithInput(Draft draft) {
            super(draft);
        }

        @Override
        WithInput<R, C, I> with(Draft changed) {
            return new WithInput<>(changed);
        }

        /** Replaces the context for the rest of the chain, with the validated input at hand. */
        public <D> WithInput<R, D, I> provide(CallFunction<C, I, D> provider) {
            return new WithInput<>(draft.with(Traits.of(new Step.Provide(erase(provider)))));
        }
    }

    /** A builder whose output has been set. */
    public static final class WithOutput<R, C, I extends @Nullable Object, O extends @Nullable Object>
            extends ProcedureBuilder<WithOutput<R, C, I, O>, C, I> {
        WithOutput(Draft draft) {
            super(draft);
        }

        @Override
        WithOutput<R, C, I, O> with(Draft changed) {
            return new WithOutput<>(changed);
        }

        /** Completes the procedure. */
        public Procedure<R, I, O> handler(CallFunction<C, I, O> handler) {
            return new Procedure<>(draft, erase(handler));
        }
    }

    /** A builder whose output is a stream of events. */
    public static final class WithEvents<R, C, I extends @Nullable Object, T extends @Nullable Object>
            extends ProcedureBuilder<WithEvents<R, C, I, T>, C, I> {
        /** Blocking code that emits a call's events, and is interrupted when the client leaves. */
        @FunctionalInterface
        public interface Generator<C, I extends @Nullable Object, T extends @Nullable Object> {
            /** Emits events. Returning ends the stream, and throwing sends an error event. */
            void generate(Call<C, I> call, Emitter<T> out) throws Exception;
        }

        WithEvents(Draft draft) {
            super(draft);
        }

        @Override
        WithEvents<R, C, I, T> with(Draft changed) {
            return new WithEvents<>(changed);
        }

        /** Completes the procedure with a handler that returns any publisher. What the handler throws is an ordinary error response. */
        public Procedure<R, I, EventStream<T>> handler(CallFunction<C, I, Flow.Publisher<T>> handler) {
            return new Procedure<>(draft, erase(handler));
        }

        /** Completes the procedure with a generator, which starts once the response headers have been sent. */
        public Procedure<R, I, EventStream<T>> generate(Generator<C, I, T> generator) {
            return handler(call -> EventStream.<T>generate(out -> generator.generate(call, out)));
        }
    }
}
