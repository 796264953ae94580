/** JSON Schema documents as schemas. */
@NullMarked
package dev.weft.jsonschema;

import org.jspecify.annotations.NullMarked;
