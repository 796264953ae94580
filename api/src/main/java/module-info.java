import org.jspecify.annotations.NullMarked;

/** What a contract jar or a plugin needs. It depends on annotations only. */
@NullMarked
module dev.weft.api {
    requires transitive jakarta.json.bind;
    requires transitive jakarta.validation;
    requires transitive org.jspecify;

    exports dev.weft;
    exports dev.weft.http;
    exports dev.weft.plugin;
    exports dev.weft.schema;
    exports dev.weft.stream;
}
