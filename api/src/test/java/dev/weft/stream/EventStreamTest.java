package dev.weft.stream;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EventStreamTest {
    private final CountDownLatch started = new CountDownLatch(1);
    private final AtomicInteger closed = new AtomicInteger();

    private EventStream<Integer> endless() {
        return EventStream.<Integer>generate(out -> {
                    started.countDown();
                    for (int n = 0; ; n++) {
                        out.emit(n);
                    }
                })
                .onClose(closed::incrementAndGet);
    }

    @Test
    void anErrorFromOneResourceLeavesNoOtherOpen() {
        endless()
                .onClose(() -> {
                    throw new NoClassDefFoundError("in close");
                })
                .close();

        assertEquals(1, closed.get());
    }

    @Test
    void aGeneratorAdvancesOnlyAtTheReadersPace() {
        AtomicInteger made = new AtomicInteger();
        try (EventStream<Integer> stream = EventStream.generate(out -> {
            while (true) {
                out.emit(made.incrementAndGet());
            }
        })) {
            Iterator<Integer> values = stream.iterator();
            assertEquals(0, made.get());
            assertEquals(List.of(1, 2), List.of(values.next(), values.next()));
        }
        assertEquals(2, made.get());
    }

    @Test
    void mapAndFilterKeepIdsAndTheResult() {
        ResultStream<String, String> stream = EventStream.<Integer, String>generateWithResult(out -> {
                    out.emit(1, "a");
                    out.emit(2, "b");
                    return "end";
                })
                .filter(n -> n > 1)
                .map(n -> "n" + n);
        assertEquals(
                "The result is known only after the stream has been read to its end",
                assertThrows(IllegalStateException.class, stream::result).getMessage());
        List<Event<String>> events = new ArrayList<>();
        stream.events().forEach(events::add);
        assertEquals(List.of(Event.of("n2").withId("b")), events);
        assertEquals("end", stream.result());
    }

    @Test
    void aFailureFollowsTheEventsBeforeItAndIsRepeated() {
        Iterator<Integer> values = EventStream.<Integer>generate(out -> {
                    out.emit(1);
                    throw new IOException("disk");
                })
                .iterator();
        assertEquals(1, values.next());
        assertInstanceOf(
                IOException.class,
                assertThrows(CompletionException.class, values::hasNext).getCause());
        assertThrows(CompletionException.class, values::hasNext);
    }

    @Test
    void aStreamIsReadOnlyOnce() {
        EventStream<Integer> stream = EventStream.of(List.of(1));
        assertEquals(List.of(1), stream.toList());
        assertEquals(
                "An event stream can be read only once",
                assertThrows(IllegalStateException.class, stream::toList).getMessage());
    }

    @Test
    void resourcesCloseOnceInReverseEvenIfNothingWasRead() {
        List<String> order = new ArrayList<>();
        EventStream<Integer> stream =
                endless().onClose(() -> order.add("first")).onClose(() -> order.add("second"));
        stream.close();
        stream.close();
        stream.onClose(() -> order.add("late"));
        assertEquals(List.of("second", "first", "late"), order);
        assertThrows(CancellationException.class, stream::toList);
        assertEquals(1, started.getCount());
    }

    @Test
    void aGeneratorCannotSwallowTheReadersFailure() {
        EventStream<Integer> stream =
                EventStream.generate(out -> assertThrows(CancellationException.class, () -> out.emit(1)));
        assertThrows(
                ArithmeticException.class,
                () -> stream.forEach(n -> {
                    throw new ArithmeticException();
                }));
    }

    @Test
    void aGeneratorThatReturnsBecauseItWasInterruptedIsNoNormalEnd() {
        EventStream<Integer> stream = EventStream.generate(out -> {
            while (!Thread.currentThread().isInterrupted()) {
                out.emit(1);
            }
        });
        assertThrows(
                CancellationException.class,
                () -> stream.forEach(n -> Thread.currentThread().interrupt()));
        assertTrue(Thread.interrupted());
    }

    @Test
    void closingFromAnotherThreadLeavesTheReaderUninterrupted() {
        EventStream<Integer> stream = EventStream.generate(out -> {
            started.countDown();
            Thread.sleep(Duration.ofDays(1));
        });
        whenStarted(stream::close);
        assertThrows(CancellationException.class, stream::toList);
        assertFalse(Thread.interrupted());
    }

    @Test
    void whatAGeneratorThrowsWhileItIsClosedIsKeptAsTheCause() {
        EventStream<Integer> stream = EventStream.generate(out -> {
            started.countDown();
            assertThrows(InterruptedException.class, () -> Thread.sleep(Duration.ofDays(1)));
            throw new IOException("rollback failed");
        });
        whenStarted(stream::close);
        assertInstanceOf(
                IOException.class,
                assertThrows(CancellationException.class, stream::toList).getCause());
    }

    @Test
    void interruptingAForLoopEndsTheGenerator() {
        Iterator<Integer> values = endless().iterator();
        values.next();
        Thread.currentThread().interrupt();
        assertThrows(CancellationException.class, values::hasNext);
        assertTrue(Thread.interrupted());
        assertEquals(1, closed.get());
    }

    @Test
    void eventsOfSeveralThreadsArriveOneAtATime() {
        EventStream<Integer> stream = EventStream.generate(out -> {
            List<Thread> threads = IntStream.range(0, 4)
                    .mapToObj(t -> Thread.startVirtualThread(
                            () -> IntStream.range(0, 500).forEach(n -> out.emit(t * 500 + n))))
                    .toList();
            for (Thread thread : threads) {
                thread.join();
            }
        });
        Set<Integer> seen = new HashSet<>();
        for (int value : stream) {
            seen.add(value);
        }
        assertEquals(2000, seen.size());
    }

    @Test
    void closingFreesAnotherThreadThatWaitsInEmit() throws Exception {
        CompletableFuture<RuntimeException> outcome = new CompletableFuture<>();
        try (EventStream<Integer> stream = emittedByAnotherThread(outcome)) {
            assertEquals(1, stream.iterator().next());
        }
        assertEquals(1, closed.get());
        assertInstanceOf(CancellationException.class, outcome.get());
    }

    @Test
    void interruptingTheReaderFreesAnotherThreadThatWaitsInEmit() throws Exception {
        CompletableFuture<RuntimeException> outcome = new CompletableFuture<>();
        whenStarted(Thread.currentThread()::interrupt);
        assertThrows(
                CancellationException.class,
                () -> emittedByAnotherThread(outcome).forEach(n -> {
                    started.countDown();
                    assertThrows(InterruptedException.class, () -> Thread.sleep(Duration.ofDays(1)));
                }));
        assertTrue(Thread.interrupted());
        assertInstanceOf(CancellationException.class, outcome.get());
    }

    @Test
    void aPublisherIsAskedForOneItemAtATimeAndCancelledOnClose() {
        List<String> calls = new CopyOnWriteArrayList<>();
        Flow.Publisher<Integer> publisher = subscriber -> subscriber.onSubscribe(new Flow.Subscription() {
            @Override
            public void request(long count) {
                calls.add("request " + count);
                subscriber.onNext(7);
            }

            @Override
            public void cancel() {
                calls.add("cancel");
            }
        });
        try (EventStream<Integer> stream = EventStream.from(publisher)) {
            assertEquals(7, stream.iterator().next());
        }
        assertEquals(List.of("request 1", "cancel"), calls);
    }

    @Test
    void aroundSeesHowTheReadingEnds() {
        List<String> seen = new ArrayList<>();
        EventStream<Integer> stream = EventStream.<Integer>generate(out -> {
                    throw new ArithmeticException("boom");
                })
                .around(reading -> {
                    try {
                        reading.run();
                    } catch (ArithmeticException e) {
                        seen.add(e.getMessage());
                        throw e;
                    }
                });
        assertThrows(ArithmeticException.class, stream::toList);
        assertEquals(List.of("boom"), seen);
    }

    @Test
    void aCloseThatRacesWithAnyWayOfReadingReleasesExactlyOnce() throws Exception {
        Random random = new Random(1);
        for (int round = 1; round <= 600; round++) {
            EventStream<Integer> stream = endless();
            Runnable reading = round % 2 == 0
                    ? () -> stream.forEach(n -> {})
                    : () -> stream.iterator().forEachRemaining(n -> {});
            CompletableFuture<Boolean> leftInterrupted = CompletableFuture.supplyAsync(
                    () -> {
                        assertThrows(CancellationException.class, reading::run);
                        return Thread.currentThread().isInterrupted();
                    },
                    Thread::startVirtualThread);
            for (int spin = random.nextInt(5_000); spin > 0; spin--) {
                Thread.onSpinWait();
            }
            stream.close();
            assertFalse(leftInterrupted.get());
            assertEquals(round, closed.get());
        }
    }

    @Test
    void metadataCannotHoldALineBreak() {
        Event<Integer> event = Event.of(1);
        assertEquals(
                "An event id cannot hold a line break or NUL",
                assertThrows(IllegalArgumentException.class, () -> event.withId("a\rb"))
                        .getMessage());
        assertThrows(IllegalArgumentException.class, () -> event.withComment("a\nb"));
        assertThrows(IllegalArgumentException.class, () -> event.withRetry(Duration.ofMillis(-1)));
    }

    private EventStream<Integer> emittedByAnotherThread(CompletableFuture<RuntimeException> outcome) {
        return EventStream.<Integer>generate(out -> Thread.startVirtualThread(() -> {
                            try {
                                out.emit(1);
                            } catch (RuntimeException e) {
                                outcome.complete(e);
                            }
                        })
                        .join())
                .onClose(closed::incrementAndGet);
    }

    private void whenStarted(Runnable action) {
        Thread.startVirtualThread(() -> {
            try {
                started.await();
                action.run();
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        });
    }
}
