package dev.weft.internal.shape;

import dev.weft.Call;
import java.io.File;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.stream.BaseStream;

/** Types that other frameworks take in a handler's signature, and what stands for them here. */
public final class Lookalikes {
    private Lookalikes() {}

    /** Returns what to write instead of a type, if it is one of those. */
    public static Optional<String> remedyFor(Class<?> type) {
        if (Future.class.isAssignableFrom(type)
                || CompletionStage.class.isAssignableFrom(type)
                || type.getName().equals("reactor.core.publisher.Mono")) {
            return Optional.of("Return the value itself: a handler runs on a virtual thread, and may block.");
        } else if (BaseStream.class.isAssignableFrom(type) || type == Iterator.class || type == Iterable.class) {
            return Optional.of("Use a List, or an EventStream to send the items one by one.");
        } else if (type.getName().equals("org.reactivestreams.Publisher")
                || type.getName().equals("reactor.core.publisher.Flux")) {
            return Optional.of("Use a Flow.Publisher, which FlowAdapters makes of it, or an EventStream.");
        } else if (InputStream.class.isAssignableFrom(type) || type == File.class || type == Path.class) {
            return Optional.of("Use a Blob for a file.");
        } else if (type == Call.class) {
            return Optional.of("To get at the call, serve the contract with implementPerCall.");
        }
        return Optional.empty();
    }
}
