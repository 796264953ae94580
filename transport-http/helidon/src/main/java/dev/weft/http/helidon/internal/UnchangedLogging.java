package dev.weft.http.helidon.internal;

import io.helidon.common.Weight;
import io.helidon.logging.common.spi.LoggingProvider;

/**
 * Leaves the application's logging as it is. Without any provider Helidon does the same, but complains on the console at
 * each start. Any other provider outweighs this one.
 */
@Weight(0)
public final class UnchangedLogging implements LoggingProvider {
    /** For the service loader. */
    public UnchangedLogging() {}

    @Override
    public void initialization() {}

    @Override
    public void runTime() {}
}
