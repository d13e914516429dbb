/** Ranges, directions and traversal, written once for all maps and sets. Not public API. */
@NullMarked
package io.kntrie.internal.view;

import org.jspecify.annotations.NullMarked;
