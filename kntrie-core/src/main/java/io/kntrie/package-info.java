/** Ordered maps and sets with {@code int} and {@code long} keys. */
@NullMarked
package io.kntrie;

import org.jspecify.annotations.NullMarked;
