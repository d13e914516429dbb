/** Finds the maps in a heap dump, and works out what tries would save in their place. */
@NullMarked
package io.kntrie.bench.savings;

import org.jspecify.annotations.NullMarked;
