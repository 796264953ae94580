package dev.weft.stream;

import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a publisher on a blocking thread, one item at a time. */
final class PublisherSource<T extends @Nullable Object> implements Flow.Subscriber<T>, Producer<T>, AutoCloseable {
    private final CompletableFuture<Flow.Subscription> subscription = new CompletableFuture<>();
    private final BlockingQueue<Signal<T>> signals = new LinkedBlockingQueue<>();

    /** An event, a failure, or with neither the normal end. */
    private record Signal<T extends @Nullable Object>(
            @Nullable Event<T> event, @Nullable Throwable failure) {}

    @Override
    public void onSubscribe(Flow.Subscription offered) {
        if (!subscription.complete(Objects.requireNonNull(offered))) {
            offered.cancel();
        }
    }

    @Override
    public void onNext(T item) {
        signals.add(new Signal<>(Event.of(Objects.requireNonNull(item)), null));
    }

    @Override
    public void onError(Throwable failure) {
        signals.add(new Signal<>(null, Objects.requireNonNull(failure)));
        subscription.completeExceptionally(failure);
    }

    @Override
    public void onComplete() {
        signals.add(new Signal<>(null, null));
    }

    @Override
    public @Nullable Object run(Consumer<Event<T>> sink) throws Exception {
        while (true) {
            subscription.thenAccept(active -> active.request(1)).exceptionally(failure -> {
                onError(Objects.requireNonNullElse(failure.getCause(), failure));
                return null;
            });
            Signal<T> signal = signals.take();
            Throwable failure = signal.failure();
            Event<T> event = signal.event();
            if (failure != null) {
                throw failure instanceof Exception e ? e : new CompletionException(failure);
            }
            if (event == null) {
                return null;
            }
            sink.accept(event);
        }
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // A subscription that failed needs no cancelling.
    public void close() {
        subscription.thenAccept(Flow.Subscription::cancel);
    }
}
