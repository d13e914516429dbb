/** The IP cache and Caffeine behind one interface. */
@NullMarked
package io.kntrie.bench.caches;

import org.jspecify.annotations.NullMarked;
