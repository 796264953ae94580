package dev.weft.stream;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A stream of events that is read once: with a {@code for} loop, with {@link #forEach}, or as a {@link Flow.Publisher}.
 *
 * <pre>{@code
 * EventStream<Tick> ticks = EventStream.generate(out -> {
 *     while (true) { out.emit(Tick.now()); Thread.sleep(1000); }
 * });
 * try (ticks) {
 *     for (Tick tick : ticks) { ... }
 * }
 * }</pre>
 *
 * <p>Nothing is buffered: a generator starts when reading starts, and advances at the reader's pace. Its failure reaches
 * the reader after the events before it, a checked one inside a {@link CompletionException}. A reader that is interrupted,
 * or whose stream is closed, gets a {@link java.util.concurrent.CancellationException},
 * so that a normal end always means that the stream was
 * complete. A stream that is read to its end or fails closes itself; close any other.
 */
public sealed class EventStream<T extends @Nullable Object> implements Flow.Publisher<T>, Iterable<T>, AutoCloseable
        permits ResultStream {
    final Lifecycle lifecycle;
    final Producer<T> producer;

    /** Blocking code that emits the events of a stream, and is interrupted when the reader leaves. */
    @FunctionalInterface
    public interface Generator<T extends @Nullable Object> {
        /** Emits events. Returning ends the stream, and throwing fails it. */
        void generate(Emitter<T> out) throws Exception;
    }

    EventStream(Lifecycle lifecycle, Producer<T> producer) {
        this.lifecycle = lifecycle;
        this.producer = producer;
    }

    /** Returns a stream of what a generator emits. */
    public static <T extends @Nullable Object> EventStream<T> generate(Generator<T> generator) {
        return EventStream.<T, Boolean>generateWithResult(out -> {
                    generator.generate(out);
                    return true;
                })
                .withoutResult();
    }

    /** Returns a stream of what a generator emits, which ends with the value that it returns. */
    public static <T extends @Nullable Object, R extends @Nullable Object> ResultStream<T, R> generateWithResult(
            ResultStream.Generator<T, R> generator) {
        Lifecycle lifecycle = new Lifecycle();
        return new ResultStream<>(lifecycle, SerialEmitter.producer(lifecycle, generator));
    }

    /** Returns a stream of these values. */
    public static <T extends @Nullable Object> EventStream<T> of(Iterable<? extends T> values) {
        return generate(out -> {
            for (T value : values) {
                out.emit(value);
            }
        });
    }

    /**
     * Returns a stream of a publisher's items, or the publisher itself if it is an event stream. It subscribes at once,
     * requests one item at a time while it is read, and cancels when it is closed.
     */
    public static <T extends @Nullable Object> EventStream<T> from(Flow.Publisher<T> publisher) {
        if (publisher instanceof EventStream<T> stream) {
            return stream;
        }
        PublisherSource<T> source = new PublisherSource<>();
        publisher.subscribe(source);
        return new EventStream<T>(new Lifecycle(), source).onClose(source);
    }

    /** Returns a stream of changed values with the same metadata. Reading or closing it reads or closes this one. */
    public <U extends @Nullable Object> EventStream<U> map(Function<? super T, ? extends U> mapper) {
        return new EventStream<>(
                lifecycle, sink -> producer.run(event -> sink.accept(event.<U>withValue(mapper.apply(event.value())))));
    }

    /** Returns a stream of the events whose value passes a test. Reading or closing it reads or closes this one. */
    public EventStream<T> filter(Predicate<? super T> test) {
        return new EventStream<>(
                lifecycle,
                sink -> producer.run(event -> {
                    if (test.test(event.value())) {
                        sink.accept(event);
                    }
                }));
    }

    /**
     * Returns this stream with code around its whole reading, to set thread-locals or to see how it ends. The wrapper
     * must run the reading that it is given exactly once.
     */
    public EventStream<T> around(Consumer<Runnable> wrapper) {
        return new EventStream<>(lifecycle, sink -> {
            AtomicReference<@Nullable Object> result = new AtomicReference<>();
            wrapper.accept(() -> {
                try {
                    result.set(producer.run(sink));
                } catch (InterruptedException e) {
                    throw Lifecycle.interrupted();
                } catch (Exception e) {
                    throw e instanceof RuntimeException unchecked ? unchecked : new CompletionException(e);
                }
            });
            return result.get();
        });
    }

    /** Closes a resource when this stream ends or is closed, even if it was never read. Returns this stream. */
    public EventStream<T> onClose(AutoCloseable resource) {
        lifecycle.onClose(Objects.requireNonNull(resource, "resource"));
        return this;
    }

    /** Reads all values on the calling thread. */
    @Override
    public final void forEach(Consumer<? super T> action) {
        forEachEvent(event -> action.accept(event.value()));
    }

    /** Reads all events, with their metadata, on the calling thread. */
    public final void forEachEvent(Consumer<Event<T>> action) {
        lifecycle.claim();
        lifecycle.run(producer, action);
    }

    /** Reads all values into a list. */
    public final List<T> toList() {
        List<T> values = new ArrayList<>();
        forEach(values::add);
        return Collections.unmodifiableList(values);
    }

    /** Returns the events with their metadata, for a {@code for} loop. */
    public final Iterable<Event<T>> events() {
        return () -> {
            lifecycle.claim();
            return new PullIterator<>(lifecycle, producer);
        };
    }

    /**
     * Returns a blocking iterator over the values. The generator runs on a virtual thread of its own.
     *
     * @throws IllegalStateException if the stream has been read before
     */
    @Override
    public final Iterator<T> iterator() {
        Iterator<Event<T>> events = events().iterator();
        return new Iterator<T>() {
            @Override
            public boolean hasNext() {
                return events.hasNext();
            }

            @Override
            public T next() {
                return events.next().value();
            }
        };
    }

    /** Delivers the values on a virtual thread. A second subscriber gets an {@link IllegalStateException}. */
    @Override
    public final void subscribe(Flow.Subscriber<? super T> subscriber) {
        DemandSubscription.subscribe(lifecycle, producer, Objects.requireNonNull(subscriber, "subscriber"));
    }

    /** Interrupts the generator, waits up to 5 seconds for its {@code finally} blocks, and closes the resources. */
    @Override
    public final void close() {
        lifecycle.close();
    }
}
