import org.jspecify.annotations.NullMarked;

/** Calls from pages of other origins. */
@NullMarked
module dev.weft.cors {
    requires transitive dev.weft.api;

    exports dev.weft.cors;
}
