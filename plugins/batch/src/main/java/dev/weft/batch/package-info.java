/** Several calls in one HTTP exchange, on the server and in the client. */
package dev.weft.batch;
