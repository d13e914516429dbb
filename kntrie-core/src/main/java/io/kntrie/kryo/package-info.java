/** The base of the library's Kryo serializers. It is loaded only where Kryo is in use. */
@NullMarked
package io.kntrie.kryo;

import org.jspecify.annotations.NullMarked;
