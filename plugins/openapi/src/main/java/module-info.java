import org.jspecify.annotations.NullMarked;

/** OpenAPI documents from routers and contracts, and a reference page. */
@NullMarked
module dev.weft.openapi {
    requires transitive dev.weft.engine;
    requires com.fasterxml.jackson.core;
    requires org.snakeyaml.engine;

    exports dev.weft.openapi;
}
