/** The trie and its peers behind one interface. */
@NullMarked
package io.kntrie.bench.maps;

import org.jspecify.annotations.NullMarked;
