/** Serves mounts in Helidon SE: in a server of their own, or beside an application's routes. */
package dev.weft.http.helidon;
