import org.jspecify.annotations.NullMarked;

/** Topics and rate limits that several servers share through Redis, in oRPC's layout. */
@NullMarked
module dev.weft.redis {
    requires transitive dev.weft.pubsub;
    requires transitive dev.weft.ratelimit;
    requires transitive lettuce.core;
    requires com.fasterxml.jackson.core;
    requires dev.weft.engine;

    exports dev.weft.redis;
}
