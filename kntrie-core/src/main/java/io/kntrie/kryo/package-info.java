/** What the library's classes share for Kryo. It is loaded only where Kryo is in use. */
@NullMarked
package io.kntrie.kryo;

import org.jspecify.annotations.NullMarked;
