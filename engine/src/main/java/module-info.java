import org.jspecify.annotations.NullMarked;

/** Codecs, procedures, routers, protocols and clients. It knows no server. */
@NullMarked
module dev.weft.engine {
    requires transitive dev.weft.api;
    requires com.fasterxml.jackson.core;
    requires org.eclipse.yasson;

    exports dev.weft.types;
    exports dev.weft.types.spi;

    uses dev.weft.types.spi.ConstraintProvider;
    uses dev.weft.types.spi.MethodProvider;
    uses dev.weft.types.spi.ShapeProvider;

    exports dev.weft.transport;
    exports dev.weft.peer;
    exports dev.weft.client;
    exports dev.weft.server;
}
