/** Makes schemas from Java types, and documents from shapes. */
@NullMarked
package dev.weft.types;

import org.jspecify.annotations.NullMarked;
