package dev.weft.spring;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.assertj.ApplicationContextAssertProvider;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;

/** Contexts without a server. */
final class Beans {
    static final AutoConfigurations WEFT = AutoConfigurations.of(WeftAutoConfiguration.class);

    private Beans() {}

    static ApplicationContextRunner plain() {
        return new ApplicationContextRunner().withConfiguration(WEFT);
    }

    static WebApplicationContextRunner web() {
        return new WebApplicationContextRunner().withConfiguration(WEFT);
    }

    /** Asserts that the start failed, with this text in the message of the failure or of one of its causes. */
    static void assertFails(ApplicationContextAssertProvider<?, ?> context, String text) {
        StringBuilder messages = new StringBuilder();
        for (Throwable failure = context.getStartupFailure(); failure != null; failure = failure.getCause()) {
            messages.append(failure.getMessage()).append('\n');
        }
        assertTrue(messages.toString().contains(text), messages.toString());
    }
}
