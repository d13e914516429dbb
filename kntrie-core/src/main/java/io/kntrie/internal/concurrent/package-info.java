/** Tries that threads share: segments, their locks and their optimistic reads. Not API. */
@NullMarked
package io.kntrie.internal.concurrent;

import org.jspecify.annotations.NullMarked;
