/** Measures Weft beside its peers. All traffic stays on loopback, and every run ends by itself. */
@NullMarked
package dev.weft.benchmarks;

import org.jspecify.annotations.NullMarked;
