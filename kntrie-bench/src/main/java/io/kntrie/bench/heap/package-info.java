/** Weighs structures on the heap. */
@NullMarked
package io.kntrie.bench.heap;

import org.jspecify.annotations.NullMarked;
