import org.jspecify.annotations.NullMarked;

/** The CSRF header check, compression, and signed and encrypted values. */
@NullMarked
module dev.weft.web {
    requires transitive dev.weft.api;

    exports dev.weft.web;
}
