import org.jspecify.annotations.NullMarked;

/** Typed topics whose subscribers get every event, or are told of the gap. */
@NullMarked
module dev.weft.pubsub {
    requires transitive dev.weft.api;
    requires dev.weft.engine;

    exports dev.weft.pubsub;
}
