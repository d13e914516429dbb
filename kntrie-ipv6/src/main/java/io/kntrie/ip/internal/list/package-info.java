/** The shapes of IP lists. Not API. */
@NullMarked
package io.kntrie.ip.internal.list;

import org.jspecify.annotations.NullMarked;
