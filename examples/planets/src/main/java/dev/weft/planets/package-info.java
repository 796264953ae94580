/** The demo: a small service of planets. */
@org.jspecify.annotations.NullMarked
package dev.weft.planets;
