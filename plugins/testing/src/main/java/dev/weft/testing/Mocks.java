package dev.weft.testing;

import dev.weft.Call;
import dev.weft.Signature;
import dev.weft.schema.Schema;
import dev.weft.schema.Shape;
import dev.weft.schema.ValidationException;
import dev.weft.server.Router;
import dev.weft.stream.EventStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Routers that answer with {@linkplain Samples samples}, so that clients can be built before the server is.
 *
 * {@snippet :
 * WeftServer.start(3000, Mounts.rpc("/rpc", Mocks.of(Api.class)).build());
 * }
 *
 * <p>Inputs are validated as usual. The same input gets the same answer, whatever was called before. A stream has three
 * events.
 */
public final class Mocks {
    private static final int EVENTS = 3;

    private Mocks() {}

    /**
     * Returns a mock of a contract, with samples of the seed 0.
     *
     * @throws IllegalArgumentException with every procedure for whose output no sample is found
     */
    public static Router<Object> of(Class<?> contract) {
        return of(Router.ofContract(contract), Samples.seeded(0));
    }

    /**
     * Returns a router with samples in place of its handlers. Its middleware still runs.
     *
     * @throws IllegalArgumentException with every procedure for whose output no sample is found
     */
    public static <C> Router<C> of(Router<C> router, Samples samples) {
        var problems = new ArrayList<String>();
        for (Signature procedure : router.procedures()) {
            try {
                output(procedure, samples.fork(procedure.name()));
            } catch (IllegalArgumentException e) {
                problems.add(procedure.name() + ": " + e.getMessage());
            }
        }
        if (!problems.isEmpty()) {
            throw new IllegalArgumentException("Cannot mock the router:\n  " + String.join("\n  ", problems));
        }
        return router.aroundHandlers((call, next) ->
                output(call.procedure(), samples.fork(call.procedure().name() + keyOf(call))));
    }

    @SuppressWarnings("unchecked") // The input has been read by this schema.
    private static String keyOf(Call<Object, @Nullable Object> call) {
        if (call.input() instanceof EventStream<?> events) {
            events.forEach(event -> {});
            return "";
        }
        try {
            return ((Schema<@Nullable Object>) call.procedure().input()).toJson(call.input());
        } catch (ValidationException e) {
            return ""; // It holds a file, or its transform has no way back.
        }
    }

    private static @Nullable Object output(Signature procedure, Samples samples) {
        Shape shape = procedure.output().shape();
        if (shape instanceof Shape.Stream stream) {
            var events = new ArrayList<@Nullable Object>();
            while (events.size() < EVENTS) {
                events.add(samples.nextTyped(stream.event()));
            }
            Object result = samples.nextTyped(stream.result());
            return EventStream.<@Nullable Object, @Nullable Object>generateWithResult(out -> {
                for (Object event : events) {
                    out.emit(event);
                }
                return result;
            });
        }
        Object untyped = samples.nextUntyped(shape);
        if (procedure.route().hasDetailedOutput() && untyped instanceof Map<?, ?> parts) {
            // Not every number that the type allows is the status of a success.
            var withStatus = new LinkedHashMap<@Nullable Object, @Nullable Object>(parts);
            withStatus.put("status", procedure.route().status());
            untyped = procedure.output().isValid(withStatus) ? withStatus : untyped;
        }
        return procedure.output().parse(untyped);
    }
}
