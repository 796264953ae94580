/** Calls from pages of other origins. */
package dev.weft.cors;
