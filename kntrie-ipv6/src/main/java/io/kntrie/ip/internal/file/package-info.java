/** Replacing files safely. Not API. */
@NullMarked
package io.kntrie.ip.internal.file;

import org.jspecify.annotations.NullMarked;
