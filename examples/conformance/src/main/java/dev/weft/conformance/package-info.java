/** The server that the conformance kit tests: {@code kit/FIXTURE.md}, written with public API only. */
@org.jspecify.annotations.NullMarked
package dev.weft.conformance;
