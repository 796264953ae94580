import org.jspecify.annotations.NullMarked;

/** JSON Schema documents as schemas. */
@NullMarked
module dev.weft.jsonschema {
    requires transitive dev.weft.engine;
    requires com.ethlo.time;
    requires com.networknt.schema;
    requires tools.jackson.databind;

    exports dev.weft.jsonschema;
}
