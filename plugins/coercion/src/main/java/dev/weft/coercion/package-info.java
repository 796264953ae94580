/** Converts the text of REST requests into what their types expect. */
@NullMarked
package dev.weft.coercion;

import org.jspecify.annotations.NullMarked;
