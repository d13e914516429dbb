/** The entries and the loads in progress of a cache. Not API. */
@NullMarked
package io.kntrie.ip.internal.cache;

import org.jspecify.annotations.NullMarked;
