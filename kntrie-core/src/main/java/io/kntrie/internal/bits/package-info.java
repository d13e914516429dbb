/** Bit and search primitives. Not public API. */
@NullMarked
package io.kntrie.internal.bits;

import org.jspecify.annotations.NullMarked;
