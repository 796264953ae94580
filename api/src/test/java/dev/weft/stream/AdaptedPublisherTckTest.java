package dev.weft.stream;

import java.util.concurrent.Flow;

/** The Reactive Streams TCK for a stream that is made from another publisher, then mapped and filtered. */
public class AdaptedPublisherTckTest extends GeneratorTckTest {
    @Override
    public Flow.Publisher<Long> createFlowPublisher(long elements) {
        return adapt(super.createFlowPublisher(elements));
    }

    @Override
    public Flow.Publisher<Long> createFailedFlowPublisher() {
        return adapt(super.createFailedFlowPublisher());
    }

    private static Flow.Publisher<Long> adapt(Flow.Publisher<Long> source) {
        return EventStream.<Long>from(source::subscribe).map(n -> n + 1).filter(n -> n > 0);
    }
}
