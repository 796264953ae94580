/** The CSRF header check, compression, and signed and encrypted values. */
package dev.weft.web;
