/** Declaring procedures and routers, and serving them. Start at {@link dev.weft.server.Procedures}. */
@NullMarked
package dev.weft.server;

import org.jspecify.annotations.NullMarked;
