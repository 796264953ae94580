package dev.weft.suite;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Fails a test during which Weft or Helidon logs a warning or an error that the test has not taken. */
final class Logs extends java.util.logging.Handler implements BeforeEachCallback, AfterEachCallback {
    private static final Logger ROOT = Logger.getLogger("");

    private final BlockingQueue<String> failures = new LinkedBlockingQueue<>();

    static {
        Arrays.stream(ROOT.getHandlers()).forEach(ROOT::removeHandler);
    }

    String take() throws InterruptedException {
        return Objects.requireNonNull(failures.poll(20, TimeUnit.SECONDS), "Nothing was logged");
    }

    List<String> takeAll() {
        List<String> taken = new ArrayList<>();
        failures.drainTo(taken);
        return taken;
    }

    void clear() {
        failures.clear();
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        ROOT.addHandler(this);
    }

    @Override
    public void afterEach(ExtensionContext context) {
        ROOT.removeHandler(this);
        assertEquals(List.of(), takeAll());
    }

    @Override
    public void publish(LogRecord record) {
        if (record.getLevel().intValue() >= Level.WARNING.intValue()
                && !record.getLoggerName().startsWith("org.apache")) {
            failures.add(record.getMessage() + ": " + record.getThrown());
        }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}
