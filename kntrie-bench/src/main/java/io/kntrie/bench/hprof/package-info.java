/** Reads a heap dump into a graph of objects. */
@NullMarked
package io.kntrie.bench.hprof;

import org.jspecify.annotations.NullMarked;
