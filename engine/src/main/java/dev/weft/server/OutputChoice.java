package dev.weft.server;

import dev.weft.Call;
import dev.weft.Experimental;
import dev.weft.internal.router.Draft;
import dev.weft.schema.Absent;
import dev.weft.schema.Schema;
import dev.weft.schema.Shape;
import dev.weft.schema.TypeRef;
import dev.weft.stream.ResultStream;
import dev.weft.types.Types;
import dev.weft.types.spi.JavaType;
import org.jspecify.annotations.Nullable;

/**
 * A builder whose output is still to be chosen.
 *
 * @param <B> the builder at this stage
 * @param <R> the context that a mount must supply
 * @param <C> the context at this point of the chain
 * @param <I> the input at this point of the chain
 */
public abstract sealed class OutputChoice<B, R, C, I extends @Nullable Object> extends ProcedureBuilder<B, C, I>
        permits Procedures, Procedures.WithInput {
    /** The handler of a procedure without output. */
    @FunctionalInterface
    public interface Action<C, I extends @Nullable Object> {
        /** Does the procedure's work. */
        void run(Call<C, I> call) throws Exception;
    }

    OutputChoice(Draft draft) {
        super(draft);
    }

    static Schema<?> stream(Types types, Schema<?> event, Schema<?> result) {
        return types.schema(new Shape.Stream(event.shape(), result.shape()));
    }

    /** Sets the output. {@code Object.class} means any value that oRPC can carry. */
    public final <O> Procedures.WithOutput<R, C, I, O> output(Class<O> type) {
        return new Procedures.WithOutput<>(draft.withOutput(types -> types.schema(type)));
    }

    /** Sets an output of a generic or annotated type. */
    public final <O extends @Nullable Object> Procedures.WithOutput<R, C, I, O> output(TypeRef<O> type) {
        return new Procedures.WithOutput<>(draft.withOutput(types -> types.schema(type)));
    }

    /** Sets an output whose type is known only at run time, as it is to a framework. */
    @Experimental
    public final Procedures.WithOutput<R, C, I, @Nullable Object> output(JavaType type) {
        return new Procedures.WithOutput<>(draft.withOutput(types -> types.schema(type)));
    }

    /** Sets the output by its schema. */
    public final <O extends @Nullable Object> Procedures.WithOutput<R, C, I, O> output(Schema<O> schema) {
        return new Procedures.WithOutput<>(draft.withOutput(types -> schema));
    }

    /** Makes the output a stream of events. */
    public final <T> Procedures.WithEvents<R, C, I, T> events(Class<T> type) {
        return new Procedures.WithEvents<>(
                draft.withOutput(types -> stream(types, types.schema(type), types.schema(Absent.class))));
    }

    /** Makes the output a stream of events of this schema. */
    public final <T extends @Nullable Object> Procedures.WithEvents<R, C, I, T> events(Schema<T> schema) {
        return new Procedures.WithEvents<>(
                draft.withOutput(types -> stream(types, schema, types.schema(Absent.class))));
    }

    /** Makes the output a stream of events that ends with a result. */
    public final <T, F> Procedures.WithOutput<R, C, I, ResultStream<T, F>> events(Class<T> type, Class<F> result) {
        return new Procedures.WithOutput<>(
                draft.withOutput(types -> stream(types, types.schema(type), types.schema(result))));
    }

    /** Completes a procedure that has no output. */
    public final Procedure<R, I, Absent> run(Action<C, I> action) {
        CallFunction<C, I, Absent> handler = call -> {
            action.run(call);
            return Absent.VALUE;
        };
        return new Procedure<>(draft, erase(handler));
    }
}
