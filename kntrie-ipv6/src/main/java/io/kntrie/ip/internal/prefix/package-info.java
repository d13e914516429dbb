/** The engine of the prefix maps: the key encoding, and longest matches over it. Not API. */
@NullMarked
package io.kntrie.ip.internal.prefix;

import org.jspecify.annotations.NullMarked;
