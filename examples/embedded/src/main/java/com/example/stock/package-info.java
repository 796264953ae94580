/** A stock room whose rules are procedures, called with no server. */
@NullMarked
package com.example.stock;

import org.jspecify.annotations.NullMarked;
