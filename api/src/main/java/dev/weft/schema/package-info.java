/** Shapes, schemas, and the annotations and values that types on the wire are made of. */
@NullMarked
package dev.weft.schema;

import org.jspecify.annotations.NullMarked;
