/** The trie over internal keys. Not public API. */
@NullMarked
package io.kntrie.internal.trie;

import org.jspecify.annotations.NullMarked;
