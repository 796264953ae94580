package dev.weft.pubsub;

/** Something that receives events until it is closed. */
@FunctionalInterface
public interface Subscription extends AutoCloseable {
    /** Stops the delivery. Closing again does nothing. */
    @Override
    void close();
}
