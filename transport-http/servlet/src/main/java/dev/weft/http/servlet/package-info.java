/** Serves mounts in a Jakarta Servlet container. */
@NullMarked
package dev.weft.http.servlet;

import org.jspecify.annotations.NullMarked;
