/** What it takes to serve mounts in an HTTP server: implement {@link dev.weft.transport.Exchange} and call a {@link dev.weft.transport.HttpDispatcher}. */
@Experimental
@NullMarked
package dev.weft.transport;

import dev.weft.Experimental;
import org.jspecify.annotations.NullMarked;
