/** The CSRF header check, compression, and signed and encrypted values. */
@NullMarked
package dev.weft.web;

import org.jspecify.annotations.NullMarked;
