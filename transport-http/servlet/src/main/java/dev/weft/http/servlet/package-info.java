/** Serves mounts in a Jakarta Servlet container. */
package dev.weft.http.servlet;
