/** The figures that need no JMH: bytes and hit rates. */
@NullMarked
package io.kntrie.bench.sizes;

import org.jspecify.annotations.NullMarked;
