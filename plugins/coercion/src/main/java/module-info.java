import org.jspecify.annotations.NullMarked;

/** Converts the text of URLs and forms into the types of an input. */
@NullMarked
module dev.weft.coercion {
    requires transitive dev.weft.api;

    exports dev.weft.coercion;
}
