/** What a module for another language or validator implements. */
@Experimental
@NullMarked
package dev.weft.types.spi;

import dev.weft.Experimental;
import org.jspecify.annotations.NullMarked;
