/** The layout and the file of a compiled table. Not API. */
@NullMarked
package io.kntrie.ip.internal.table;

import org.jspecify.annotations.NullMarked;
