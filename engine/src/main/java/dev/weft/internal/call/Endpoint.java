package dev.weft.internal.call;

import dev.weft.InvalidInputException;
import dev.weft.Signature;
import dev.weft.internal.codec.Codec;
import dev.weft.schema.Absent;
import dev.weft.schema.Shape;
import dev.weft.schema.ValidationException;
import dev.weft.stream.EventStream;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/** A procedure at its place in a router, ready to run. */
public final class Endpoint {
    private final Signature signature;
    private final Step[] steps;
    private final Step.Body handler;
    private final @Nullable Duration deadline;
    private final boolean streamsInput;
    private final boolean streamsOutput;
    private final Codec<@Nullable Object> input;
    private final Codec<@Nullable Object> output;
    private volatile boolean mayWarnOfIds;

    public Endpoint(Signature signature, List<Step> steps, Step.Body handler, @Nullable Duration deadline) {
        this.signature = signature;
        this.steps = steps.toArray(Step[]::new);
        this.handler = handler;
        this.deadline = deadline;
        this.streamsInput = Codecs.isStream(signature.input());
        this.streamsOutput = Codecs.isStream(signature.output());
        this.input = Codecs.of(signature.input());
        this.output = Codecs.of(signature.output());
        this.mayWarnOfIds = signature.output().shape() instanceof Shape.Stream stream
                && losesMetadata(stream.event().unwrap());
    }

    private static boolean losesMetadata(Shape event) {
        return event instanceof Shape.Scalar
                || event instanceof Shape.Choice
                || event instanceof Shape.SetOf
                || event instanceof Shape.MapOf;
    }

    public Signature signature() {
        return signature;
    }

    public @Nullable Duration deadline() {
        return deadline;
    }

    public boolean streamsInput() {
        return streamsInput;
    }

    public boolean streamsOutput() {
        return streamsOutput;
    }

    /** Returns the codec of the input, or of its events. */
    public Codec<@Nullable Object> input() {
        return input;
    }

    /** Returns the codec of the output, or of its events. */
    public Codec<@Nullable Object> output() {
        return output;
    }

    /** Says once that the TypeScript client cannot resume from the ids of this stream, if that is so. */
    public void warnOfIds() {
        if (mayWarnOfIds) {
            mayWarnOfIds = false;
            Log.warning(
                    "The events of " + signature.name()
                            + " have ids but are not objects or arrays, so oRPC's TypeScript client cannot resume from them. Wrap the value in a record.");
        }
    }

    /**
     * Runs the chain inside the call's scope, and returns the output, not yet validated. That of a streaming procedure is
     * an {@link EventStream} which the scope owns.
     *
     * @param readInput is called at most once, when the chain reaches the input
     */
    public @Nullable Object run(CallState state, Callable<Object> context, Callable<@Nullable Object> readInput)
            throws Exception {
        Run run = new Run(state, readInput);
        Object result = state.scope.<@Nullable Object>run(
                () -> run.from(0, new ChainCall(state, context.call(), Absent.VALUE)));
        if (streamsOutput && !(result instanceof EventStream)) {
            throw Failures.invalidOutput(signature, Codecs.notAStream());
        }
        return result;
    }

    private final class Run {
        private final CallState state;
        private final Callable<@Nullable Object> readInput;
        private boolean read;
        private @Nullable Object value;
        private @Nullable Exception readFailure;
        private @Nullable Object ownedStream;

        Run(CallState state, Callable<@Nullable Object> readInput) {
            this.state = state;
            this.readInput = readInput;
        }

        @Nullable
        Object from(int index, ChainCall call) throws Exception {
            if (index == steps.length) {
                return state.scope.<@Nullable Object>step(() -> adopt(handler.apply(call)));
            }
            return switch (steps[index]) {
                case Step.Use use ->
                    state.scope.<@Nullable Object>step(() ->
                            adopt(use.middleware().handle(call, () -> from(index + 1, call))));
                case Step.Provide provide -> {
                    Object context = state.scope.<@Nullable Object>step(
                            () -> provide.provider().apply(call));
                    yield from(
                            index + 1,
                            new ChainCall(
                                    state, Objects.requireNonNull(context, "provide returned null"), call.input()));
                }
                case Step.ReadInput ignored -> from(index + 1, new ChainCall(state, call.context(), input()));
            };
        }

        /** A middleware may run the chain again, but a body can be read only once. */
        private @Nullable Object input() throws Exception {
            if (!read) {
                read = true;
                try {
                    value = state.scope.<@Nullable Object>step(readInput);
                } catch (ValidationException e) {
                    readFailure = new InvalidInputException(e.issues());
                } catch (Exception e) {
                    readFailure = e;
                }
            }
            if (readFailure != null) {
                throw readFailure;
            }
            return value;
        }

        /** Takes charge of a stream as soon as it exists, since the links around it may drop it. */
        @SuppressWarnings("ReferenceEquality")
        private @Nullable Object adopt(@Nullable Object result) {
            if (streamsOutput && result != ownedStream && result instanceof Flow.Publisher<?> publisher) {
                ownedStream = state.scope.own(EventStream.from(publisher));
                return ownedStream;
            }
            return result;
        }
    }
}
