/** The nodes of the trie. Not public API. */
@NullMarked
package io.kntrie.internal.node;

import org.jspecify.annotations.NullMarked;
