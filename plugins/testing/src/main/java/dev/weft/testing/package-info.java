/** A server for tests, assertions, samples, mocks and snapshots of contracts. */
@NullMarked
package dev.weft.testing;

import org.jspecify.annotations.NullMarked;
