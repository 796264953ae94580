import org.jspecify.annotations.NullMarked;

/** Writes the TypeScript contract of a router. */
@NullMarked
module dev.weft.typescript {
    requires transitive dev.weft.engine;

    exports dev.weft.typescript;
}
