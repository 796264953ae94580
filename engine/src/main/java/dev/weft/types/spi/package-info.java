/** What a module for another language or validator implements. */
@NullMarked
package dev.weft.types.spi;

import org.jspecify.annotations.NullMarked;
