/** Serves mounts in Helidon SE: in a server of their own, or beside an application's routes. */
@NullMarked
package dev.weft.http.helidon;

import org.jspecify.annotations.NullMarked;
