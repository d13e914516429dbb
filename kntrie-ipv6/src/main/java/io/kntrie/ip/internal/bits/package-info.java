/** Arithmetic on addresses. Not API. */
@NullMarked
package io.kntrie.ip.internal.bits;

import org.jspecify.annotations.NullMarked;
