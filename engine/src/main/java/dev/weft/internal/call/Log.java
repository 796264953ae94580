package dev.weft.internal.call;

import java.lang.System.Logger.Level;

/** The engine's one logger. */
public final class Log {
    private static final System.Logger LOGGER = System.getLogger("dev.weft");

    private Log() {}

    public static void error(String message, Throwable cause) {
        LOGGER.log(Level.ERROR, message, cause);
    }

    public static void warning(String message) {
        LOGGER.log(Level.WARNING, message);
    }
}
