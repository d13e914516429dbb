/** The boxed calls that programs make on a {@code TreeMap}, timed on it and on the trie. */
@NullMarked
package io.kntrie.bench.calls;

import org.jspecify.annotations.NullMarked;
