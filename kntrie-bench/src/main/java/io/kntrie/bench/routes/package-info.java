/** The prefix map and its peers behind one interface. */
@NullMarked
package io.kntrie.bench.routes;

import org.jspecify.annotations.NullMarked;
