/** Calls from pages of other origins. */
@NullMarked
package dev.weft.cors;

import org.jspecify.annotations.NullMarked;
