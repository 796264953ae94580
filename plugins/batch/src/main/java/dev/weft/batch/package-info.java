/** Several calls in one HTTP exchange, on the server and in the client. */
@NullMarked
package dev.weft.batch;

import org.jspecify.annotations.NullMarked;
