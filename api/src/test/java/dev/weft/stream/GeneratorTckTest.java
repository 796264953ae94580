package dev.weft.stream;

import java.util.concurrent.Flow;
import java.util.stream.LongStream;
import org.reactivestreams.tck.TestEnvironment;
import org.reactivestreams.tck.flow.FlowPublisherVerification;

/** The Reactive Streams TCK for a generator. */
public class GeneratorTckTest extends FlowPublisherVerification<Long> {
    public GeneratorTckTest() {
        // Long waits for signals that must come, and short ones for those that must not.
        super(new TestEnvironment(5_000, 20, 100), 1_000);
    }

    @Override
    public Flow.Publisher<Long> createFlowPublisher(long elements) {
        return EventStream.of(() -> LongStream.range(0, elements).iterator());
    }

    @Override
    public Flow.Publisher<Long> createFailedFlowPublisher() {
        return EventStream.generate(out -> {
            throw new IllegalStateException("failed");
        });
    }
}
