/** Writes the TypeScript contract of a router: {@link TypeScript} from code, {@link Export} from a build. */
@NullMarked
package dev.weft.typescript;

import org.jspecify.annotations.NullMarked;
